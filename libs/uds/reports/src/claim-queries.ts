import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, plainName, textTable, type Query, type StoredRecord } from '@claimwire/standard';
import {
  assembleNotes,
  claimantIn,
  claimNamed,
  claimOption,
  coverageIn,
  estateOf,
  estateOption,
  inEstate,
  locationIn,
  maskFreeText,
  nameIn,
  ORIGIN_LENGTH,
  partOf,
  pastPaymentsIn,
  prefixOf,
  referenceOf,
  valueIn,
  type Claim,
  type Estate,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  balanceOf,
  claimsTable,
  detailOf,
  formatBalance,
  FundFold,
  fundIn,
  inBookingOrder,
  inOwnOrder,
  mapBalance,
  noFigures,
  payeeIn,
  isPayment,
  standingEntries,
  standingOf,
  type ClaimKind,
  type PartStanding,
} from '@claimwire/uds-ledger';
import { imageIndex, paymentHistory } from '@claimwire/uds-records';
import { imagesOf } from './documents';
import { balanceLabels, formatAdjustments } from './tables';

function heading(claim: Claim): Record<string, string | null | undefined> {
  const [longClaim, dateOfLoss] = [valueIn(claim.lead, 'longClaimNumber'), valueIn(claim.lead, 'dateOfLoss')];
  const type = claim.premium ? 'premium' : 'loss';
  return {
    claim: claim.premium ? null : claim.number,
    longClaim,
    policy: claim.policy,
    reference: referenceOf(claim),
    type,
    insured: nameIn(claim.lead, 'insured'),
    dateOfLoss,
  };
}

/** The parts that have figures, and with zeros those that have none yet. */
function everyPart(claim: Claim, parts: readonly PartStanding[]): PartStanding[] {
  const zeros = [...claim.parts]
    .filter(([part]) => !parts.some(({ claimant, coverage }) => partOf(claimant, coverage) === part))
    .map(([part, { data }]) => ({
      claimant: claimantIn(part),
      coverage: coverageIn(part),
      fund: locationIn(data),
      figures: noFigures(),
    }));
  return [...parts, ...zeros].sort((a, b) => (a.claimant + a.coverage).localeCompare(b.claimant + b.coverage));
}

function ledgerOf(
  estate: Estate,
  claim: Claim,
  entries: readonly Entry[],
): Record<string, string | number | boolean | undefined>[] {
  const booked = estate.role === 'fund' ? inBookingOrder(new FundFold(claim.closedAtFirst), inOwnOrder(entries)) : [];
  const codes = new Map(booked.map(({ entry, code }) => [entry, code]));
  const standing = new Set(estate.role === 'fund' ? standingEntries(entries) : []);
  const voided = new Set([...standing].map((entry) => detailOf(entry).voids));
  return entries.map((entry) => {
    const { date, originalDate, kind, part, cents, batchId, line } = entry;
    const detail = detailOf(entry);
    const { checkNumber = '', transactionComment = '' } = detail.fields ?? {};
    const code = estate.role === 'fund' ? codes.get(entry) : detail.code;
    const undoable = standing.has(entry) && detail.id !== undefined && !detail.id.includes('\n');
    const payee = payeeIn(detail.fields);
    const where = { claimant: claimantIn(part), coverage: coverageIn(part), fund: fundIn(part) || estate.us };
    const comment = maskFreeText(
      transactionComment ||
        detail.reason ||
        (detail.adopted ? "Adopted from the receiver's record" : detail.to ? `To ${detail.to}` : ''),
    );
    return {
      date,
      originalDate,
      kind,
      code: code ?? '',
      ...where,
      amount: formatCents(cents),
      check: checkNumber,
      payee,
      comment,
      id: detail.id,
      by: detail.by,
      voids: detail.voids,
      voidable: undoable && isPayment(kind as ClaimKind) && cents > 0 && !voided.has(detail.id),
      undoable,
      batchId,
      line,
    };
  });
}

/** The claim's figures at the end of each day that has entries, or of each month if the days are many. */
function seriesOf(estate: Estate, claim: Claim, entries: readonly Entry[]): Record<string, string>[] {
  const length = new Set(entries.map(({ date }) => date)).size > 120 ? 7 : 10;
  return entries.flatMap(({ date }, at) =>
    entries[at + 1]?.date.slice(0, length) === date.slice(0, length)
      ? []
      : [{ date, ...formatBalance(standingOf(estate, claim, entries.slice(0, at + 1)).balance) }],
  );
}

function documentOf({ data }: StoredRecord, index: number): Record<string, string | number | undefined> {
  const { documentId, documentPage, documentType, documentDescription, documentFilename, captureDate, claimantNumber } =
    imageIndex.read(data.slice(ORIGIN_LENGTH));
  const about = { type: documentType, description: maskFreeText(documentDescription), file: documentFilename };
  return {
    number: index + 1,
    documentId,
    page: documentPage,
    ...about,
    captured: captureDate,
    claimant: claimantNumber,
  };
}

function pastPaymentOf(line: string): Record<string, string | undefined> {
  const { checkDate, transactionCode, claimantNumber, coverageCode, checkAmount, checkNumber } =
    paymentHistory.read(line);
  const amount = formatCents(checkAmount ?? 0);
  return {
    date: checkDate,
    code: transactionCode,
    claimant: claimantNumber,
    coverage: coverageCode,
    amount,
    check: checkNumber,
    payee: nameIn(line, 'payee'),
  };
}

