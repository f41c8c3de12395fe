import {
  addDrop,
  cancelDelivery,
  changeDrop,
  deliverReport,
  listDeliveries,
  listDrops,
  removeDrop,
  retryDelivery,
  type DropChange,
} from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ZipFile } from 'yazl';
import { addEstate, eventually, ROOT, Site, udsSample, type Running } from '../support';
import { installationOf } from '../support/installation';

const by = { actor: 'user admin' };
const CLAIMS = '21040ACA01NY1000120180507.txt';
const PARTLY_BAD = '21040ACA01NY1000520180604.txt';

let site: Site, installation: Installation, server: Running;

const folderOf = (drop: string, ...parts: string[]) =>
  join(site.data, drop === 'inbox' ? '' : `drops/${drop}`, ...parts);
const namesIn = (drop: string, folder: string) =>
  fs.existsSync(folderOf(drop, folder)) ? fs.readdirSync(folderOf(drop, folder)).sort() : [];
const arrivals = async (name: string) => (await site.sql('select from submissions where name = $1', [name])).length;
const sample = (name: string) => fs.readFileSync(udsSample(name), 'latin1');
const stateOf = async (name: string) => (await listDrops(installation)).find((drop) => drop.name === name);

function add(name: string, settings: DropChange = {}) {
  const quick = { pollSeconds: 1, settleSeconds: 1, limitedTo: ['estate:21040'] };
  return addDrop(installation, by, { name, kind: 'folder', ...quick, ...settings });
}

function put(drop: string, name: string, content: string | Buffer) {
  const path = folderOf(drop, drop === 'inbox' ? 'inbox' : 'incoming', name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content, 'latin1');
  return path;
}

async function delivered(drop: string, path: string) {
  await eventually(`${path} in ${drop}`, () => fs.existsSync(folderOf(drop, path)));
  return fs.readFileSync(folderOf(drop, path), 'latin1');
}

const batchesOf = async (drop: string, name: string, copy = '') =>
  JSON.parse(await delivered(drop, `answers/${name}.receipt${copy}.json`)).batches;

const routed = () =>
  eventually('every answer to be routed', async () => {
    const [{ count }] = await site.sql('select (select count(*) from answers) - count(*) as count from routed_answers');
    return Number(count) === 0;
  });

const issue = async (through: string) =>
  (await site.json('report', 'c', '--estate', '21040', '--through', through, '--out', site.out)).file;

beforeAll(async () => {
  site = await Site.embedded();
  await addEstate(site);
  await site.json('submit', udsSample(CLAIMS));
  installation = await installationOf(site);
});
afterAll(async () => {
  await installation?.close();
  await site.close();
});

describe('reports', () => {
  let april: string, may: string;

  test('one issued while nothing serves is delivered later, and one from before the drop is not', async () => {
    april = await issue('2018-04-30');
    await site.json('drop', 'add', 'receiver', '--estate', '21040', '--recipient', 'ca01', '--no-incoming');
    await add('hub', { recipients: ['*'] });
    await add('stranger', { recipients: ['CA01'], limitedTo: ['estate:33333'] });
    may = await issue('2018-05-31');
    await issue('2018-04-30');
    expect(await site.sql(`select from outbox where service = 'ingest'`)).toEqual([]);

    await (server = site.start(['serve', '--port', '0'])).ready();
    expect(await delivered('receiver', `outgoing/${may}`)).toBe(fs.readFileSync(join(site.out, may), 'latin1'));
    await routed();
    expect(await listDeliveries(installation)).toMatchObject([{ drop: 'receiver', name: may }]);
  });

  test('an earlier one is sent when asked for, once, and only where its recipient is', async () => {
    const [{ id, submissionId }] = (await site.json('delivery', 'send', april)).deliveries;
    await delivered('receiver', `outgoing/${april}`);
    expect(await deliverReport(installation, by, submissionId)).toMatchObject([{ id }]);
    await expect(deliverReport(installation, by, submissionId, 'stranger')).rejects.toThrow('does not deliver');
    await expect(deliverReport(installation, by, submissionId, 'inbox')).rejects.toThrow('does not deliver');
    const outsider = { ...by, books: ['estate:33333'] };
    await expect(deliverReport(installation, outsider, submissionId)).rejects.toThrow('is not an issued report');
    await expect(retryDelivery(installation, outsider, id)).rejects.toThrow(`There is no delivery ${id}.`);
    expect(await listDeliveries(installation, outsider)).toEqual([]);
  });

  test("a receiver's batch goes to its fund's drop, unless that waits to be asked", async () => {
    await addEstate(site, '44444', 'receiver');
    const limitedTo = ['estate:44444'];
    await add('office', { limitedTo });
    await add('ny', { limitedTo, recipients: ['NY10'] });
    await add('ny-by-hand', { limitedTo, recipients: ['NY10'], manual: true });
    await add('nj', { limitedTo, recipients: ['NJ10'] });
    const name = CLAIMS.replace('21040', '44444');
    put('office', name, sample(CLAIMS).replaceAll('21040', '44444'));
    expect(await delivered('ny', `outgoing/${name}`)).toMatch(/^HEADER02 +44444ACA01NY10001/);
    const deliveries = await listDeliveries(installation, { books: limitedTo });
    expect(deliveries.map(({ drop, name }) => `${drop} ${name}`)).toEqual([
      `office ${name}.receipt.json`,
      `ny ${name}`,
    ]);
  });
});

