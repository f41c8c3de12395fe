import type { OpenSink } from '@claimwire/bytes';
import type { Verdict } from '@claimwire/standard';
import { allRules } from './registry';

/** Writes one file's findings, if it has any, as a table and as a page to send back. */
export async function writeFindings(output: OpenSink, verdicts: readonly Verdict[]): Promise<void> {
  if (verdicts.every(({ findings }) => findings.length === 0)) return;
  const { findingsCsv, findingsHtml } = await import('@claimwire/convert');
  for (const [extension, text] of Object.entries({
    csv: findingsCsv(verdicts),
    html: findingsHtml(verdicts, allRules()),
  })) {
    const sink = await output(`${verdicts[0].file}.findings.${extension}`);
    await sink.write(text);
    await sink.close();
  }
}
