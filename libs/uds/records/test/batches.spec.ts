import { bufferSource, memorySinks } from '@claimwire/bytes';
import {
  coverageTable,
  isHighLevelCoverage,
  isWorkersCompensation,
  openClaim,
  parseUdsName,
  recogniseUds,
  sampleFile,
  sampleHeader,
  sampleLine,
  transactionTable,
  udsExcerpt,
  udsFileName,
  udsLine,
  writeUds,
} from '../src';
import { check, codesOf, edited, put, rehearse, submit } from './support';

describe('file names', () => {
  it("are the manual's", () => {
    expect(udsFileName(sampleHeader('A'))).toBe('21040ACA01NY1000120180101.txt');
    const april = sampleHeader('C', { preparedDate: '2018-05-15', fromDate: '2018-04-01', throughDate: '2018-04-30' });
    expect(udsFileName(april)).toBe('21040CNY10CA01001201805152018040120180430.txt');
    expect(april).toMatchObject({ ...parseUdsName('21040cny10ca01001201805152018040120180430 (1).TXT')! });
  });

  it("carry the period of a fund's index", () => {
    expect(udsFileName(sampleHeader('I', { sender: 'NY10', recipient: 'CA01' }), 'zip')).toBe(
      '21040INY10CA01001201801012018010120180101.zip',
    );
  });
});

describe('recognition', () => {
  const { name, content } = sampleFile('A');
  const ours = { type: 'A', books: 'estate:21040' };

  it.each([
    ['a header', 'x.dat', content, ours],
    ['a name', name, 'rubbish', ours],
    ['a first record', 'x.txt', sampleLine('A'), ours],
    ['a ZIP', name, 'PK\x03\x04', undefined],
    ['a table with a standard name', name.replace('txt', 'csv'), 'a,b', undefined],
    ['other text', 'x.txt', 'HEADER,FOOTER', undefined],
  ])('of %s', async (_, file, bytes, expected) =>
    expect(await recogniseUds(bufferSource(file, bytes))).toEqual(expected),
  );
});

describe('the writer', () => {
  it('writes a header, records and a net total', async () => {
    const files = new Map<string, Buffer>();
    const lines = [sampleLine('G', { checkAmount: 10_005_256 }), sampleLine('G', { checkAmount: -100 })];
    const { name } = await writeUds(memorySinks(files), sampleHeader('G'), [lines]);
    const batch = '21040GCA01NY10001201801012018010120180101P&C';
    expect(files.get(name)!.toString().split('\r\n')).toEqual([
      `HEADER02            ${batch}N`.padEnd(471),
      ...lines,
      `TRAILER             ${batch}00000000200000010005156+`.padEnd(471),
      '',
    ]);
  });

  it('writes upper-case ASCII and defaults, but identifiers as they are', () => {
    const read = openClaim.read(
      udsLine('A', { claimNumber: ' ab/é', insuredName1: 'Peña’s', claimantName1: 'ß'.repeat(30) }),
    );
    expect(read).toMatchObject({
      claimNumber: ' ab/é',
      insuredName1: "PENA'S",
      claimantName1: 'S'.repeat(30),
      policyNumber: 'UDSUNKNOWN',
      dateOfLoss: '1901-01-01',
      suitIndicator: 'U',
    });
  });

  it('cuts nothing to fit', () =>
    expect(() => udsLine('A', { transactionAmount: 1e11 })).toThrow(/TRANSACTION AMOUNT must be 11 digits/));
});

it('names the cause of a total that ignores signs', async () => {
  const file = edited(sampleFile('G', [{ checkAmount: 300 }, { checkAmount: -100 }]), (text) =>
    text.replace('00000000000200+', '00000000000400+'),
  );
  expect((await check(file)).findings).toMatchObject([
    { code: 'uds.trailer.total', message: expect.stringContaining('without their signs') },
  ]);
});

it('counts the amounts of rejected records in the total', async () => {
  const verdict = await check(
    sampleFile('A', [
      { transactionAmount: 150 },
      { claimNumber: '2', coverageCode: '555120', transactionAmount: 100_000 },
    ]),
  );
  expect(verdict).toMatchObject({ status: 'partial', figures: [{ label: 'Reserves', value: '1,001.50' }] });
  expect(verdict.findings).toMatchObject([
    { line: 3, field: 'COVERAGE CODE', value: '555120', source: 'UDS manual 6.6, Q.6' },
  ]);
});