describe('taking files', () => {
  test.concurrent('the inbox answers in one sibling folder, and returns what it rejects in another', async () => {
    put('inbox', PARTLY_BAD, sample(PARTLY_BAD));
    put('inbox', 'letter.txt', 'Dear fund,\n');
    expect(await batchesOf('inbox', PARTLY_BAD)).toMatchObject([
      { status: 'partial', records: { total: 2, accepted: 1, rejected: 1, held: 0 } },
    ]);
    expect(await batchesOf('inbox', 'letter.txt')).toMatchObject([{ status: 'rejected' }]);
    expect(await delivered('inbox', `answers/${PARTLY_BAD}.findings.csv`)).toContain('555120');
    expect(namesIn('inbox', 'rejects')).toEqual(['letter.txt', 'letter.txt.findings.csv', 'letter.txt.findings.html']);
    expect([await delivered('inbox', 'rejects/letter.txt'), namesIn('inbox', 'inbox')]).toEqual(['Dear fund,\n', []]);

    const { id } = (await batchesOf('inbox', PARTLY_BAD))[0];
    // A handler writes its line after it has committed, and the last line may not be whole yet.
    const logged = (service: string) =>
      server.stderr
        .split('\n')
        .some((line) => line.includes(`"batchId":${id},`) && line.includes(`"service":"${service}"`));
    for (const service of ['ingest', 'validator', 'rules', 'ledger', 'reports'])
      await eventually(`${service} to log the batch`, () => logged(service));
  });

  test.concurrent('a file for an estate that may not send there is rejected', async () => {
    await add('foreign', { limitedTo: ['estate:33333'] });
    put('foreign', 'b.txt', sample('21040BCA01NY1000220180507.txt'));
    expect(await batchesOf('foreign', 'b.txt')).toMatchObject([{ status: 'rejected' }]);
    expect(await delivered('foreign', 'rejects/b.txt.findings.csv')).toContain('may not send for estate 21040');
    expect(await listDeliveries(installation, { drop: 'foreign', books: ['estate:21040'] })).toEqual([]);
  });

  test.concurrent("a provider's drop sets the year, and gets the standard's own answers", async () => {
    await add('crops', { limitedTo: ['provider:PF'], year: 2010 });
    put('crops', 'fall.txt', fs.readFileSync(join(ROOT, 'samples/das/fall.txt')));
    expect(await batchesOf('crops', 'fall.txt')).toMatchObject([{ book: 'provider:PF:2010' }]);
    expect(namesIn('crops', 'answers')).toEqual(expect.arrayContaining(['fall.txt.acp', 'fall.txt.rej']));
  });

  test.concurrent('each file of a ZIP is answered, and the ZIP is moved away', async () => {
    await add('zipped', { taken: 'done' });
    const zip = new ZipFile();
    for (const name of ['21040FCA01NY1000320180507.txt', '21040GCA01NY1000420180507.txt'])
      zip.addFile(udsSample(name), `${name[5]}.txt`);
    zip.end();
    put('zipped', 'both.zip', Buffer.concat(await (zip.outputStream as fs.ReadStream).toArray()));
    expect([await batchesOf('zipped', 'F.txt'), await batchesOf('zipped', 'G.txt')].flat()).toMatchObject([
      { type: 'F', status: 'accepted' },
      { type: 'G', status: 'accepted' },
    ]);
    expect([namesIn('zipped', 'incoming'), namesIn('zipped', 'done')]).toEqual([[], ['both.zip']]);
  });

  test.concurrent('a held batch is answered again, and no answer overwrites another', async () => {
    await add('early', { limitedTo: ['estate:55555'] });
    put('early', 'a.txt', sample(CLAIMS).replaceAll('21040', '55555'));
    expect(await batchesOf('early', 'a.txt')).toMatchObject([{ status: 'held' }]);
    await addEstate(site, '55555');
    expect(await batchesOf('early', 'a.txt', '-2')).toMatchObject([{ status: 'accepted' }]);
    expect(await batchesOf('early', 'a.txt')).toMatchObject([{ status: 'held' }]);
  });

  test.concurrent('unfinished files, links, pipes and folders are passed over', async () => {
    // The file that is cut short is taken after thirty times this, which a busy machine must not reach.
    await add('litter', { settleSeconds: 4 });
    const unfinished = { 'a.filepart': 'x', '.hidden': 'x', '~$book.xlsx': 'x', cut: sample(CLAIMS).slice(0, 900) };
    for (const [name, content] of Object.entries(unfinished)) put('litter', name, content);
    fs.symlinkSync(site.file('private.txt', 'private'), folderOf('litter', 'incoming/link.txt'));
    execFileSync('mkfifo', [folderOf('litter', 'incoming/pipe')]);
    put('litter', 'folder/inner.txt', 'x');
    put('litter', 'z.txt', 'the last\n');
    await batchesOf('litter', 'z.txt');
    expect(await site.sql(`select name from submissions where origin = 'drop litter'`)).toEqual([{ name: 'z.txt' }]);
  });

  test.concurrent('with a marker, a file waits for it, and both are then removed', async () => {
    await add('marked', { marker: '.done' });
    for (const name of ['first.txt', 'second.txt', 'second.txt.done']) put('marked', name, name);
    await batchesOf('marked', 'second.txt');
    expect([await arrivals('first.txt'), namesIn('marked', 'incoming')]).toEqual([0, ['first.txt']]);
  });

  test.concurrent('a file that is left is taken once, even by a new watcher, and again if it changes', async () => {
    await add('kept', { leave: true });
    put('kept', 'kept.txt', 'one\n');
    await batchesOf('kept', 'kept.txt');
    await changeDrop(installation, by, 'kept', { year: 2020 });
    put('kept', 'later.txt', 'later\n');
    await batchesOf('kept', 'later.txt');
    expect([await arrivals('kept.txt'), namesIn('kept', 'incoming')]).toEqual([1, ['kept.txt', 'later.txt']]);
    put('kept', 'kept.txt', 'another\n');
    expect(await delivered('kept', 'rejects/kept-2.txt')).toBe('another\n');
  });

  test.concurrent("a file that can't be moved away is not taken twice, and the drop says why", async () => {
    put('stuck', 'stuck.txt', 'stuck\n');
    fs.writeFileSync(folderOf('stuck', 'done'), 'a file where the folder should be');
    await add('stuck', { taken: 'done' });
    await batchesOf('stuck', 'stuck.txt');
    expect(await stateOf('stuck')).toMatchObject({
      state: 'failing',
      lastError: expect.stringContaining('not a folder'),
    });
    fs.rmSync(folderOf('stuck', 'done'));
    await eventually('the drop to recover', async () => (await stateOf('stuck'))?.state === 'working');
    expect([await arrivals('stuck.txt'), namesIn('stuck', 'done')]).toEqual([1, ['stuck.txt']]);
  });

  test.concurrent("a new file with a taken one's name, size and time is not deleted unread", async () => {
    await add('twins', { paused: true });
    const path = put('twins', 'twin.txt', 'new\n');
    await site.sql(
      `insert into taken_files (drop_id, name, stamp, sha256, submission_ids) select id, $1, $2, $3, '{}' from drops where name = 'twins'`,
      [basename(path), `4 ${fs.statSync(path).mtimeMs}`, createHash('sha256').update('old').digest('hex')],
    );
    await changeDrop(installation, by, 'twins', { paused: false });
    expect(await delivered('twins', 'rejects/twin.txt')).toBe('new\n');
  });
});

