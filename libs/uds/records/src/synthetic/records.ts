import { addDays, daysBetween } from '@claimwire/calendar';
import type { UdsHeader } from '../batch-header';
import { isWorkersCompensation } from '../codes/meanings';
import type { RecordType, UdsRecord } from '../layouts';
import { claimRows, claimsOf, drawsOf, pick, type ClaimRow, type Draw, type Estate } from './claims';

type Maker<T extends RecordType> = (
  estate: Estate,
  records: number,
  header: UdsHeader,
) => Iterable<Partial<UdsRecord<T>>>;

/** Closed claims are numbered from here, past any open one. */
const FIRST_CLOSED = 50_000_000;
const NOTES = [
  'SPOKE WITH THE CLAIMANT, WHO WILL SEND THE REPAIR ESTIMATE.',
  'COVERAGE CONFIRMED. RESERVE REVIEWED AND LEFT AS IT IS.',
  'LEFT A MESSAGE FOR DEFENSE COUNSEL ABOUT THE MEDIATION DATE.',
];
const DOCUMENTS = ['LOSS REPORT', 'ESTIMATE', 'CORRESPONDENCE'];

/** `make` gives a claim at least as many records as it has rows, so a file draws only on an A file of its own size. */
function* spread<R>(
  estate: Estate,
  records: number,
  make: (rows: ClaimRow[], draw: Draw, made: number) => R[],
): Iterable<R> {
  const draw = drawsOf(estate.seed, -2);
  let made = 0;
  for (const rows of claimsOf(estate, records)) {
    const some = make(rows, draw, made).slice(0, records - made);
    yield* some;
    if ((made += some.length) === records) return;
  }
}

const times = <R>(count: number, make: (index: number) => R): R[] =>
  Array.from({ length: count }, (_, index) => make(index));
const fullNumber = (row: ClaimRow): ClaimRow => ({ ...row, claimNumber: row.longClaimNumber || row.claimNumber });

function payment(row: ClaimRow, number: number, date: string | undefined): Partial<UdsRecord<'C'> & UdsRecord<'G'>> {
  const service = isWorkersCompensation(row.coverageCode ?? '')
    ? { serviceFromDate: date, serviceThroughDate: date }
    : {};
  const payee = { payeeName1: row.claimantName1, payeeName2: row.claimantName2 };
  return { ...row, ...payee, ...service, transactionCode: '310', checkNumber: String(number) };
}

/** Whole claims, each with its snapshots, and then as many payments on the first as fill the file. */
function* fundActivity(estate: Estate, records: number, header: UdsHeader): Iterable<Partial<UdsRecord<'C'>>> {
  const draw = drawsOf(estate.seed, -3);
  const days = times(daysBetween(header.fromDate, header.throughDate) + 1, (index) => addDays(header.fromDate, index));
  const own = (row: ClaimRow): ClaimRow => Object.assign({ fundClaimNumber: `F${row.claimNumber}` }, row);
  let made = 0;
  const paid = (row: ClaimRow, transactionDate = pick(draw, days)): Partial<UdsRecord<'C'>> => ({
    ...payment(row, 500_000 + made++, transactionDate),
    transactionDate,
    transactionAmount: 1000 + draw(40_000),
  });
  for (const claim of claimsOf(estate, records)) {
    if (made + 3 * claim.length > records) break;
    for (const row of claim.map(own)) {
      if (draw(3) === 0) yield paid(row);
      yield { ...row, transactionCode: '130', transactionDate: header.throughDate };
      yield { ...row, transactionCode: '230', transactionDate: header.throughDate, transactionAmount: draw(300_000) };
      made += 2;
    }
  }
  // With no room for a claim's snapshots, only a supplemental payment can stand alone.
  const transactionCode = made > 0 ? '310' : '320';
  while (made < records) yield { ...paid(own(claimRows(estate, 0)[0])), transactionCode };
}

export const makers: { [T in RecordType]: Maker<T> } = {
  A: (estate, records) => spread(estate, records, (rows) => rows),

  *E(estate, records) {
    for (const rows of claimsOf(estate, records, FIRST_CLOSED))
      yield* rows.map((row) => ({ ...row, transactionAmount: 0 }));
  },

  *B(estate, records) {
    const [draw, [liquidated]] = [drawsOf(estate.seed, -4), estate.daysBefore];
    const cancellationDate = addDays(liquidated, 30);
    for (let number = 0; number < records; number++) {
      const [row] = claimRows(estate, number);
      const [elapsed, writtenPremium] = [draw(300), 40_000 + draw(400_000)];
      const policyEffectiveDate = estate.daysBefore[elapsed];
      yield {
        ...row,
        ...{ coverageCode: `${row.coverageCode?.slice(0, 3)}000`, transactionCode: '815', finalAuditIndicator: 'N' },
        ...{ dateOfLoss: liquidated, policyEffectiveDate, policyExpirationDate: addDays(policyEffectiveDate, 365) },
        ...{
          cancellationDate,
          cancellationCode: '1',
          billingMode: 'D',
          writtenPremium,
          inForcePremium: writtenPremium,
        },
        returnPremiumAmount: Math.floor((writtenPremium * (335 - elapsed)) / 365),
      };
    }
  },

  C: fundActivity,

  F: (estate, records) =>
    spread(estate, records, (rows, draw) =>
      rows.flatMap((row, index) =>
        times(1 + draw(3), (line) => ({
          ...fullNumber(row),
          entryDate: row.claimReportDate,
          noteId: index + 1,
          noteLine: line + 1,
          entryText: pick(draw, NOTES),
        })),
      ),
    ),

  G: (estate, records) =>
    spread(estate, records, (rows, draw, made) =>
      times(rows.length + draw(4), (index) => {
        const checkDate = estate.daysBefore[1 + draw(10)];
        return {
          ...payment(fullNumber(rows[index % rows.length]), 1 + made + index, checkDate),
          checkDate,
          checkAmount: 2500 + draw(400_000),
        };
      }),
    ),

  I: (estate, records) =>
    spread(estate, records, (rows, draw, made) =>
      rows.map((row, index) => ({
        ...row,
        ...{
          documentId: String(1 + made + index),
          documentType: pick(draw, DOCUMENTS),
          captureDate: row.claimReportDate,
        },
        ...{
          documentPath: `\\Images\\${row.claimNumber}\\`,
          documentFilename: `${1 + made + index}.pdf`,
          fileType: 'PDF',
        },
      })),
    ),

  M: (estate, records) =>
    spread(estate, records, (rows, _, made) =>
      rows.map((row, index) => ({
        ...row,
        section111Data: `NGCD${String(1 + made + index).padStart(15, '0')} SYNTHETIC`,
      })),
    ),
};
