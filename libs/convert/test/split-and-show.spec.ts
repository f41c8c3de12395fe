import { generateDas } from '@claimwire/das';
import { BuiltInReference } from '@claimwire/standard';
import { generateUds, recordTypes, sampleFile, sampleLine, type SampleFile } from '@claimwire/uds-records';
import { openZip } from '@claimwire/zip';
import { show, shownText, split, type ShowOptions, type SplitOptions } from '../src';
import { checked, linesOf, onBench, recordsOf, said, sourceOf } from './support';

const splitUp = (file: SampleFile, options: SplitOptions) => onBench((bench) => split(sourceOf(file), options, bench));

describe('split', () => {
  it.each(recordTypes)('keeps each claim of a shuffled %s file whole, in valid and even batches', async (type) => {
    const [whole] = (await onBench(({ output }) => generateUds({ type, records: 400, seed: 2 }, output))).files;
    const lines = linesOf(whole).map((_, at, all) => all[(at * 37) % 400]);
    const { files } = await splitUp(
      sampleFile(type, lines, {
        batchNumber: 997,
        ...(type === 'C' && { fromDate: '2018-01-01', throughDate: '2018-01-31' }),
      }),
      { parts: 3 },
    );
    expect(files.map(({ name }) => name.slice(14, 17))).toEqual(['998', '999', '001']);
    expect(files.flatMap(linesOf).sort()).toEqual(lines.toSorted());
    const claims = files.flatMap((file) => [
      ...new Set(recordsOf(file).map((record) => record.claimNumber ?? record.policyNumber)),
    ]);
    expect(new Set(claims).size).toBe(claims.length);
    for (const file of files) {
      expect((await checked(file)).findings).toEqual([]);
      expect(Math.abs(linesOf(file).length - 133)).toBeLessThan(30);
    }
  });

  it.each(['\r\n', '\n', '\n\n', ''])('copies each record exactly from a file with line ends of %j', async (end) => {
    const [whole] = (await onBench(({ output }) => generateUds({ type: 'G', records: 6000, seed: 2 }, output))).files;
    const { files } = await splitUp(
      { ...whole, content: Buffer.from(whole.content.toString().replaceAll('\r\n', end)) },
      { parts: 2 },
    );
    expect(files.flatMap(linesOf).sort().join()).toBe(linesOf(whole).sort().join());
  });

  it('keeps together the notes that name a claim by its short and its long number', async () => {
    const long = 'L'.repeat(25);
    const notes = [
      { claimNumber: 'S', longClaimNumber: long },
      { claimNumber: 'X' },
      { claimNumber: long },
      { claimNumber: 'S', noteId: 2 },
    ];
    expect((await splitUp(sampleFile('F', notes), { parts: 4 })).files.map((file) => linesOf(file).length)).toEqual([
      3, 1,
    ]);
  });

  it('gives each part of an index a ZIP of just its documents', async () => {
    const [index, zip] = (await onBench(({ output }) => generateUds({ type: 'I', records: 20, seed: 2 }, output)))
      .files;
    const { files } = await splitUp(index, { parts: 2, zip: sourceOf(zip) });
    expect(files).toHaveLength(4);
    for (const part of files.filter(({ name }) => name.endsWith('.txt'))) {
      const own = await openZip(sourceOf(files.find(({ name }) => name === part.name.replace('.txt', '.zip'))!));
      expect(own.entries.map(({ name }) => name)).toEqual(
        recordsOf(part).map((record) => `Images/${record.claimNumber}/${record.documentFilename}`),
      );
    }
    const { result } = await splitUp(sampleFile('I', [...linesOf(index).slice(1), {}]), {
      parts: 2,
      zip: sourceOf(zip),
    });
    expect(result.findings.map(({ message }) => message.slice(0, 18))).toEqual([
      'The ZIP lacks imag',
      'The index does not',
    ]);
  });

  it.each([
    ['uds.trailer.total', (text: string) => text.replace('500000+', '500001+')],
    ['uds.record.length', (text: string) => text.replace('UU\r', '\r')],
  ])('writes nothing after %s', async (code, change) => {
    const file = sampleFile('A', [{}, { claimNumber: '2' }]);
    const { result, files } = await splitUp(
      { ...file, content: Buffer.from(change(file.content.toString())) },
      { parts: 2 },
    );
    expect([result.status, said(result)[0], files]).toEqual(['rejected', expect.stringContaining(code), []]);
  });
});

describe('show', () => {
  const line = sampleLine('A', { claimantIdIndicator: 'S', claimantId: '900221111', coverageCode: '555120' });
  const broken = {
    name: 'x.txt',
    content: Buffer.from([line, line.replace('ARDEN', 'ARDENNE'), sampleLine('A', { claimNumber: 'C3' })].join('\n')),
  };
  const shown = (file: SampleFile, options: Partial<ShowOptions> = {}) =>
    show(sourceOf(file), { limit: 100, ...options }, new BuiltInReference());

  it('reads a broken file, marks its faults and masks personal numbers', async () => {
    const text = shownText(await shown(broken));
    for (const part of ['555120  <-- COVERAGE CODE is not', '*****1111', '2 positions too far right'])
      expect(text).toContain(part);
    expect(text).not.toMatch(/90022|1970/);
  });

  it('picks lines and claims, and says when there is more', async () => {
    const lines = async (options: Partial<ShowOptions>) =>
      (await shown(broken, options)).records.map((record) => record.line);
    expect([
      await lines({ lines: [[2, 2]] }),
      await lines({ claim: 'C3' }),
      (await shown(broken, { limit: 2 })).more,
    ]).toEqual([[2], [3], true]);
  });

  it('reads DAS', async () => {
    const { files } = await onBench(({ output }) => generateDas({ records: 5, seed: 1 }, output));
    expect((await shown(files[0])).records[0].fields[0]).toMatchObject({ name: 'Record Type', value: '09' });
  });
});
