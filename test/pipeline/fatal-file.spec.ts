import { createHash, randomBytes } from 'node:crypto';
import { addEstate, eventually, Site, udsSample } from '../support';
import { ACTIVITY_HEADER, rawWorkbook, textRow } from '../support/workbook';

let site: Site;
beforeAll(async () => {
  site = await Site.embedded();
  await addEstate(site);
});
afterAll(() => site.close());

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=80' };
const TEXTS = 3000;

/** A sound workbook whose texts don't fit the small heap. They are loaded when the row after `before` others needs the last. */
function heavyWorkbook(before: number) {
  const row = (id: string) => textRow(`${id},21040,13456,reserve,2018-05-10,5,,,635005`);
  const last = row('x').replace('<c t="inlineStr"><is><t>x</t></is></c>', `<c t="s"><v>${TEXTS}</v></c>`);
  const rows = Array.from({ length: before }, (_, at) => row(`t${at}`)).join('');
  const texts = Array.from(
    { length: TEXTS },
    () => `<si><t>${randomBytes(400).toString('hex').padEnd(30_000, 'x')}</t></si>`,
  );
  return rawWorkbook(`<s>${textRow(`${ACTIVITY_HEADER},coverage`)}${rows}${last}</s>`, {
    'xl/texts.xml': ['<sst>', ...texts, '<si><t>last</t></si></sst>'],
  });
}

/** Starts `serve` as a supervisor would, until it stays up and has done what is asked. Gives the number of deaths. */
async function deathsUntil(what: string, sql: string) {
  for (let deaths = 0; deaths < 6; deaths++) {
    const server = site.start(['serve', '--port', '0'], SMALL_HEAP);
    await eventually(what, async () => !server.alive || (await site.sql(sql)).length > 0);
    if (server.alive) return server.stop().then(() => deaths);
    await server.ended;
    expect(server.stderr).toContain('heap out of memory');
  }
  return Infinity;
}

test('a file that kills its handler three times becomes a dead letter, and can be replayed with more memory', async () => {
  await site.json('submit', udsSample('21040ACA01NY1000120180507.txt'));
  site.file('data/inbox/heavy.xlsx', await heavyWorkbook(1000));
  expect(await deathsUntil('a dead letter', 'select from dead_letters')).toBe(3);
  const { deadLetters } = await site.json('dead-letters', 'list');
  expect(deadLetters).toMatchObject([
    { service: 'validator', file: 'heavy.xlsx', error: expect.stringContaining('died 3 times') },
  ]);
  expect((await site.json('dead-letters', 'replay', String(deadLetters[0].id))).batches).toMatchObject([
    { status: 'accepted', records: { accepted: 1001 } },
  ]);
  expect(await site.sql('select from unfinished_tries')).toEqual([]);
});

test('a file in a drop that kills the process as it is opened is taken with its cause', async () => {
  const workbook = await heavyWorkbook(0);
  // As if it had killed two processes already.
  await site.sql('insert into unfinished_tries values ($1, 2)', [
    `ingest ${createHash('sha256').update(workbook).digest('hex')}`,
  ]);
  site.file('data/inbox/heavier.xlsx', workbook);
  const taken = `select from submissions where name = 'heavier.xlsx' and problem like '%died 3 times%'`;
  expect(await deathsUntil('the file to be taken', taken)).toBe(1);
});
