import { bufferSource, memorySinks } from '@claimwire/bytes';
import { convert, show, split, type Target } from '@claimwire/convert';
import { Refusal } from '@claimwire/findings';
import { BuiltInReference, type Verdict } from '@claimwire/standard';
import { Rehearsal } from '@claimwire/standard/testing';
import { openTable } from '@claimwire/tables';
import { sampleFile, type RecordType } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { standards } from '../src/standards';

/** FUZZ_RUNS=5000 FUZZ_SEED=7 npx jest fuzz goes deeper. */
const runs = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 120),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  endOnFailure: true,
};

const sample = (path: string) => ({
  name: path.split('/')[1],
  content: readFileSync(join(__dirname, '../../../samples', path)),
});
const uds = (type: RecordType) =>
  sampleFile(
    type,
    type === 'C'
      ? ['130', '230', '310', '530', '030', '820'].map((transactionCode) => ({ transactionCode }))
      : [{}, { claimantNumber: '2' }],
    { batchNumber: 2 },
  );

const TROUBLE = [
  '\0',
  '\r',
  '\n',
  '\r\n',
  '\t',
  '"',
  ',',
  ';',
  '<',
  '>',
  '&',
  '</',
  '<!--',
  '&#0;',
  '\\',
  '-',
  '+',
  ' ',
  '9',
  '0',
  'é',
  '\ufeff',
  '\x1a',
  '9'.repeat(40),
  '{',
  '[',
];

const mutation = fc.record({
  kind: fc.constantFrom('byte', 'byte', 'replace', 'replace', 'insert', 'delete', 'blank', 'repeat', 'cut'),
  place: fc.integer({ min: 0, max: 1e6 }),
  length: fc.integer({ min: 1, max: 40 }),
  byte: fc.integer({ min: 0, max: 255 }),
  text: fc.constantFrom(...TROUBLE),
});

/** The file with a few bytes changed, added, dropped or repeated. */
const damaged = (content: Buffer) =>
  fc.noBias(fc.array(mutation, { minLength: 1, maxLength: 3 })).map((mutations) =>
    mutations.reduce((bytes, { kind, place, length, byte, text }) => {
      const at = Math.floor((place / 1e6) * bytes.length);
      const splice = (dropped: number, added: Buffer | string) =>
        Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + dropped)]);
      if (kind === 'byte') return splice(1, Buffer.of(byte));
      if (kind === 'replace') return splice(Buffer.byteLength(text), text);
      if (kind === 'insert') return splice(0, text);
      if (kind === 'delete') return splice(length, '');
      if (kind === 'blank') return splice(length, ' '.repeat(length));
      return kind === 'repeat' ? splice(0, bytes.subarray(at, at + length * 20)) : bytes.subarray(0, at);
    }, content),
  );

