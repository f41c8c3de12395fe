import { addDays } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { countOf, type Report, type ReportContext, type StoredRecord } from '@claimwire/standard';
import {
  valueIn,
  claimNamed,
  loadClaims,
  estateOf,
  claimOption,
  estateOption,
  inEstate,
  ORIGIN_LENGTH,
  senderIn,
  type Claim,
  type Estate,
} from '@claimwire/uds-claims';
import { attachmentKinds } from '@claimwire/uds-intake';
import { loadHistories, issuedFiles, reportedThrough, type FundFold } from '@claimwire/uds-ledger';
import { layoutOf, udsFileName, udsLine } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import { imagesOf, type Image } from './documents';
import { issue, nextHeader } from './issue';

type OutgoingType = 'F' | 'I' | 'M';

const NOUNS = { F: 'notes', I: 'documents', M: 'Medicare records' };

/** `report f`, `report i` and `report m`: what the fund holds on its claims, sent to the receiver. */
export const reportsToReceiver = (['F', 'I', 'M'] as const).map((type): Report => ({
  kind: 'report',
  command: `report ${type.toLowerCase()}`,
  summary: `Issue an ${type} file of the fund's own ${NOUNS[type]} that the receiver has not had`,
  role: 'operator',
  writesFiles: true,
  parameters: [
    estateOption,
    { ...claimOption, required: false, description: 'only this claim' },
    { name: 'all', type: 'flag', description: 'include what was sent before, and what came from the receiver' },
  ],
  book: inEstate,
  async run(context) {
    const { book, today } = context;
    const estate = await estateOf(book, 'fund');
    const earlier = await issuedFiles(book);
    const last = earlier.findLast((file) => file.type === type)?.through;
    const from = last ? [addDays(last, 1), today].sort()[0] : estate.liquidated;
    const header = nextHeader(estate, type, { from, through: today }, today, earlier);
    const images = new Map<string, () => AsyncIterable<Buffer>>();
    const file = await issue(context, header, outgoingLines(context, estate, type, images));
    if (file.records === 0)
      throw new Refusal(
        `There are no ${NOUNS[type]} to send. Add --all to include those sent before and the receiver's own.`,
      );
    if (type === 'I')
      await writeZip(
        await context.output(udsFileName(header, 'zip')),
        [...images].map(([name, chunks]) => ({ name, chunks })),
      );
    return {
      data: { file: file.name, batchNumber: file.batchNumber, records: file.records },
      text: `${type} file to ${header.recipient}: ${countOf(file.records, 'record')}.`,
    };
  },
}));

async function* chosenRecords(
  { book, args }: ReportContext,
  estate: Estate,
  kind: string,
): AsyncIterable<StoredRecord[]> {
  const pages = args.claim
    ? [await book.records.find(kind, [(await claimNamed(book, estate, args.claim as string)).account])]
    : book.records.scan(kind);
  for await (const page of pages) {
    const sent = new Set(
      (
        await book.issued.find(
          `sent ${kind}`,
          page.map((record) => record.owner),
        )
      ).map(({ owner, key }) => owner + key),
    );
    const unsent = page.filter(({ owner, key }) => !sent.has(owner + key));
    const chosen = args.all ? page : unsent.filter(({ data }) => senderIn(data) === estate.us);
    const first = chosen.filter(({ owner, key }) => !sent.has(owner + key));
    await book.issued.add(first.map(({ owner, key }) => ({ kind: `sent ${kind}`, owner, key, line: 0, data: '' })));
    yield chosen;
  }
}

async function* outgoingLines(
  context: ReportContext,
  estate: Estate,
  type: OutgoingType,
  images: Map<string, () => AsyncIterable<Buffer>>,
): AsyncIterable<string[]> {
  const { book } = context;
  const zips = new Map<number, Promise<Map<string, Image>>>();
  for await (const records of chosenRecords(context, estate, attachmentKinds[type])) {
    const claims = await loadClaims(
      book.records,
      records.map((record) => record.owner),
    );
    const histories = await loadHistories(book, [...claims.values()], { reported: await reportedThrough(book) });
    const folds = new Map([...histories].map(([account, { start, entries }]) => [account, start().applyAll(entries)]));
    const files = type === 'I' ? await imagesOf(context, records, zips) : undefined;
    const numberNotes = noteNumbering();
    yield records.flatMap((record) => {
      const values = layoutOf(type).read(record.data.slice(ORIGIN_LENGTH));
      const location = type === 'I' ? estate.us : (estate.receiver as string);
      Object.assign(values, { locationState: location.slice(0, 2), locationCode: location.slice(2) });
      const claim = claims.get(record.owner);
      Object.assign(
        values,
        claim
          ? claimNumbers(type, claim, folds.get(record.owner) as FundFold)
          : { fundClaimNumber: values.claimNumber },
      );
      if (type === 'F') values.noteId = numberNotes(record, values);
      if (files) {
        const image = files.get(record);
        if (!image) return [];
        // Two batches may use one path for different images, so each gets a folder of its own.
        const folder =
          `\\${record.batchId}\\${String(values.documentPath).replaceAll('/', '\\').replace(/^\\+/, '')}`.replace(
            /\\*$/,
            '\\',
          );
        values.documentPath = folder;
        images.set(`${folder.slice(1).replaceAll('\\', '/')}${String(values.documentFilename).trim()}`, () =>
          image.chunks(),
        );
      }
      return [udsLine(type, values)];
    });
  }
}

/** The claim's numbers as they stand now, which may not be those that the record came with. */
function claimNumbers(type: OutgoingType, claim: Claim, fold: FundFold): Record<string, string> {
  const longClaimNumber = valueIn(claim.lead, 'longClaimNumber');
  return {
    claimNumber: (type === 'F' && longClaimNumber) || claim.number,
    longClaimNumber,
    receiverClaimNumber: valueIn(claim.lead, 'receiverClaimNumber'),
    fundClaimNumber: fold.position.claim?.fundClaimNumber ?? claim.fundNumber,
  };
}

/** Notes from different batches may share a number, so those of each claimant and day are numbered afresh. */
function noteNumbering(): (record: StoredRecord, values: Record<string, unknown>) => number {
  const days = new Map<string, string[]>();
  return (record, { claimantNumber, entryDate, noteId }) => {
    const day = `${record.owner} ${claimantNumber} ${entryDate}`;
    const notes = days.get(day) ?? [];
    days.set(day, notes);
    const note = `${record.batchId} ${noteId}`;
    return notes.indexOf(note) + 1 || notes.push(note);
  };
}
