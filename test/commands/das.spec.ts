import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site } from '../support';

const sample = (name: string) => join(ROOT, 'samples', 'das', name);

describe('the DAS samples, through the command', () => {
  let site: Site;
  beforeAll(async () => void (site = await Site.embedded()));
  afterAll(() => site.close());

  const submit = async (name: string, today: string, ...more: string[]) =>
    (await site.json('submit', sample(name), '--today', today, '--out', site.out, ...more)).batches[0];
  const output = (name: string) => readFileSync(join(site.out, name), 'latin1').split(/\r?\n/).slice(0, -1);

  it('are judged against what came before, answered and reconciled', async () => {
    const tables = ['providers.csv', '2010_A00030_InsuranceOffer_Sample.txt', '2010_A00200_Date_Sample.txt'];
    await site.json('reference', 'load', ...tables.map(sample));
    expect(await submit('fall.txt', '2009-10-15')).toMatchObject({ standard: 'das', status: 'accepted', findings: [] });
    expect((await submit('fall.txt', '2009-10-16')).status).toBe('duplicate');
    expect((await submit('spring.txt', '2010-03-20', '--dry-run')).status).toBe('partial');

    const { records, findings } = await submit('spring.txt', '2010-03-20');
    expect(records).toEqual({ total: 12, accepted: 8, rejected: 4, held: 0 });
    expect(findings.map(({ line, code }: any) => `${line} ${code}`)).toEqual([
      '2 das.cutoff.changed',
      '4 das.cutoff.late',
      '6 das.payment.below-zero',
      '7 das.field.format',
      '10 das.record.not-validated',
      '12 das.book.paid-differs',
    ]);
    expect(['acp', 'rej', 'fun'].map((kind) => output(`spring.txt.${kind}`).length)).toEqual([8, 4, 2]);
    // The second batch, since a duplicate and a dry run take no number; first accepted in the fall.
    const [changed] = output('spring.txt.fun');
    expect([changed.slice(554, 580), changed.slice(580, 592)]).toEqual(['032020102010000200000001NI', '101520090001']);

    const report = await site.json(
      'report',
      'book-of-business',
      '--provider',
      'PF',
      '--year',
      '2010',
      '--out',
      site.out,
    );
    expect(report.totals).toEqual({ reportedPaid: '2800.00', ledgerPaid: '2760.00' });
    expect(output('book-of-business-PF-2010.csv').slice(1)).toEqual([
      '20,101,0004102,2010,Paid amount,1000.00,960.00,40.00',
    ]);
  });
});
