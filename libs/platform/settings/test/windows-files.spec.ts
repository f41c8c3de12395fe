import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expandWildcards, whenReleased } from '../src/windows-files';

const heldFor = (tries: number, code: string) => async () => {
  if (tries-- > 0) throw Object.assign(new Error(code), { code });
  return 'renamed';
};

test('on Windows a file that is held for a moment is waited for, and nothing else is', async () => {
  await expect(whenReleased(heldFor(2, 'EPERM'), 'win32')).resolves.toBe('renamed');
  await expect(whenReleased(heldFor(1, 'ENOENT'), 'win32')).rejects.toThrow('ENOENT');
  await expect(whenReleased(heldFor(1, 'EPERM'), 'linux')).rejects.toThrow('EPERM');
});

test('on Windows wildcards name the files of a folder, in order and in either case', () => {
  const folder = mkdtempSync(join(tmpdir(), 'claimwire-test-'));
  const inFolder = (...names: string[]) => names.map((name) => join(folder, name));
  for (const path of inFolder('b (2).TXT', 'a.txt', 'atxt')) writeFileSync(path, '');
  mkdirSync(join(folder, 'folder.txt'));
  expect(expandWildcards(inFolder('*.txt', 'b (?).txt', '*.csv'), 'win32')).toEqual(
    inFolder('a.txt', 'b (2).TXT', 'b (2).TXT', '*.csv'),
  );
  expect(expandWildcards(inFolder('*.txt'), 'linux')).toEqual(inFolder('*.txt'));
  rmSync(folder, { recursive: true });
});
