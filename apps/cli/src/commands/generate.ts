import type { OpenSink } from '@claimwire/bytes';
import { endOfMonth, isIsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { writeInto } from '@claimwire/settings';
import { Argument, type Command } from 'commander';
import type { Invocation } from '../invocation';
import { wholeNumber } from './groups';

interface Options {
  records: number;
  seed: number;
  faults: number;
  out: string;
  estate?: string;
  provider?: string;
  claims?: number;
  month?: string;
}

const UDS_TYPES = ['A', 'B', 'C', 'E', 'F', 'G', 'I', 'M'] as const;
const MAX_RECORDS = 50_000_000;

function share(text: string): number {
  const value = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (text.trim() !== '' && value >= 0 && value <= 1) return value;
  throw new Refusal(`--faults must be a share from 0 to 1, or a percentage such as 2%, not "${text}".`);
}

const matching =
  (label: string, form: RegExp, words: string) =>
  (text: string): string => {
    if (form.test(text)) return text.toUpperCase();
    throw new Refusal(`${label} must be ${words}, not "${text}".`);
  };

export function addGenerate(program: Command, run: Invocation): void {
  program
    .command('generate')
    .description('write a synthetic file; the same options give the same bytes')
    .addArgument(
      new Argument('<kind>', 'a UDS record type, or another standard').choices([
        ...UDS_TYPES,
        'activity',
        'edas',
        'das',
      ]),
    )
    .option(
      '--records <number>',
      'how many records, or for eDAS policies',
      wholeNumber('--records', 1, MAX_RECORDS),
      1000,
    )
    .option(
      '--seed <number>',
      'files of one seed and size are about the same claims',
      wholeNumber('--seed', 0, 2 ** 31 - 1),
      1,
    )
    .option('--faults <share>', 'the share of records that have a fault, such as 0.02 or 2%', share, 0)
    .option('--out <dir>', 'where to write it', '.')
    .option(
      '--estate <naic>',
      'for UDS and activity (default: 21040)',
      matching('--estate', /^[0-9A-Z]{5}$/i, 'five digits or letters'),
    )
    .option('--provider <code>', 'for eDAS and DAS (default: AB)', matching('--provider', /^[A-Z]{2}$/i, 'two letters'))
    .option(
      '--claims <number>',
      "for activity: the A file's --records, if it differs",
      wholeNumber('--claims', 1, MAX_RECORDS),
    )
    .option(
      '--month <month>',
      'for activity (default: 2018-01)',
      matching('--month', /^\d{4}-\d\d$/, 'a month, written YYYY-MM'),
    )
    .action(async (kind: string, options: Options) => {
      let usage = '';
      const outputs = await writeInto(options.out, async (output) => (usage = await generate(kind, options, output)));
      run.print({ outputs, usage }, [...outputs.map((path) => `Wrote ${path}`), usage].join('\n'));
    });
}

/** Writes the files, and says what they need in order to be accepted. */
async function generate(kind: string, options: Options, output: OpenSink): Promise<string> {
  const { records, seed, faults: faultShare, estate: naic = '21040', provider } = options;
  if (kind === 'edas') {
    const { rates, today } = await (
      await import('@claimwire/edas')
    ).generateEdas({ records, seed, faultShare, provider }, output);
    return `Load ${rates.name} with "reference load", then submit the XML with --today ${today}.`;
  }
  if (kind === 'das') {
    const today = '2010-03-01';
    await (await import('@claimwire/das')).generateDas({ records, seed, faultShare, provider, today }, output);
    return `Submit it with --today ${today}.`;
  }
  const side = kind === 'C' ? '--role receiver --us CA01' : '--role fund --us NY10';
  const estate = `claimwire estate add ${naic} --name "Example Mutual" --liquidated 2018-01-01 ${side}`;
  if (kind === 'activity') {
    const from = `${options.month ?? '2018-01'}-01`;
    if (!isIsoDate(from) || from < '2018') throw new Refusal('--month must be a real month, from 2018-01 on.');
    await (
      await import('@claimwire/uds-activity')
    ).generateActivity({ records, seed, faultShare, naic, from, claimRecords: options.claims }, output);
    return `It runs to ${endOfMonth(from)}, on the claims of "generate A --records ${options.claims ?? records} --seed ${seed}", in: ${estate}`;
  }
  const type = kind as (typeof UDS_TYPES)[number];
  const batchNumber = type === 'C' ? 1 : UDS_TYPES.filter((each) => each !== 'C').indexOf(type) + 1;
  await (
    await import('@claimwire/uds-records')
  ).generateUds({ type, records, seed, faultShare, naic, batchNumber }, output);
  return `It belongs to this estate: ${estate}`;
}
