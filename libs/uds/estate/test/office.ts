import { memorySinks } from '@claimwire/bytes';
import type { Verdict } from '@claimwire/standard';
import { verifyEstate } from '@claimwire/uds-reports';
import { Rehearsal } from '@claimwire/standard/testing';
import { sampleFile, type RecordType, type UdsHeader } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import { activity, uds } from '../src';
import { bufferSource } from '@claimwire/bytes';

export type Row = Record<string, string | number | undefined>;

export function csvOf(rows: Row[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => `"${row[column] ?? ''}"`))]
    .map((cells) => `${cells.join()}\n`)
    .join('');
}

export async function zipOf(files: Record<string, string>) {
  const written = new Map<string, Buffer>();
  await writeZip(
    await memorySinks(written)('zip'),
    Object.entries(files).map(([name, text]) => ({ name, chunks: () => [text] })),
  );
  return written.get('zip')!;
}

/** A C record cut by the positions in the manual's appendix, with no help from the product's layout. */
export function cutC(line: string) {
  const at = (from: number, through = from) => line.slice(from - 1, through).trimEnd();
  // prettier-ignore
  return {
    location: at(7, 10), coverage: at(11, 16), policy: at(17, 36), claim: at(37, 56), receiverClaim: at(57, 76), fundClaim: at(77, 96),
    insured: at(97, 126), claimant: at(157, 161), name1: at(162, 191), name2: at(192, 221), address1: at(222, 251), address2: at(252, 281),
    city: at(282, 306), state: at(307, 308), zip: at(309, 317), code: at(318, 320), date: at(321, 328), amount: at(329, 340),
    check: at(341, 352), payeeId: at(353, 362), payee1: at(363, 392), payee2: at(393, 422), recovery: at(425), suit: at(426), lossDate: at(428, 435),
    comment: at(436, 495), expense: at(496, 497), wcio: at(498, 525), longClaim: at(556, 585), service: at(586, 601), deductible: at(602),
  };
}

export type CRecord = ReturnType<typeof cutC>;
export const recordsIn = (file: Buffer) => file.toString('latin1').split('\r\n').slice(1, -2);

/** The named fields of each record, as a line of one of the manual's tables. Amounts lose their leading zeros. */
export const table = (records: CRecord[], ...fields: (keyof CRecord)[]) =>
  records.map((record) =>
    fields
      .map((field) => (field === 'amount' ? record.amount.replace(/^0+(?=\d)/, '') : record[field] || '-'))
      .join(' '),
  );

const opened: Office[] = [];
/** `npm run audit` opens offices too, outside Jest. */
const inJest = typeof afterEach === 'function';

// Whatever a test does, the kept tables must be what the journal comes to.
if (inJest)
  afterEach(async () => {
    for (const { rehearsal } of opened.splice(0)) expect(await rehearsal.differencesInKept('estate:21040')).toEqual([]);
  });

/** A fund's or a receiver's Claimwire, in memory. Estate 21040 was liquidated on 2018-01-01. */
export class Office {
  readonly rehearsal = new Rehearsal([uds, activity], '2019-12-31');
  /** Every finding's code so far. */
  readonly codes: string[] = [];
  private batchNumbers = new Map<string, number>();
  private ids = 0;

  constructor(readonly us = 'NY10') {
    if (inJest) opened.push(this);
  }

  static async fund(settings: Row = {}) {
    const office = new Office(String(settings.us ?? 'NY10'));
    await office.addEstate({ role: 'fund', ...settings });
    return office;
  }

  static async receiver(settings: Row = {}) {
    const office = new Office('CA01');
    await office.addEstate({ role: 'receiver', ...settings });
    return office;
  }

  addEstate(settings: Row) {
    return this.rehearsal.run('estate add', {
      naic: '21040',
      name: 'Example Mutual',
      liquidated: '2018-01-01',
      us: this.us,
      ...settings,
    });
  }

  run(
    command: string,
    args: Record<string, unknown> = {},
    files: { name: string; content: Buffer | string }[] = [],
  ): Promise<{ data: any; text: string; outputs: Map<string, Buffer> }> {
    return this.rehearsal.run(
      command,
      { [/^estate (?!move)/.test(command) ? 'naic' : 'estate']: '21040', ...args },
      files.map(({ name, content }) => bufferSource(name, content)),
    );
  }

  async submit(name: string, content: Buffer | string): Promise<Verdict & { files: Map<string, Buffer> }> {
    const { batches, outputs } = await this.rehearsal.submit(name, content);
    this.codes.push(...batches.flatMap((batch) => Object.keys(batch.findingCounts)));
    return { ...batches[0], files: outputs };
  }

  /** Submits a UDS file with its sender's next batch number. A C file covers January 2018 unless told otherwise. */
  send(type: RecordType, records: Row[] = [{}], changes: Partial<UdsHeader> = {}) {
    const way =
      type === 'C'
        ? { fromDate: '2018-01-01', throughDate: '2018-01-31' }
        : { recipient: this.us === 'CA01' ? 'NY10' : this.us };
    const sender = changes.sender ?? (type === 'C' ? 'NY10' : 'CA01');
    const batchNumber = changes.batchNumber ?? (this.batchNumbers.get(sender) ?? 0) + 1;
    this.batchNumbers.set(sender, batchNumber);
    const { name, content } = sampleFile(type, records as never, { ...way, batchNumber, ...changes });
    return this.submit(name, content);
  }

  /** Submits activity on claim 13456. Rows that move money get a check and a payee unless they have their own. */
  act(...rows: Row[]) {
    const filled = rows.map((row) => {
      const paid =
        /payment|expense$|recovery|reimburs|^return-premium|^(3|4|5|82|87)\d+$/.test(String(row.action)) &&
        row.action !== 'stop-payment';
      const money = paid ? { check: 1000 + this.ids, payee: 'ARDEN' } : {};
      return {
        id: `r${++this.ids}`,
        estate: '21040',
        claim: row.policy ? '' : '13456',
        date: '2018-05-10',
        ...money,
        ...row,
      };
    });
    return this.submit('activity.csv', csvOf(filled));
  }

  /** The same, and none may have a finding. */
  async post(...rows: Row[]) {
    expect((await this.act(...rows)).findings).toEqual([]);
  }

  /** The report must be what its preview showed. */
  async reportFile(through: string, fund?: string) {
    const previewed = (await this.run('report preview', { through, fund }).catch(() => undefined))?.data.digest;
    const [[name, content]] = (await this.run('report c', { through, previewed, fund })).outputs;
    return { name, content };
  }

  async report(through: string, fund?: string) {
    return recordsIn((await this.reportFile(through, fund)).content).map(cutC);
  }

  async totals(asOf?: string) {
    return (await this.run('balances', { asOf })).data.totals;
  }

  async verify() {
    const { rehearsal } = this;
    return [
      ...(await verifyEstate(rehearsal.book('estate:21040'))),
      ...(await rehearsal.differencesInKept('estate:21040')),
    ];
  }

  get holds() {
    return this.rehearsal.contents('estate:21040').holds;
  }
}

/** A fund that has the A records of claim 13456, one for each `claimant coverage`. */
export async function fundWith(parts: string[] = ['1 635005'], settings: Row = {}, more: Row = {}) {
  const fund = await Office.fund(settings);
  const records = parts.map((part) => ({
    claimantNumber: part.split(' ')[0],
    coverageCode: part.split(' ')[1],
    ...more,
  }));
  expect((await fund.send('A', records)).status).toBe('accepted');
  return fund;
}

export const service = { service_from: '2018-05-01', service_through: '2018-05-07' };
