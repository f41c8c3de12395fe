import { writeInto } from '@claimwire/settings';
import { generateUds } from '@claimwire/uds-records';
import { join } from 'node:path';
import { addEstate, Site } from '../support';

let receiver: Site, fund: Site;
beforeAll(async () => ([receiver, fund] = await Promise.all([Site.embedded(), Site.embedded()])));
afterAll(() => Promise.all([receiver.close(), fund.close()]));

const troubles = ({ batches }: any) =>
  batches.filter((batch: any) => batch.status !== 'accepted').map((batch: any) => [batch.file, batch.findingCounts]);

test('two installations exchange A, B, F, G, I and M, then six months of C, and agree to the cent', async () => {
  await Promise.all([addEstate(receiver, '21040', 'receiver'), addEstate(fund)]);
  const own = await writeInto(join(receiver.directory, 'own'), async (output) => {
    for (const [at, type] of (['A', 'B', 'F', 'G', 'I', 'M'] as const).entries())
      await generateUds({ type, records: 60, seed: 5, batchNumber: at + 1 }, output);
  });
  const sent = await receiver.json('submit', ...own, '--out', receiver.out);
  const outgoing = sent.batches
    .flatMap((batch: any) => batch.outputs)
    .filter((path: string) => !path.includes('.findings.'));
  expect([troubles(sent), outgoing.length]).toEqual([[], 7]);
  // Last first, so that everything waits for the A file.
  expect(troubles(await fund.json('submit', ...outgoing.reverse()))).toEqual([]);

  const known = (await fund.json('balances', '--estate', '21040')).claims
    .filter((claim: any) => claim.claim)
    .slice(0, 3);
  const parts = [];
  for (const { claim } of known)
    parts.push({ claim, ...(await fund.json('claim', 'show', '--estate', '21040', '--claim', claim)).parts[0] });
  for (const [month, through] of ['01-31', '02-28', '03-31', '04-30', '05-31', '06-30'].entries()) {
    const day = (date: number, back = 0) => `2018-0${Math.max(1, month + 1 - back)}-${date}`;
    const rows = parts.flatMap(({ claim, claimant, coverage }, at) => {
      const row = (id: string, action: string, date: string, amount: string, check = '') =>
        [
          `${id}${month}-${at}`,
          21040,
          claim,
          claimant,
          coverage,
          action,
          date,
          amount,
          check,
          check && 'ARDEN',
          ...(action === 'payment' ? [date, date] : ['', '']),
        ].join();
      const voids = month % 2 ? [row('v', 'void', day(13), '100.25', `${month}`)] : [];
      return [
        row('r', 'reserve', day(10), '900.00'),
        row('p', 'payment', day(11), '100.25', `${month + 1}`),
        row('late', 'payment', day(12, 1), '1.00', `9${month}`),
        ...voids,
      ];
    });
    const header = 'id,estate,claim,claimant,coverage,action,date,amount,check,payee,service_from,service_through';
    expect(troubles(await fund.json('submit', fund.file(`${month}.csv`, [header, ...rows].join('\n'))))).toEqual([]);
    const { outputs } = await fund.json(
      'report',
      'c',
      '--estate',
      '21040',
      '--through',
      `2018-${through}`,
      '--out',
      fund.out,
    );
    expect((await receiver.json('submit', ...outputs)).batches).toMatchObject([{ status: 'accepted', findings: [] }]);
  }
  const [ours, theirs] = await Promise.all([fund, receiver].map((site) => site.json('balances', '--estate', '21040')));
  expect(theirs).toEqual(ours);
  // For each of three claims: six payments of 100.25, three of them void, and six of 1.00.
  expect(ours.totals.lossPaid).toBe('920.25');
});