test('a delivery that fails is recorded, holds up no other, and can be cancelled and retried', async () => {
  put('blocked', 'blocked.txt', 'blocked\n');
  fs.writeFileSync(folderOf('blocked', 'answers'), 'a file where the folder should be');
  await add('blocked');
  const inState = (state: 'failing' | 'delivered', id?: number) =>
    eventually(state, async () => (await listDeliveries(installation, { drop: 'blocked', state, id }))[0]);
  const { id, name, status } = await inState('failing');
  expect([name, status]).toEqual([
    'blocked.txt.receipt.json',
    expect.stringMatching(/not a folder\. It has had \d tr/),
  ]);
  expect(namesIn('blocked', 'rejects')).toHaveLength(3);

  expect(await cancelDelivery(installation, by, id)).toMatchObject({ state: 'cancelled' });
  fs.rmSync(folderOf('blocked', 'answers'));
  await site.json('delivery', 'retry', String(id));
  await inState('delivered', id);

  // The sender still has it, so a second copy would only confuse.
  const again = await inState('delivered', (await retryDelivery(installation, by, id)).id);
  expect([again.id > id, again.deliveredAs, namesIn('blocked', 'answers')]).toEqual([true, name, [name]]);
  await removeDrop(installation, by, 'blocked');
  await expect(retryDelivery(installation, by, id)).rejects.toThrow('The drop blocked was removed.');
  expect(await server.stop()).toBe(0);
});
