import type { Source } from '@claimwire/bytes';
import { Findings, Refusal, type SeverityOverrides } from '@claimwire/findings';
import type { OpenBatch, Reference } from '@claimwire/standard';
import { inspectUds } from './check';

/** Puts a file that we wrote through the edits that we hold others to. A rule that the estate has relaxed stays relaxed. */
export async function proveUds(source: Source, reference: Reference, severities: SeverityOverrides): Promise<void> {
  const findings = new Findings(
    Object.fromEntries(Object.entries(severities).filter(([, severity]) => severity !== 'error')),
  );
  const counts = { total: 0, rejected: 0, held: 0, refused: false, figures: [] };
  const batch = async (book: string, type: string): Promise<OpenBatch> => ({
    book,
    type,
    ...counts,
    findings,
    keep: async () => undefined,
  });
  await inspectUds({ source, reference, batch, keeping: false });
  const fault = findings.summary().findings.find(({ severity }) => severity === 'error');
  if (!fault) return;
  const place = [fault.line && `line ${fault.line}`, fault.field].filter(Boolean).join(', ');
  throw new Refusal(
    `${source.name} was not issued, because it fails the rule ${fault.code} (${place}): ${fault.message}`,
  );
}