function expectSound(verdicts: Verdict[]) {
  for (const { status, records, findings } of verdicts) {
    expect(records.accepted + records.rejected + records.held).toBe(records.total);
    // Nothing is turned away without a reason, and Postgres can store every reason.
    if (status !== 'accepted' && status !== 'duplicate') expect(findings.length).toBeGreaterThan(0);
    expect(JSON.stringify(findings)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
  }
}

async function installation(role: 'fund' | 'receiver', today: string) {
  const rehearsal = new Rehearsal(standards, today);
  await rehearsal.run('estate add', {
    naic: '21040',
    name: 'X',
    liquidated: '2018-01-01',
    role,
    us: role === 'fund' ? 'NY10' : 'CA01',
  });
  const claims = sample('uds/21040ACA01NY1000120180507.txt');
  await rehearsal.submit(claims.name, claims.content);
  return rehearsal;
}

async function imageZip() {
  const files = new Map<string, Buffer>();
  await writeZip(
    await memorySinks(files)('z'),
    ['a.pdf', 'b/c.pdf'].map((name) => ({ name, chunks: () => ['image '.repeat(30)] })),
  );
  return { name: '21040ICA01NY1000220180101.zip', content: files.get('z')! };
}

describe('a damaged file gets a verdict whose counts add up, and what is accepted can be reported', () => {
  const files = {
    ...Object.fromEntries([...'ABCEFGIM'].map((type) => [`UDS ${type}`, async () => uds(type as RecordType)])),
    'an image ZIP': imageZip,
    activity: async () => sample('uds/activity-may.csv'),
  };

  test.each(Object.entries(files))('%s', async (kind, make) => {
    const { name, content } = await make();
    await fc.assert(
      fc.asyncProperty(damaged(content), async (bytes) => {
        // A receiver writes its own files out again for their fund, so both sides get a share of the damage.
        const role =
          kind === 'UDS C' || (kind !== 'activity' && bytes.reduce((sum, byte) => sum + byte, 0) % 2)
            ? 'receiver'
            : 'fund';
        const rehearsal = await installation(role, '2018-12-31');
        expectSound((await rehearsal.submit(name, bytes)).batches);
        if (role === 'receiver') await rehearsal.run('balances', { estate: '21040' });
        else expect((await rehearsal.run('report c', { estate: '21040', through: '2018-12-31' })).outputs.size).toBe(1);
      }),
      { ...runs, numRuns: runs.numRuns / 2 },
    );
  });

  test.each([
    ['edas/1-people.xml', '2018-07-27'],
    ['edas/2-policy.xml', '2018-07-27'],
    ['edas/3-flat-records.xml', '2018-07-27'],
    ['das/fall.txt', '2009-10-15'],
    ['das/spring.txt', '2010-03-20'],
  ])('%s', async (path, today) => {
    const { name, content } = sample(path);
    const rehearsal = new Rehearsal(standards, today);
    if (path === 'edas/2-policy.xml') {
      for (const file of ['A00630_LrpRate', 'A00600_LgmGrossMargin', 'A00610_LgmDraw'])
        await loadRates(rehearsal, `edas/2019_${file}_Synthetic.txt`);
      await rehearsal.submit('people.xml', sample('edas/1-people.xml').content);
    }
    await fc.assert(
      fc.asyncProperty(damaged(content), async (bytes) =>
        expectSound((await rehearsal.submit(name, bytes, { dryRun: true })).batches),
      ),
      runs,
    );
  });
});

async function loadRates(rehearsal: Rehearsal, path: string) {
  const { name, content } = sample(path);
  const definition = standards.flatMap(({ tables }) => tables).find((table) => table.recognises?.(name, []))!;
  const table = (await openTable(bufferSource(name, content), { isHeader: () => true }))!;
  for await (const page of table.pages()) {
    await rehearsal.reference.load(
      definition,
      page.map(({ cells }) => Object.fromEntries(table.headers.map((header, at) => [header, cells[at]]))),
    );
  }
}

describe('converting a damaged file gives a result or a refusal', () => {
  const reference = new BuiltInReference();
  const bench = (files = new Map<string, Buffer>()) => ({ today: '2018-06-01', reference, output: memorySinks(files) });
  const refusalOnly = (error: unknown) => expect(error).toBeInstanceOf(Refusal);

  test.each<Target>(['csv', 'xlsx', 'jsonl', 'uds3'])('from %s', async (format) => {
    const [files, original] = [new Map<string, Buffer>(), uds('A')];
    await convert([bufferSource(original.name, original.content)], format, {}, bench(files));
    const [[name, content]] = files;
    await fc.assert(
      fc.asyncProperty(damaged(content), (bytes) =>
        convert([bufferSource(name, bytes)], 'uds', {}, bench()).then(
          (verdicts) => expectSound([verdicts].flat()),
          refusalOnly,
        ),
      ),
      runs,
    );
  });

  test('show and split', async () => {
    const { name, content } = uds('A');
    await fc.assert(
      fc.asyncProperty(damaged(content), async (bytes) => {
        await show(bufferSource(name, bytes), {}, reference).catch(refusalOnly);
        await split(bufferSource(name, bytes), { parts: 2 }, bench()).then(
          (verdict) => expectSound([verdict]),
          refusalOnly,
        );
      }),
      runs,
    );
  });
});
