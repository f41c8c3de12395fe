import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site } from '../support';

const FIXTURE = join(ROOT, 'test', 'fixtures', 'faulty-0.1.0');

test('a book in which 0.1.0 misfolded three claims is upgraded: they are listed, its files stand, and the next report is right', async () => {
  const site = await Site.embedded();
  const report = async (through: string) =>
    readFileSync(
      (await site.json('report', 'c', '--estate', '21040', '--through', through, '--out', site.out)).outputs[0],
    );
  const lossReserves = (file: Buffer) =>
    String(file)
      .split('\r\n')
      .filter((line) => line.slice(317, 320) === '130' && Number(line.slice(328, 339)) > 0)
      .map((line) => `${line.slice(36, 41)} ${Number(line.slice(328, 339)) / 100}`);
  try {
    expect((await site.json('restore', FIXTURE)).corrected).toEqual([
      // A late payment of 400.00 drew on a level that allowed for it already.
      'estate 21040: Claim 13456: loss reserve was 200.00, and is 600.00.',
      // A late reserve was older than a close.
      'estate 21040: Claim 20871: loss reserve was 9,000.00, and is 0.00.',
      // A new check was listed above the void that it follows.
      'estate 21040: Claim 31502: loss reserve was 500.00, and is 0.00.',
    ]);
    const june = await report('2018-06-30');
    expect(lossReserves(june)).toEqual(['13456 200', '20871 9000', '31502 500']);
    const sha256 = createHash('sha256').update(june).digest('hex');
    expect(readdirSync(join(FIXTURE, 'archive', sha256.slice(0, 2)))).toContain(sha256);
    expect(lossReserves(await report('2018-07-31'))).toEqual(['13456 600']);
    expect(await site.json('verify')).toMatchObject({ sound: true });
  } finally {
    await site.close();
  }
});
