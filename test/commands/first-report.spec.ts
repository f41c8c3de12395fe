import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { claimwire, ROOT, scratchDirectory } from '../support';

const directory = scratchDirectory();
afterAll(() => rmSync(directory, { recursive: true, force: true }));

test("the page that leads to a fund's first report runs as typed", async () => {
  cpSync(join(ROOT, 'samples'), join(directory, 'samples'), { recursive: true });
  const page = readFileSync(join(ROOT, 'docs', 'using', 'first-report.md'), 'utf8');
  for (const line of page.match(/^claimwire .*/gm)!) {
    const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));
    expect({ line, ...(await claimwire(words.slice(1), {}, directory)) }).toMatchObject({ line, status: 0 });
  }
  const report = readdirSync(join(directory, 'reports')).find((name) => name.startsWith('21040C'))!;
  // 11,480.00 paid and 75,920.00 reserved.
  expect(readFileSync(join(directory, 'reports', report), 'latin1')).toContain('00000008740000+');
});
