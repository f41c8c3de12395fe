import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { claimwire, scratchDirectory } from '../support';

const directory = scratchDirectory();
afterAll(() => rmSync(directory, { recursive: true, force: true }));

test('the demo gives every sample its verdict and two C reports, generates an estate, and leaves a configured database alone', async () => {
  const { status, stdout } = await claimwire(
    ['demo', '--json'],
    { DATABASE_URL: 'postgres://must-not-be-used' },
    directory,
  );
  const { data, outputs, surprises, batches } = JSON.parse(stdout);
  expect([status, surprises]).toEqual([0, []]);
  expect([...new Set(batches.map((batch: any) => batch.standard))]).toEqual(['uds', 'activity', 'edas', 'das']);
  const reports = outputs.filter((path: string) => basename(path).startsWith('21040C'));
  // May: 11,480.00 paid and 75,920.00 reserved. June: 1,445.00 paid, net, and 75,930.00 reserved.
  expect(reports.map((path: string) => readFileSync(path, 'latin1').split('\r\n').at(-2)?.slice(45, 88))).toEqual([
    '2018050120180531P&C00000001700000008740000+',
    '2018060120180630P&C00000002100000007737500+',
  ]);
  const read = async (...args: string[]) =>
    JSON.parse((await claimwire([...args, '--estate', '10555', '--data', data, '--json'])).stdout);
  const { open, closed } = await read('balances', '--totals-only');
  expect([open + closed, (await read('report', 'list')).reports.length]).toEqual([1000, 12]);
}, 240_000);

test('the help is grouped by task, with examples, and has colour only where that is wanted', async () => {
  const { stdout } = await claimwire(['--help']);
  expect(stdout).toMatch(/^Start:\n {2}demo.*^Take files in:\n {2}check.*^Look after the installation:.*^Examples:/ms);
  expect(stdout).not.toContain('\x1b');
  expect((await claimwire(['--help'], { FORCE_COLOR: '1' })).stdout).toContain('\x1b[1mStart:');
});

test('the demo never deletes a folder that is not its own', async () => {
  mkdirSync(join(directory, 'mine', 'demo'), { recursive: true });
  writeFileSync(join(directory, 'mine', 'demo', 'keep'), 'kept');
  expect((await claimwire(['demo', '--data', join(directory, 'mine')])).status).toBe(2);
  expect(readFileSync(join(directory, 'mine', 'demo', 'keep'), 'utf8')).toBe('kept');
});
