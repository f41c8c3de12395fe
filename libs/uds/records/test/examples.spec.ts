import { parseCents } from '@claimwire/money';
import { layoutOf, sampleFile, type RecordType, type UdsHeader } from '../src';
import { codesOf, submit } from './support';

type Values = Record<string, string | number | undefined>;

/** A table's rows, with `|` between cells. Amounts are in dollars, and `-` is a blank. */
function table(keys: string, rows: string[], shared: Values = {}): Values[] {
  const value = (key: string, cell: string) =>
    cell === '-' ? '' : /Amount|Premium$/.test(key) ? parseCents(cell) : /^note/.test(key) ? Number(cell) : cell;
  return rows.map((row) => ({
    ...shared,
    ...Object.fromEntries(row.split('|').map((cell, at) => [keys.split(' ')[at], value(keys.split(' ')[at], cell)])),
  }));
}

const period = (fromDate: string, throughDate: string) => ({ fromDate, throughDate });
const JUNE = period('2018-06-01', '2018-06-30');
const CODED = 'coverageCode transactionCode transactionDate transactionAmount';
const CHECKED = `${CODED} checkNumber transactionComment`;
const snapshots = (transactionDate: string, first = ['0', '0']) =>
  ['00001', '00002'].flatMap((claimantNumber) =>
    ['635005', '635010'].flatMap((coverageCode) =>
      table(
        'transactionCode transactionAmount',
        ['130', '230'].map((code, at) => `${code}|${claimantNumber + coverageCode === '00001635005' ? first[at] : 0}`),
        { claimantNumber, coverageCode, transactionDate },
      ),
    ),
  );
const paid134 = table(CODED, ['635005|310|2018-06-15|134']);
const PREMIUM = 'policyNumber inForcePremium returnPremiumAmount unpaidPremiumAmount';
const longNumbers = table('claimNumber receiverClaimNumber longClaimNumber', [
  '5897623150SMITH|24572|-',
  '58   20040927-WILLIA|190GM|-',
  '23A87|23A87|577R/99BANKS=RW12345678901',
  'WSH-0052439801|-|WASHING-0052439801-3AUT0007',
]);
const foreign = {
  claimantAddress2: 'TORONTO ON M5V 2T6',
  claimantCity: 'CANADA',
  claimantState: 'FC',
  claimantZip: '',
};
const medical = (rows: string[]) =>
  table(
    CHECKED,
    rows.map((row) => `965010|310|${row}`),
  );
const split = (payment: string, recovery: string, own: string, excess: string) =>
  table('transactionCode recoveryCode transactionAmount', [
    `${payment}|0|70000`,
    `${recovery}|${own}|-40000`,
    `${recovery}|${excess}|12000`,
  ]);
/** Most of chapter 13's tables show only part of a file. */
const PART = ['uds.snapshot.missing'];

