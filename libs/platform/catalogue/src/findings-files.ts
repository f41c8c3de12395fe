import type { OpenSink } from '@claimwire/bytes';
import type { Standard, Verdict } from '@claimwire/standard';
import { allRules } from './all-rules';

/** Writes one file's findings, if it has any, as a table and as a page to send back. */
export async function writeFindings(
  output: OpenSink,
  verdicts: readonly Verdict[],
  standards: readonly Standard[],
): Promise<void> {
  if (verdicts.every(({ findings }) => findings.length === 0)) return;
  const { findingsCsv, findingsHtml } = await import('@claimwire/convert');
  for (const [extension, text] of Object.entries({
    csv: findingsCsv(verdicts),
    html: findingsHtml(verdicts, allRules(standards)),
  })) {
    const sink = await output(`${verdicts[0].file}.findings.${extension}`);
    await sink.write(text);
    await sink.close();
  }
}
