import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, plainName, textTable, type Query, type StoredRecord } from '@claimwire/standard';
import {
  claimantIn,
  coverageIn,
  partOf,
  groupBy,
  nameIn,
  valueIn,
  claimNamed,
  loadClaims,
  estateOf,
  assembleNotes,
  maskFreeText,
  MERGED_MARK,
  ORIGIN_LENGTH,
  claimOption,
  estateOption,
  inEstate,
  pastPaymentsIn,
  referenceOf,
  type Claim,
  type Estate,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  balanceOf,
  detailOf,
  formatBalance,
  FundFold,
  fundIn,
  inBookingOrder,
  inOwnOrder,
  mapBalance,
  standingOf,
} from '@claimwire/uds-ledger';
import { imageIndex, paymentHistory } from '@claimwire/uds-records';
import { imagesOf } from './documents';
import { everyPart } from './loss-run';
import { balanceLabels } from './tables';

const SEARCH_RESULTS = 50;
const SEARCHED_KEYS = ['claimNumber', 'longClaimNumber', 'receiverClaimNumber', 'tpaClaimNumber', 'policyNumber'];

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

const search: Query = {
  kind: 'query',
  command: 'claim search',
  summary: "Find claims and policies by a number, or an insured's or claimant's name",
  role: 'viewer',
  parameters: [
    estateOption,
    { name: 'text', type: 'text', description: 'part of a number or a name (default: list the first)' },
  ],
  book: inEstate,
  async run({ book, args }) {
    const estate = await estateOf(book);
    const words = String(args.text ?? '')
      .toUpperCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    // Only numbers and names count, so that a search can't be used to test for a social security number.
    const matches = ({ data }: StoredRecord): boolean => {
      const text = [
        ...SEARCHED_KEYS.map((key) => valueIn(data, key)),
        nameIn(data, 'insured'),
        nameIn(data, 'claimant'),
      ]
        .join(' ')
        .toUpperCase();
      return words.every((word) => text.includes(word));
    };
    const accounts = new Set<string>();
    const longest = words.filter((word) => /^[ -~]+$/.test(word)).sort((a, b) => b.length - a.length)[0];
    for await (const page of book.records.scan('claim', { containing: longest })) {
      for (const record of page)
        if (accounts.size <= SEARCH_RESULTS && matches(record) && !record.key.endsWith(MERGED_MARK))
          accounts.add(record.owner);
      if (accounts.size > SEARCH_RESULTS) break;
    }
    const claims = [...(await loadClaims(book.records, [...accounts].slice(0, SEARCH_RESULTS))).values()];
    const entries = groupBy(await book.journal.find(claims.map((claim) => claim.account)), (entry) => entry.account);
    const found = claims.map((claim) => {
      const { status, balance } = standingOf(estate, claim, entries.get(claim.account) ?? []);
      const claimants = [...new Set(claim.rows.map(({ data }) => nameIn(data, 'claimant')))].filter(Boolean);
      return { claim, data: { ...heading(claim), claimants, status, ...formatBalance(balance) } };
    });
    const more = accounts.size > SEARCH_RESULTS;
    const rows = found.map(({ claim, data }) => [
      claim.number,
      referenceOf(claim) ?? claim.policy,
      nameIn(claim.lead, 'insured'),
      data.claimants.join('; '),
      data.status,
    ]);
    const table =
      rows.length > 0 ? textTable(['Claim', 'Policy', 'Insured', 'Claimants', 'Status'], rows) : 'No claim matches.';
    return {
      data: { claims: found.map(({ data }) => data), more },
      text: table + (more ? '\nThere are more. Narrow the search with --text.' : ''),
    };
  },
};

function ledgerOf(
  estate: Estate,
  claim: Claim,
  entries: readonly Entry[],
): Record<string, string | number | undefined>[] {
  const booked = estate.role === 'fund' ? inBookingOrder(new FundFold(claim.closedAtFirst), inOwnOrder(entries)) : [];
  const codes = new Map(booked.map(({ entry, code }) => [entry, code]));
  return entries.map((entry) => {
    const { date, originalDate, kind, part, cents, batchId, line } = entry;
    const detail = detailOf(entry);
    const { checkNumber = '', payeeName1 = '', payeeName2 = '', transactionComment = '' } = detail.fields ?? {};
    const code = estate.role === 'fund' ? codes.get(entry) : detail.code;
    const payee = payeeName1.length === 30 ? payeeName1 + payeeName2 : `${payeeName1} ${payeeName2}`.trim();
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
    const about = { ...heading(claim), fundClaim: fundNumber, status, totals: formatBalance(balance) };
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

export const claimQueries = [search, show, fetchDocuments];
