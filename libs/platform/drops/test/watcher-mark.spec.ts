import { mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FolderPlace } from '../src/places/folder-place';
import { WatcherMark } from '../src/places/watcher-mark';

test('a mark from another machine keeps a copy out for as long as it is renewed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'claimwire-test-'));
  const place = await FolderPlace.open(folder, false);
  const markOf = (installation: string, subject = 'incoming') =>
    new WatcherMark({ subject, installation, staleSeconds: 1 });
  const renewElsewhere = (count: number) => {
    const [name] = readdirSync(folder);
    renameSync(join(folder, name), join(folder, name.replace(/\w+-\d+-1-\d+$/, `elsewhere-1-1-${count}`)));
  };
  const copy = markOf('copy');
  expect(await markOf('live').hold(place)).toBe(true);
  for (const count of [2, 3]) {
    renewElsewhere(count);
    expect(await copy.hold(place)).toBe(false);
    await sleep(1100);
  }
  const unrelated = markOf('third', 'other folder');
  expect([await unrelated.hold(place), await copy.hold(place), readdirSync(folder).length]).toEqual([true, true, 2]);
  rmSync(folder, { recursive: true });
});
