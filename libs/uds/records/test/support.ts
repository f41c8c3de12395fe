import type { SeverityOverrides } from '@claimwire/findings';
import type { Standard, Verdict } from '@claimwire/standard';
import { Rehearsal } from '@claimwire/standard/testing';
import { checkedRecords, checkUds, recogniseUds, udsRules, udsTables, type HoldReason, type SampleFile } from '../src';

export interface Passed {
  line: number;
  text: string;
  hold?: HoldReason;
}

/** UDS with a judge that only collects the records that it is handed. */
export function rehearse(passed: Passed[] = []): Rehearsal {
  const standard: Standard = {
    name: 'uds',
    title: 'UDS',
    rules: udsRules,
    tables: udsTables,
    operations: [],
    recognise: recogniseUds,
    check: checkUds,
    async judge(context) {
      for await (const page of checkedRecords(context)) {
        for (let i = 0; i < page.count; i++)
          passed.push({ line: page.lines[i], text: page.text(i), hold: page.holds.get(i) });
      }
      const held = passed.filter((record) => record.hold).length;
      return { accepted: passed.length - held, rejected: context.batch.rejected, held, kept: true };
    },
  };
  return new Rehearsal([standard], '2018-07-01');
}

export const check = async ({ name, content }: SampleFile): Promise<Verdict> =>
  (await rehearse().check(name, content))[0];

export async function submit(
  { name, content }: SampleFile,
  severities: SeverityOverrides = {},
): Promise<Verdict & { passed: Passed[] }> {
  const passed: Passed[] = [];
  const rehearsal = rehearse(passed);
  rehearsal.contents('estate:21040').severities = severities;
  return { ...(await rehearsal.submit(name, content)).batches[0], passed };
}

export const codesOf = (verdict: Verdict): string[] => Object.keys(verdict.findingCounts).sort();

/** A file with its text changed. */
export const edited = (
  file: SampleFile,
  change: (text: string) => string,
  encoding: BufferEncoding = 'latin1',
): SampleFile => ({
  name: file.name,
  content: Buffer.from(change(file.content.toString('latin1')), encoding),
});

/** A line with these characters at a position, counted from 1. */
export const put = (line: string, position: number, text: string): string =>
  line.slice(0, position - 1) + text + line.slice(position - 1 + text.length);
