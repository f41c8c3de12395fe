import type { Source } from '@claimwire/bytes';
import { Findings, Refusal, type Finding, type SeverityOverrides } from '@claimwire/findings';
import type { OpenBatch, Reference, Threads } from '@claimwire/standard';
import { headerOf, type UdsHeader } from './batch-header';
import { inspectUds } from './check';

/** A file's header, and its errors by the edits that need no book. A rule that the estate has relaxed stays relaxed. */
export async function errorsInUds(
  source: Source,
  reference: Reference,
  severities: SeverityOverrides,
  threads?: Threads,
): Promise<{ header?: UdsHeader; errors: Finding[] }> {
  const findings = new Findings(
    Object.fromEntries(Object.entries(severities).filter(([, severity]) => severity !== 'error')),
  );
  let begun: OpenBatch | undefined;
  const counts = { total: 0, rejected: 0, held: 0, refused: false, figures: [] };
  const batch = async (book: string, type: string): Promise<OpenBatch> =>
    (begun = { book, type, ...counts, findings, keep: async () => undefined });
  await inspectUds({ source, reference, batch, keeping: false, threads });
  return {
    header: begun && headerOf(begun),
    errors: findings.summary().findings.filter(({ severity }) => severity === 'error'),
  };
}

export function describeFault({ code, line, field, message }: Finding): string {
  return `the rule ${code} (${[line && `line ${line}`, field].filter(Boolean).join(', ')}): ${message}`;
}

/** Puts a file that we wrote through the edits that we hold others to. */
export async function proveUds(
  source: Source,
  reference: Reference,
  severities: SeverityOverrides,
  threads?: Threads,
): Promise<void> {
  const [fault] = (await errorsInUds(source, reference, severities, threads)).errors;
  if (fault) throw new Refusal(`${source.name} was not issued, because it fails ${describeFault(fault)}`);
}
