import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, freePort, ROOT, Site, udsSample } from '../support';

let site: Site;
beforeAll(async () => {
  site = await Site.embedded();
});
afterAll(() => site.close());

test('a process is not ready while its archive is a link to a volume that is not mounted', async () => {
  const [link, volume] = [join(site.directory, 'link'), join(site.directory, 'volume')];
  symlinkSync(volume, link);
  const server = site.start(['serve', '--port', '0'], { CLAIMWIRE_ARCHIVE: link });
  const probe = async () => {
    const reply = await fetch(`http://127.0.0.1:${await server.ready()}/readyz`);
    return [reply.status, await reply.text()];
  };
  expect(await probe()).toEqual([503, expect.stringContaining('No file can be stored in the archive')]);
  mkdirSync(volume);
  expect(await probe()).toEqual([200, 'Ready.\n']);
  await server.stop();
});

test('a backlog costs events in proportion to its files', async () => {
  await addEstate(site);
  await site.json('submit', udsSample('21040ACA01NY1000120180507.txt'));
  const files = Array.from({ length: 30 }, (_, at) =>
    site.file(
      `${at}.csv`,
      `id,estate,claim,claimant,coverage,action,date,amount,check,payee\nt${at},21040,20871,2,785050,payment,2018-06-15,10.00,${500 + at},ARDEN\n`,
    ),
  );
  const submit = site.start(['submit', ...files], { CLAIMWIRE_LOG_LEVEL: 'info' });
  expect(await submit.ended).toBe(0);
  // Archived, checked, due and judged once each, and posted and answered for two services each.
  expect(submit.stderr.split('Event handled.').length - 1).toBeLessThanOrEqual(10 * files.length);
});

test("a database's refusals are put in plain words", async () => {
  await site.sql(`create role guest login password 'synthetic'`);
  await site.sql('create database foreign_owned');
  const said = async (change: Partial<URL>) => {
    const url = String(Object.assign(new URL(site.postgres.url), change));
    const command = site.start(['migrate'], { DATABASE_URL: url });
    expect(await command.ended).toBe(2);
    return command.stderr;
  };
  expect(await said({ password: 'wrong' })).toContain('did not accept the user name and password');
  expect(await said({ pathname: '/other' })).toContain('has no database of the name');
  expect(await said({ port: String(await freePort()) })).toContain('Nothing listens at the host and port');
  expect(await said({ username: 'guest', password: 'synthetic', pathname: '/foreign_owned' })).toContain(
    'lacks a right',
  );
});

test("the Node versions that we ask for are TypeORM's", () => {
  const engines = (folder: string) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8')).engines.node;
  expect(engines('.')).toBe(engines('node_modules/typeorm'));
});