// prettier-ignore
const examples: [string, RecordType, Values[], string[], Partial<UdsHeader>?, number?][] = [
  ['6.5.3-4', 'A', table('locationCode claimNumber', ['10|958473625', '11|37485960', '10|20 3948576']), ['uds.record.location'], { recipient: 'PA10' }, 1],
  ['6.5.6', 'A', table('policyNumber claimNumber', ['5479-CNX985HO|20180509', 'UNK ?|20180523', 'UDSUNKNOWN|20180510']), []],
  ['6.5.19', 'A', table('claimNumber claimantNumber claimantId', [
    'AB50012|00001|333221111', 'AB50012|00002|666778888', 'AB50012|00004|333221111', 'AB50012|00005|777992222', 'AB50012|00012|222334444',
    'NC22040|00003|888009999', 'CD28009|00001|555112222', 'CD28009|00002|333007777'], { claimantIdIndicator: 'S' }), ['uds.claimant.shared-id']],
  ['6.5.36', 'A', longNumbers, []],
  ['6.6, Q.4', 'A', table('coverageCode claimNumber claimantNumber transactionAmount', [
    '815005|456578|00001|10000', '815020|456578|00001|15000', '815005|456578|00002|12500', '815020|456578|00002|7500', '755005|342345|00001|60000', '785005|189789|00001|4500']), []],
  ['6.6, Q.13', 'A', [foreign], []],
  ['7.5.1', 'B', table(PREMIUM, ['HOM-77|1000|250|50', 'AUT123|500|0|0', '22DC55|1000|800|0', 'AUT837|1000|500|600', 'CA4502|1000|44|0'], { transactionCode: '800' }), []],
  ['7.5.2', 'B', table(PREMIUM, ['HOM-77|1000|200|50', 'AUT123|500|200|0', '22DC55|1000|800|0', 'CA4502|1000|1|43'], { transactionCode: '815' }), []],
  ['7.6, Q.5', 'B', [foreign], []],
  ['9.4, Q.1', 'F', table('noteId noteLine entryText', [`2|1|${'AM CLOSING TOD'.padStart(1000, '.')}`, '2|2|AY AS FINAL PYMT HAS BEEN MADE.'], { claimantNumber: '00003', entryDate: '2018-12-16' }), []],
  ['9.4, Q.2', 'F', [{ claimNumber: '12345678901234567890123456789' }], []],
  ['13.5.3-4, one fund', 'C', table(CODED, [
    '605220|410|2018-05-03|450', '605220|310|2018-05-04|3000', '605220|540|2018-05-28|-450', '605220|130|2018-05-31|875', '605220|230|2018-05-31|0', '605220|310|2018-05-14|-3000']),
    ['uds.comment.reversal'], { sender: 'CA10' }],
  ['13.5.3-4, a transfer', 'C', table(`${CODED} locationState locationCode`, [
    '965010|310|2018-05-07|100', '965010|310|2018-05-07|-100', '-|030|2018-05-08', '-|080|2018-05-15|0|FL|11',
    '965005|130|2018-05-31|0', '965005|230|2018-05-31|0', '965010|130|2018-05-31|0', '965010|230|2018-05-31|0']), ['uds.comment.reversal'], { sender: 'TN10' }],
  ['13.5.5.1, loss', 'C', table(CODED, [
    '305003|310|2018-05-10|82', '305015|410|2018-05-10|387.26', '305015|310|2018-05-10|1295', '-|030|2018-05-11|0', '305015|420|2018-05-13|642.50', '-|050|2018-05-17|0',
    '305003|310|2018-05-17|6000', '305015|530|2018-05-20|-1295', '305015|540|2018-05-21|-387.26', '305003|130|2018-05-31|220', '305015|130|2018-05-31|0', '305015|230|2018-05-31|300']), []],
  ['13.5.5.1, premium', 'C', table(CODED, ['635000|820|2018-05-09|1287.52', '635000|825|2018-05-23|82.03'], { policyNumber: '5479-CNX985HO' }), []],
  ['13.5.5.2, open', 'C', snapshots('2018-06-30', ['100', '45']), [], JUNE],
  ['13.5.5.2, paid down', 'C', [...paid134, ...snapshots('2018-06-30')], [], JUNE],
  ['13.5.5.2, the month after', 'C', snapshots('2018-07-31'), [], period('2018-07-01', '2018-07-31')],
  ['13.5.5.2, closed', 'C', [...paid134, ...table(CODED, ['-|030|2018-06-15|0']), ...snapshots('2018-06-30')], [], JUNE],
  ['13.5.7', 'C', longNumbers, PART],
  ['13.5.15', 'C', table('claimantName1 claimantName2 claimantAddress1 claimantAddress2', [
    'SIBLEY|DAVID ALLEN II|SUITE 1404|8221 PASSERINE ROAD', "DAVE SIBLEY ECO-TOURS, INC.|-|54765 CASSIN'S KINGBIRD AVE.|-", 'PETERSON|ROGER TORY|C/O SOPHIE WEBB HOWELL|14B CEDAR WAXWING AVE. SOUTH']), PART],
  ['13.5.17', 'C', table('claimantCity claimantState claimantZip', ['CORPUS CHRISTI|TX|75165', 'CORPUS CHRISTI TX 75165|ZZ|00000000']), ['uds.address.zip', ...PART, 'uds.state.unknown'], {}, 1],
  ['13.5.26', 'C', table('payeeName1 payeeName2', ['SIBLEY|DAVID ALLEN II', 'DAVE SIBLEY ECO-TOURS, INC.|-', 'TOWNSEND, MARTIN, AND JEFFERSO|N, LLC, ATTYS. FOR D. SIBLEY']), PART],
  ['13.5.29', 'C', table(`${CODED} recoveryCode`, [
    '335012|130|2018-05-31|110|1', '335012|230|2018-05-31|0|1', '335003|130|2018-05-31|0|1', '335003|230|2018-05-31|200|1', '335003|310|2018-05-03|1000|1',
    '335003|530|2018-05-29|-1000|3', '335012|530|2018-05-15|-500|4', '335003|540|2018-05-17|-750|7', '845000|820|2018-05-15|500']), []],
  ['13.5.33', 'C', table('transactionCode transactionComment transactionAmount locationCode', [
    '080|OPEN FOR SUBRO ONLY|0|01', '230|EXPENSE RESERVE (SNAPSHOT)|0', '310|4 3/7 WEEKS PPD|1', '030|RECOVERY ONLY|0', '310|VOID|-1', '310|STOP PAYMENT|-1', '310|REIMBURSEMENT|-1']), PART],
  ['13.5.49', 'C', table('transactionCode claimNumber policyDeductibleIndicator coverageCode', [
    '310|123-BVA-837465|Y', '310|264-MDP-003249|N', '820|123-BVA-86691|-', '310|307-WCO-70605|-|965005']), PART],
  ['13.6, Q.5, at the cap', 'C', table('transactionCode transactionAmount', ['130|300000', '090|0'], { coverageCode: '305006' }), PART],
  ['13.6, Q.5, with an amount', 'C', table('transactionCode transactionAmount', ['130|300000', '091|550000'], { coverageCode: '305006' }), PART],
  ['13.6, Q.5, settled', 'C', table('transactionCode transactionAmount', ['310|300000', '790|250000'], { coverageCode: '305006' }), PART],
  ['13.6, Q.10', 'C', [foreign], PART],
  ['13.6, Q.13', 'C', table(CHECKED, [
    '785005|310|2009-03-16|4900|10100', '785005|310|2009-03-16|100|10101', '785005|410|2009-03-16|350|10106',
    '785005|310|2009-04-05|-4900|10100', '785005|310|2009-04-05|-100|10101', '785005|410|2009-04-05|-350|10106',
    '815005|310|2009-04-05|4900|10100', '815005|310|2009-04-05|100|10101', '815005|410|2009-04-05|350|10106']), ['uds.comment.reversal', ...PART], period('2009-03-01', '2009-04-30')],
  ['13.6, Q.21', 'C', table('transactionCode transactionAmount', ['310|200000', '792|100000'], { coverageCode: '305003' }), PART],
  ['13.6, Q.22, loss', 'C', table('transactionCode transactionAmount', ['310|4900', '610|100'], { coverageCode: '305006' }), PART],
  ['13.6, Q.22, premium', 'C', table('transactionCode transactionAmount', ['820|4900', '840|100'], { coverageCode: '305000' }), []],
  ...['VOID', 'STOP PAYMENT'].flatMap((word): typeof examples => [
    [`13.6, Q.25, ${word} in the month`, 'C', medical(['2003-04-01|50|12345', `2003-04-02|-50|12345|${word}`]), PART, period('2003-04-01', '2003-04-30')],
    [`13.6, Q.25, ${word} later`, 'C', medical([`2003-07-12|-50|12345|${word}`]), [], period('2003-07-01', '2003-07-31')],
  ]),
  ['13.6, Q.41, loss', 'C', split('310', '530', '2', 'Y'), PART],
  ['13.6, Q.41, DCC', 'C', split('410', '540', '7', 'T'), PART],
  ['13.6, Q.41, AO', 'C', split('450', '550', '7', 'T'), PART],
  ['13.6, Q.42', 'C', table('transactionCode expenseCode recoveryCode transactionAmount transactionComment', [
    '310|-|0|250000', '410|04|0|25000', '450|-|0|5000', '530|-|9|-100000|LLDR', '540|04|9|-12000|LLDR', '550|-|9|-3000|LLDR', '410|07|0|3450|LLDR']), PART],
];

it.each(
  examples.map(([name, type, rows, codes, header = {}, rejected = 0]) => ({
    name,
    type,
    rows,
    codes,
    header,
    rejected,
  })),
)("takes the manual's example $name", async ({ type, rows, codes, header, rejected }) => {
  const verdict = await submit(sampleFile(type, rows, header));
  expect([codesOf(verdict), verdict.records.rejected]).toEqual([codes, rejected]);
  for (const { line, text } of verdict.passed) {
    const { checkNumber, ...given } = rows[line - 2];
    expect(layoutOf(type).read(text)).toMatchObject({
      ...given,
      ...(checkNumber && { checkNumber: `0000000${checkNumber}` }),
    });
  }
});
