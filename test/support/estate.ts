import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './command';
import type { Site } from './site';

export const udsSample = (name: string) => join(ROOT, 'samples', 'uds', name);

export function addEstate(site: Site, naic = '21040', role = 'fund', liquidated = '2018-01-01') {
  return site.json(
    'estate',
    'add',
    naic,
    '--name',
    'Example Mutual',
    '--liquidated',
    liquidated,
    '--role',
    role,
    '--us',
    role === 'fund' ? 'NY10' : 'CA01',
  );
}

/** Runs the UDS samples' tour on a site, and gives the C files that come of it, by name. */
export async function runUdsTour(site: Site) {
  for (const { run, today } of JSON.parse(readFileSync(udsSample('demo.json'), 'utf8')).steps) {
    const args = run.map((word: string) => word.replace('{samples}', udsSample('')).replace('{out}', site.out));
    await site.json(...args, ...(today ? ['--today', today] : []));
  }
  const names = readdirSync(site.out).filter((name) => name.startsWith('21040C'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(site.out, name), 'latin1')]));
}

/** Worked out by hand from the two activity samples. */
export const TOUR_TOTALS = {
  lossReserve: '74380.00',
  expenseReserve: '1550.00',
  lossPaid: '12404.00',
  expensePaid: '450.00',
  recovered: '600.00',
  returnPremiumPaid: '671.00',
};

/** Has the database write every event twice, and keep a copy of each in `sent`. */
export async function doubleEveryEvent(site: Site) {
  await site.json('held', 'list');
  await site.sql(`
    create table sent (like outbox);
    create function twice() returns trigger language plpgsql as $$
    begin
      insert into sent select new.*;
      insert into outbox (service, owner, event) values (new.service, new.owner, new.event);
      return null;
    end $$;
    create trigger twice after insert on outbox for each row when (pg_trigger_depth() = 0) execute function twice();`);
}

/** Sends every event that was ever written once more, newest first. */
export function repeatEveryEvent(site: Site) {
  return site.sql(
    `drop trigger twice on outbox; insert into outbox (service, owner, event) select service, 0, event from sent order by id desc`,
  );
}
