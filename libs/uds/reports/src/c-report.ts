import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, type Outcome, type Report, type ReportContext } from '@claimwire/standard';
import { heldThrough } from '@claimwire/uds-activity';
import { estateOf, estateOption, inEstate, through, type Estate } from '@claimwire/uds-claims';
import { issuedFiles, periodsIn, type IssuedFile } from '@claimwire/uds-ledger';
import { isSnapshot, udsRecords } from '@claimwire/uds-records';
import { cLine, draftFor, snapshotLines, type Draft, type Transaction } from './c-line';
import { issue, nextHeader } from './issue';
import { nextPeriod, PeriodWalk, type PeriodNotes, type ReportedClaim } from './period-pages';
import { PeriodTally } from './period-tally';
import { digestOfReport } from './preview';

const NOTES_PER_WRITE = 2000;

export const reportC: Report = {
  kind: 'report',
  command: 'report c',
  summary: "Issue the fund's next C report, which closes its period",
  role: 'operator',
  writesFiles: true,
  parameters: [
    estateOption,
    { ...through, required: false },
    { name: 'replace', type: 'flag', description: 'issue the last report again, marked as a replacement' },
    {
      name: 'previewed',
      type: 'text',
      description: 'issue it only if it is still what the preview with this digest showed',
    },
  ],
  book: inEstate,
  async run(context) {
    const { book, args, today } = context;
    const estate = await estateOf(book, 'fund');
    const earlier = await issuedFiles(book);
    const periods = periodsIn(earlier);
    const end = args.through as IsoDate | undefined;
    if (args.replace) return replace(context, estate, periods.at(-1), end);
    if (!end) throw new Refusal('--through is needed: the last day of the period.');
    const same = periods.find((file) => file.through === end);
    if (same?.movedIn) throw new Refusal(movedIn(same));
    if (same) {
      await context.reissue(same.batchId);
      return outcomeOf(same, 'was issued before, and is given again unchanged');
    }
    if (end > today)
      throw new Refusal(
        `A report closes its period for good, and ${end} has not come yet. Use "claimwire report preview" to look ahead.`,
      );
    const walk = new PeriodWalk(book, estate, nextPeriod(estate, periods.at(-1)?.through, end));
    const tally = new PeriodTally(walk.period);
    const header = nextHeader(estate, 'C', walk.period, today, earlier);
    const file = await issue(context, header, linesOf(context, estate, walk, tally), () => ({
      valuesAtCap: String(tally.totalOf('091')),
      ownOrder: true,
    }));
    const { data, text } = tally.summary(await heldThrough(book, end));
    if (args.previewed && args.previewed !== digestOfReport({ data, text }))
      throw new Refusal('The books have changed since that preview, so nothing was issued. Look at the preview again.');
    return {
      data: { ...outcomeOf(file, '').data, ...data },
      text: `C report ${numberOf(file)} to ${estate.receiver}, ${text}`,
    };
  },
};

async function* linesOf(
  { book }: ReportContext,
  estate: Estate,
  walk: PeriodWalk,
  tally: PeriodTally,
): AsyncIterable<string[]> {
  const first = walk.period.from === estate.liquidated;
  let notes: PeriodNotes = { positions: [], opened: [], closed: [] };
  const keepNotes = async (): Promise<void> => {
    const { positions, opened, closed } = notes;
    notes = { positions: [], opened: [], closed: [] };
    await (first ? book.issued.add(positions) : book.issued.put(positions, { forget: true }));
    await book.issued.add(opened);
    await book.issued.remove(closed, { forget: true });
  };
  for await (const page of walk.pages()) {
    const lines: string[] = [];
    for (const reported of page) {
      walk.note(notes, reported);
      tally.addClaim(reported);
      addLines(lines, estate, reported);
    }
    yield lines;
    if (notes.positions.length + notes.opened.length + notes.closed.length >= NOTES_PER_WRITE) await keepNotes();
  }
  await keepNotes();
  await book.issued.add(walk.arrivalNotes);
}

function addLines(lines: string[], estate: Estate, { claim, fold, transactions }: ReportedClaim): void {
  const drafts = new Map<string, Draft>();
  let snapshotLine: ((transaction: Transaction) => string) | undefined;
  for (const transaction of transactions) {
    const { code, part } = transaction;
    if (!drafts.has(part)) drafts.set(part, draftFor(estate, claim, fold.position, part));
    const draft = drafts.get(part) as Draft;
    // A part's 130 always comes just before its 230.
    if (code === '130') snapshotLine = snapshotLines(draft);
    lines.push(snapshotLine && isSnapshot(code) ? snapshotLine(transaction) : cLine(draft, transaction));
  }
}

/** A reported period never changes, so a replacement has the same records under a new header. */
async function replace(
  context: ReportContext,
  estate: Estate,
  last: IssuedFile | undefined,
  end?: IsoDate,
): Promise<Outcome> {
  if (!last) throw new Refusal('No C report has been issued, so there is none to replace.');
  if (last.movedIn) throw new Refusal(movedIn(last));
  if (end && end !== last.through)
    throw new Refusal(`Only the last report can be replaced, and it ends on ${last.through}.`);
  const header = {
    ...nextHeader(estate, 'C', last, context.today, []),
    batchNumber: last.batchNumber,
    replacement: true,
  };
  const [original] = await context.filesOf(last.batchId);
  async function* records(): AsyncIterable<string[]> {
    for await (const page of udsRecords(original, header))
      yield Array.from({ length: page.count }, (_, index) => page.text(index));
  }
  return outcomeOf(await issue(context, header, records()), 'is issued again as a replacement');
}

const movedIn = ({ through: end, name }: IssuedFile): string =>
  `The period to ${end} was reported before the fund moved in, by ${name}, so Claimwire does not issue it.`;

const numberOf = ({ batchNumber }: IssuedFile): string => String(batchNumber).padStart(3, '0');

function outcomeOf(file: IssuedFile, what: string): Outcome {
  const { name, batchNumber, from, through: end, records, replacement } = file;
  const contents = `${countOf(records, 'record')}, with a net total of ${displayCents(BigInt(file.total))}`;
  return {
    data: { file: name, batchNumber, from, through: end, records, total: formatCents(BigInt(file.total)), replacement },
    text: `C report ${numberOf(file)}, ${from} to ${end}, ${what}: ${contents}.`,
  };
}
