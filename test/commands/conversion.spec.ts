import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { claimwire, ROOT } from '../support/command';

const samples = join(ROOT, 'samples', 'convert');
let folder: string;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'claimwire-convert-'))));
afterEach(() => rmSync(folder, { recursive: true, force: true }));

const run = (...args: string[]) => claimwire([...args, '--today', '2018-01-02'], {}, folder);
const batchesOf = async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout).batches;
const filesIn = (name: string) => readdirSync(join(folder, name)).map((file) => join(name, file));

/** The commands of the guide's walk-through, as a user would paste them. */
function guideCommands(): string[][] {
  const guide = readFileSync(join(ROOT, 'docs', 'using', 'converting.md'), 'utf8')
    .split('\n## ')[1]
    .replaceAll('\\\n', ' ');
  return [...guide.matchAll(/^claimwire (.+)$/gm)].map(([, line]) =>
    line
      .trim()
      .split(/ +/)
      .map((word) => word.replace('samples/convert', samples)),
  );
}

it('makes accepted A and G batches for two states of the sample workbook, by following the guide', async () => {
  for (const command of guideCommands().filter(([name]) => name === 'convert'))
    expect(await run(...command)).toMatchObject({ status: 0, stderr: '' });
  const batches = await batchesOf('check', ...filesIn('uds'));
  expect(
    batches.map(({ file, status, findings, records, figures }: any) => [
      file,
      status,
      findings,
      records.total,
      figures[0].value,
    ]),
  ).toEqual([
    ['55501ACA01NJ1000220180102.txt', 'accepted', [], 2, '13,100.00'],
    ['55501ACA01NY1000120180102.txt', 'accepted', [], 4, '120,750.50'],
    ['55501GCA01NJ1000420180102.txt', 'accepted', [], 3, '1,250.00'],
    ['55501GCA01NY1000320180102.txt', 'accepted', [], 2, '5,875.25'],
  ]);
});

describe('with a UDS file', () => {
  let file: string;
  const toUds = ['--to', 'uds', '--type', 'A', '--estate', '55501', '--sender', 'CA01', '--batch', '1'];

  beforeEach(async () => {
    const [{ outputs }] = await batchesOf(
      'convert',
      join(samples, 'claims.xlsx'),
      ...toUds,
      '--mapping',
      join(samples, 'claims.A.mapping.csv'),
      '--out',
      'a',
    );
    [file] = outputs;
  });

  it('goes to Excel and back', async () => {
    await run('convert', file, '--to', 'xlsx', '--out', 'x');
    await run('convert', ...filesIn('x'), '--to', 'uds', '--out', 'back');
    expect(readFileSync(join(folder, 'back', basename(file)))).toEqual(readFileSync(join(folder, file)));
  });

  it('splits, and shows', async () => {
    expect((await run('split', file, '--parts', '2', '--batch', '10', '--out', 'parts')).status).toBe(0);
    expect(filesIn('parts').map((path) => basename(path))).toEqual([
      '55501ACA01NY1001020180102.txt',
      '55501ACA01NY1001120180102.txt',
    ]);
    const { stdout } = await run('show', file, '--lines', '4');
    expect(stdout).toMatch(/CLAIMANT NAME #1 +262-291 +\| PENA\n/);
    expect(stdout).toMatch(/CLAIMANT BIRTH DATE +527-534 +\| \*{8}\n/);
  });

  it('leaves no part behind when the file is out of balance', async () => {
    writeFileSync(join(folder, file), readFileSync(join(folder, file), 'latin1').replace('1250000+', '1250001+'));
    expect((await run('split', file, '--parts', '2', '--out', 'a')).status).toBe(1);
    expect(filesIn('a')).toHaveLength(2);
  });

  it('never writes over its input, or over a mapping', async () => {
    expect(await run('convert', file, '--to', 'uds', '--out', 'a')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('written over'),
    });
    copyFileSync(join(samples, 'claims.A.mapping.csv'), join(folder, 'claims.A.mapping.csv'));
    const drafted = await run('convert', join(samples, 'claims.xlsx'), ...toUds, '--draft-mapping', '--out', '.');
    expect(drafted).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });
  });
});
