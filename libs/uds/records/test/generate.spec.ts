import { memorySinks } from '@claimwire/bytes';
import { openZip } from '@claimwire/zip';
import { generateUds, layoutOf, recordTypes, type RecordType, type UdsGeneration } from '../src';
import { check } from './support';

async function generate(type: RecordType, options: Partial<UdsGeneration> = {}) {
  const files = new Map<string, Buffer>();
  const { name, zip } = await generateUds({ type, records: 300, seed: 7, ...options }, memorySinks(files));
  const content = files.get(name)!;
  const lines = content.toString('latin1').split('\r\n').slice(1, -2);
  return {
    name,
    content,
    zip,
    column: (...keys: string[]) =>
      lines.map((line) => keys.map((key) => layoutOf(type).fields[key]?.text(line)).join('|')),
  };
}

describe.each(recordTypes)('a generated %s file', (type) => {
  it.each([0, 1, 4, 300])('of %i records has no findings', async (records) => {
    expect(await check(await generate(type, { records }))).toMatchObject({
      findings: [],
      records: { total: records, accepted: records },
    });
  });

  it('depends on its seed alone', async () => {
    const [first, again, other] = [await generate(type), await generate(type), await generate(type, { seed: 8 })];
    expect([first.content.equals(again.content), first.content.equals(other.content)]).toEqual([true, false]);
  });

  it('has faults that reject records, and not the batch', async () => {
    expect((await check(await generate(type, { faultShare: 1 }))).records.rejected).toBe(300);
    expect((await check(await generate(type, { faultShare: 0.2 }))).status).toBe('partial');
  });
});

it.each([
  ['C', ['coverageCode']],
  ['G', ['coverageCode']],
  ['F', []],
  ['I', []],
  ['M', []],
] as const)("a %s file keeps to the A file's claims", async (type, more) => {
  const a = await generate('A');
  const known = new Set([
    ...a.column('claimNumber', 'claimantNumber', ...more),
    ...a.column('longClaimNumber', 'claimantNumber', ...more),
  ]);
  expect(
    (await generate(type)).column('claimNumber', 'claimantNumber', ...more).filter((key) => !known.has(key)),
  ).toEqual([]);
});

it('an index comes with its documents', async () => {
  const index = await generate('I', { records: 20 });
  const listed = index
    .column('documentPath', 'documentFilename')
    .map((path) => path.replace('|', '').replaceAll('\\', '/').slice(1));
  expect((await openZip(index.zip!)).entries.map((entry) => entry.name)).toEqual(listed);
});