function section(title: string, columns: readonly string[], rows: readonly Record<string, unknown>[]): string[] {
  const headings = columns.map((column) => column[0].toUpperCase() + column.slice(1));
  return rows.length > 0
    ? [
        `${title}\n${textTable(
          headings,
          rows.map((row) => columns.map((column) => String(row[column] ?? ''))),
        )}`,
      ]
    : [];
}

const show: Query = {
  kind: 'query',
  command: 'claim show',
  summary: 'Show a claim with its figures, ledger, earlier payments, notes and documents',
  role: 'viewer',
  parameters: [estateOption, claimOption],
  book: inEstate,
  async run({ book, args }) {
    const estate = await estateOf(book);
    const claim = await claimNamed(book, estate, args.claim as string);
    const stored = (kind: string): Promise<StoredRecord[]> => book.records.find(kind, [claim.account]);
    const entries = await book.journal.find([claim.account]);
    const { status, fundNumber, balance, parts: standing } = standingOf(estate, claim, entries);
    const parts = everyPart(claim, standing).map(({ claimant, coverage, fund = estate.us, figures }) => {
      const record = claim.parts.get(partOf(claimant, coverage))?.data;
      const receiverReserve =
        record?.[0] === 'A' ? formatCents(Number(valueIn(record, 'transactionAmount'))) : undefined;
      const name = nameIn(claim.recordFor(partOf(claimant, coverage)) ?? claim.lead, 'claimant');
      return { claimant, name, coverage, fund, receiverReserve, ...formatBalance(balanceOf(figures)) };
    });
    const row = (await book.kept.find(claimsTable, { where: { account: prefixOf(book) + claim.account } })).at(0);
    const ledger = ledgerOf(estate, claim, entries);
    const history = pastPaymentsIn(await stored('history')).map(pastPaymentOf);
    const notes = assembleNotes(await stored('note')).map((note) => ({ ...note, text: maskFreeText(note.text) }));
    const documents = (await stored('document')).map(documentOf);
    const medicareRecords = (await stored('medicare')).length;
    const shown = mapBalance(balance, displayCents);
    const text = [
      `${claim.premium ? 'Unearned premium' : `Claim ${claim.number}`} on policy ${claim.policy}, ${nameIn(claim.lead, 'insured')}: ${status}.\n` +
        balanceNames.map((name) => `${balanceLabels[name]} ${shown[name]}`).join('; '),
      ...section('Claimants', ['claimant', 'name', 'coverage', 'fund'], parts),
      ...section(
        'Ledger',
        ['date', 'kind', 'code', 'claimant', 'coverage', 'amount', 'check', 'payee', 'comment'],
        ledger,
      ),
      ...section(
        'Paid before the liquidation',
        ['date', 'code', 'claimant', 'coverage', 'amount', 'check', 'payee'],
        history,
      ),
      ...notes.map((note) => `Note of ${note.date}, from ${note.from}\n${note.text.replace(/^/gm, '  ')}`),
      ...section('Documents', ['number', 'file', 'type', 'captured', 'description'], documents),
    ];
    const about = {
      ...heading(claim),
      fund: row?.fund,
      fundClaim: fundNumber,
      status,
      atCap: row?.atCap,
      totals: formatBalance(balance),
      adjustments: row && formatAdjustments(row),
    };
    return {
      data: {
        ...about,
        parts,
        ledger,
        series: seriesOf(estate, claim, entries),
        history,
        notes,
        documents,
        medicareRecords,
      },
      text: text.join('\n\n'),
    };
  },
};

const fetchDocuments: Query = {
  kind: 'query',
  command: 'claim documents',
  summary: "Write out a claim's documents",
  role: 'submitter',
  writesFiles: true,
  parameters: [
    estateOption,
    claimOption,
    { name: 'number', type: 'integer', description: 'only this one, as "claim show" numbers them' },
  ],
  book: inEstate,
  async run(context) {
    const { book, args, output } = context;
    const claim = await claimNamed(book, await estateOf(book), args.claim as string);
    const all = await book.records.find('document', [claim.account]);
    const wanted = all.filter((_, index) => index + 1 === (args.number ?? index + 1));
    if (wanted.length === 0 && args.number !== undefined)
      throw new Refusal(`The claim has ${countOf(all.length, 'document')}, and none numbered ${args.number}.`);
    const images = await imagesOf(context, wanted);
    const names = new Set<string>();
    for (const [document, image] of images) {
      const name = plainName(valueIn(document.data.slice(ORIGIN_LENGTH), 'documentFilename').trim());
      const sink = await output(names.has(name.toLowerCase()) ? `${all.indexOf(document) + 1}-${name}` : name);
      names.add(name.toLowerCase());
      for await (const chunk of image.chunks()) await sink.write(chunk);
      await sink.close();
    }
    const lacking = wanted.length > images.size ? ` The images of ${wanted.length - images.size} more never came.` : '';
    return {
      data: { documents: images.size, missing: wanted.length - images.size },
      text: `${countOf(images.size, 'document')}.${lacking}`,
    };
  },
};

export const claimQueries = [show, fetchDocuments];
