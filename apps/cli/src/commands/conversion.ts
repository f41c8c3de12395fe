import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';
import type { ConvertFlags, ShowFlags, SplitFlags } from './conversion-actions';

/** The commands that work on files alone, with no stored data. */
export function addConversion(program: Command, run: Invocation): void {
  const actions = (): Promise<typeof import('./conversion-actions')> => import('./conversion-actions');

  program
    .command('convert')
    .description('convert between UDS or DAS and CSV, Excel or JSON Lines, or between UDS 2 and 3.0')
    .argument('<file...>', 'one file, or several of one estate and fund for --to uds3')
    .addOption(
      new Option('--to <format>', 'what to write')
        .choices(['csv', 'xlsx', 'jsonl', 'uds', 'uds3', 'das'])
        .makeOptionMandatory(),
    )
    .requiredOption('--out <dir>', 'where to write it')
    .option('--type <type>', 'the record type: A, B, C, E, F, G, I or M (for DAS, such as 12)')
    .option('--estate <naic>', "the insolvent insurer's NAIC number")
    .option('--sender <location>', 'state and location code, such as CA01')
    .option('--recipient <location>', 'such as NY10; without it, rows are routed to one batch for each fund')
    .option('--batch <number>', 'the batch number, or the first of several')
    .option('--prepared <date>', "the batch's date (default: today)")
    .option('--from <date>', "the first day of the batch's period; a C file needs it")
    .option('--through <date>', "the last day of the batch's period; a C file needs it")
    .option('--replacement', 'mark the batch as replacing an earlier one')
    .option('--mapping <file>', 'renames columns, sets constants and translates codes')
    .option('--draft-mapping', "write a mapping for the file's columns, and convert nothing")
    .option('--sheet <name>', 'the sheet of a workbook (default: the one whose columns fit best)')
    .option('--compensation-funds <list>', "funds that take their state's workers' compensation, such as NY11,PA11")
    .option('--keep-text', 'leave lower case and accents as they are')
    .option('--company <name>', "the insurer's name, for --to uds3")
    .action(async (paths: string[], flags: ConvertFlags) => (await actions()).runConvert(run, paths, flags));

  program
    .command('split')
    .description('cut a UDS file into smaller batches, keeping each claim whole')
    .argument('<file>')
    .requiredOption('--parts <count>', 'how many batches to make')
    .requiredOption('--out <dir>', 'where to write them')
    .option('--batch <number>', "the first part's batch number (default: the one after the file's)")
    .option('--zip <file>', 'the documents of an I index (default: the ZIP of the same name beside it)')
    .action(async (path: string, flags: SplitFlags) => (await actions()).runSplit(run, path, flags));

  program
    .command('show')
    .description('show the records of a UDS or DAS file field by field, with personal numbers masked')
    .argument('<file>')
    .option('--lines <list>', 'only these lines, such as 2,40-45')
    .option('--claim <number>', 'only the records with this claim or policy number')
    .option('--limit <count>', 'the most records to show', '100')
    .option('--blanks', 'list blank fields too')
    .action(async (path: string, flags: ShowFlags) => (await actions()).runShow(run, path, flags));
}
