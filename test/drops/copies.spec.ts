import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, Site } from '../support';

let live: Site, copy: Site, share: string;

const statusOf = async (site: Site) =>
  (await site.sql('select error from drop_sweeps where failing_since is not null'))[0];
const takenBy = async (site: Site) =>
  (await site.sql('select name from taken_files order by id')).map(({ name }) => name);

async function send(name: string) {
  writeFileSync(join(share, 'incoming', name), 'Dear fund,\n');
  await eventually(`the receipt for ${name}`, () => existsSync(join(share, 'answers', `${name}.receipt.json`)));
}

beforeAll(async () => {
  [live, copy] = await Promise.all([Site.embedded(), Site.embedded()]);
  mkdirSync(join((share = join(live.directory, 'share')), 'incoming'), { recursive: true });
  await live.json(
    'drop',
    'add',
    'ca',
    '--path',
    share,
    '--estate',
    '21040',
    '--poll-seconds',
    '1',
    '--settle-seconds',
    '1',
  );
  await live.json('backup', join(live.directory, 'backup'));
  await copy.json('restore', join(live.directory, 'backup'));
  // As on another machine, only the mark in the drop itself can tell it of the live one.
  copy.env.TMPDIR = copy.directory;
});
afterAll(() => Promise.all([live.close(), copy.close()]));

test('a restored copy leaves the drop to the live installation, and takes over when that is killed', async () => {
  const watcher = live.start(['serve', '--port', '0']);
  await send('first.txt');
  const second = copy.start(['serve', '--port', '0']);
  expect((await eventually('the copy to be kept out', () => statusOf(copy))).error).toContain('Another Claimwire');
  await send('second.txt');
  await watcher.stop('SIGKILL');
  await send('third.txt');
  expect([await takenBy(live), await takenBy(copy)]).toEqual([['first.txt', 'second.txt'], ['third.txt']]);
  await second.stop();
  expect(readdirSync(share).sort()).toEqual(['answers', 'incoming', 'rejects']);
});

test('a command on a folder that was copied while its server ran leaves the original alone', async () => {
  const folder = join(live.directory, 'copied');
  await live.sql('checkpoint');
  // A running server, and the watchdog of the one that was killed above, make and remove files meanwhile.
  await eventually('a whole copy', () => {
    try {
      rmSync(folder, { recursive: true, force: true });
      cpSync(live.data, folder, { recursive: true });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      return false;
    }
  });
  expect((await live.run('submit', live.file('trial.txt', 'A trial.'), '--data', folder)).status).toBe(1);
  expect(await live.sql(`select from submissions where name = 'trial.txt'`)).toEqual([]);
});