it('finds a duplicate among the many claimants of one claim', async () => {
  const claimants = Array.from({ length: 40 }, (_, n) => ({ claimantNumber: String(n + 1) }));
  const { findings } = await check(sampleFile('A', [...claimants, claimants[2], claimants[30]]));
  expect(findings.map(({ line, message }) => [line, message.slice(0, 7)])).toEqual([
    [42, 'Line 4 '],
    [43, 'Line 32'],
  ]);
});

describe("an estate's own severities", () => {
  const file = sampleFile('A', [
    {},
    { claimNumber: '2', coverageCode: '555120' },
    { claimNumber: '3', insuredZip: '' },
  ]);
  const fates = async (severities: Parameters<typeof submit>[1], given = file) =>
    (await submit(given, severities)).passed.map(({ line, hold }) => (hold ? `${line} ${hold.code}` : `${line}`));

  it('decide which records go on', async () => {
    expect(await fates({})).toEqual(['2', '4']);
    expect(await fates({ 'uds.coverage.unknown': 'hold', 'uds.address.zip': 'error' })).toEqual([
      '2',
      '3 uds.coverage.unknown',
    ]);
    expect(await fates({ 'uds.coverage.unknown': 'warning' })).toEqual(['2', '3', '4']);
  });

  it('reach every record from a rule about the file', async () => {
    const renamed = { ...file, name: 'x.txt' };
    expect(await fates({ 'uds.file-name.renamed': 'hold' }, renamed)).toEqual([
      '2 uds.file-name.renamed',
      '4 uds.file-name.renamed',
    ]);
    expect(await fates({ 'uds.file-name.renamed': 'error' }, renamed)).toEqual([]);
  });

  it('reach back from a rule that needs the whole file', async () => {
    expect(await fates({ 'uds.note.gap': 'error' }, sampleFile('F', [{ noteLine: 3 }, { noteId: 2 }]))).toEqual(['3']);
  });

  it('leave the control totals alone', async () => {
    const miscounted = edited(file, (text) => text.replace('P&C000000003', 'P&C000000004'));
    expect((await submit(miscounted, { 'uds.trailer.count': 'warning' })).status).toBe('rejected');
  });
});

describe('the code tables', () => {
  it('take effect when loaded', async () => {
    const rehearsal = rehearse();
    const { name, content } = sampleFile('G', [{ coverageCode: '555120', transactionCode: '330' }]);
    expect(codesOf((await rehearsal.check(name, content))[0])).toEqual([
      'uds.coverage.unknown',
      'uds.transaction.unknown',
    ]);
    await rehearsal.reference.load(coverageTable, [{ code: '555120', name: 'Drones' }]);
    await rehearsal.reference.load(transactionTable, [{ code: '330', name: 'Annuity', records: 'c, g' }]);
    expect(codesOf((await rehearsal.check(name, content))[0])).toEqual([]);
  });

  it('restore zeros, and refuse what is no code', () => {
    expect(transactionTable.tidy!({ code: '32', name: '', records: 'C', discontinued: '' }).code).toBe('032');
    expect(() => coverageTable.tidy!({ code: '1234567', name: '' })).toThrow(/6 letters or digits/);
  });

  it('tell kinds of coverage apart', () => {
    expect(['635000', '515200', '515300', '605100', '605200', '635005', ''].filter(isHighLevelCoverage)).toHaveLength(
      5,
    );
    expect(['965005', '995031', '515305', '515210', '365060'].filter(isWorkersCompensation)).toEqual([
      '965005',
      '995031',
      '515305',
    ]);
  });
});

it('masks an excerpt, and keeps every position', async () => {
  const line = sampleLine('A', { claimantIdIndicator: 'S', claimantId: '900221111' });
  const { name, content } = sampleFile('A', [line, ` ${line}`]);
  const excerpt = await udsExcerpt(bufferSource(name, content), [1, 2, 3]);
  expect(excerpt.get(1)).toMatch(/^HEADER02 +21040A/);
  expect(excerpt.get(2)).toBe(put(put(line, 419, '*****'), 527, '********'));
  expect(excerpt.get(3)).not.toMatch(/\d/);
});
