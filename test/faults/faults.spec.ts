import { canMountDisk } from '../../tools/faults/rig';
import { runTrial } from '../../tools/faults/trial';
import { isLarge } from '../../tools/faults/workload';

const ONE_ROUND = { problems: [], submissions: 9, cFiles: 2 };

test('the embedded process and its Postgres lose and double nothing when they are killed', async () => {
  expect(await runTrial({ mode: 'embedded', faults: 4, seed: 1 })).toMatchObject(ONE_ROUND);
});

test('every run of 18 faults or more has a large estate among its whole rounds, and one of 1,000 has two', () => {
  const largeOf = (faults: number) =>
    Array.from({ length: Math.floor((2 * faults) / 9) }).filter((_, round) => isLarge(round, 2 * faults)).length;
  expect([17, 18, 100, 500, 1000].map(largeOf)).toEqual([0, 1, 1, 1, 2]);
});

const hasDisk = canMountDisk();
if (!hasDisk) console.warn('SKIPPED: the full-disk test mounts a small tmpfs, which needs root on Linux.');

(hasDisk ? test : test.skip)('a full disk loses and doubles nothing, and work goes on once there is room', async () => {
  expect(await runTrial({ mode: 'disk', faults: 2, seed: 1 })).toMatchObject(ONE_ROUND);
});

test('the fault test notices a ledger that posts twice, and an outbox that loses an event', async () => {
  const sabotage = `do $$ begin
    alter table postings drop constraint postings_pkey;
    insert into tap.doubling default values;
    create function lose() returns trigger language plpgsql as 'begin
      return case when (select origin from submissions where id = (new.event->>''submissionId'')::int) <> ''step 9'' then new end;
    end';
    create trigger lose before insert on outbox for each row execute function lose();
  end $$`;
  const { problems } = await runTrial({ mode: 'embedded', faults: 1, seed: 1, sabotage });
  expect(problems).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^postings of step \d: {"count":2}/),
      expect.stringMatching(/^No answer to .*step 9/),
      expect.stringMatching(/\(step 9, no book yet\) is stuck at the event file.archived/),
    ]),
  );
});
