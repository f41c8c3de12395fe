// The product: a fund and its receiver in memory, reached only by files and commands.
import type { Verdict } from '@claimwire/standard';
import { Office, cutC, recordsIn } from '../../libs/uds/estate/test/office';
import { claimKey, type Reported, type Settings } from './ledger/books';

export interface File {
  name: string;
  content: Buffer | string;
}

export interface Kept {
  to: Office;
  file: File;
  replacement: boolean;
}

export class Offices {
  /** The fund's C files, as they were first and last issued. */
  readonly firstIssued: File[] = [];
  readonly issued: { name: string; content: Buffer }[] = [];
  /** Every UDS file that an office has kept. */
  readonly kept: Kept[] = [];
  /** The id of the activity row at each `batch line` of the fund. */
  readonly rowIds = new Map<string, string>();
  /** The C record at each `batch line` of the receiver. */
  readonly reported = new Map<string, Reported>();

  private constructor(
    readonly fund: Office,
    readonly receiver: Office,
  ) {}

  static async open({ cap, premiumCap, deductible, adoptReserves }: Settings) {
    const limits = { cap: dollars(cap), premiumCap: dollars(premiumCap), deductible: dollars(deductible) };
    return new Offices(
      await Office.fund({ ...limits, adoptReserves, receiver: 'CA01' } as never),
      await Office.receiver(),
    );
  }

  set today(day: string) {
    this.fund.rehearsal.today = this.receiver.rehearsal.today = day;
  }

  async send(to: Office, file: File, replacement: boolean) {
    const verdict = await to.submit(file.name, file.content);
    if (verdict.records.accepted > 0) this.kept.push({ to, file, replacement });
    if (verdict.type === 'C')
      linesOf(file).forEach((line, at) => this.reported.set(`${verdict.id} ${at + 2}`, readC(line)));
    return verdict;
  }

  /** The open holds, each with the row of activity or the C record that it holds, if any. */
  holds(office: Office) {
    return office.holds
      .filter(({ outcome }) => !outcome)
      .map(({ id, batchId, line }) => ({
        id,
        row: office === this.fund ? this.rowIds.get(`${batchId} ${line}`) : undefined,
        record: office === this.fund ? undefined : this.reported.get(`${batchId} ${line}`),
      }));
  }
}

export const dollars = (cents?: number) => (cents === undefined ? undefined : (cents / 100).toFixed(2));
export const centsOf = (dollars: string) => Math.round(Number(dollars) * 100) || 0;

/** What became of each of a file's records, the first of which is on line 2. */
export function fatesIn({ findings, records }: Verdict) {
  const has = (line: number, severity: string) =>
    findings.some((each) => each.line === line && each.severity === severity);
  return Array.from({ length: records.total }, (_, at) =>
    has(at + 2, 'error') ? 'rejected' : has(at + 2, 'hold') ? 'held' : 'posted',
  );
}

const isoDate = (date: string) => date.replace(/(....)(..)(..)/, '$1-$2-$3');

export function readC(line: string): Reported {
  const { claim, policy, insured, claimant, coverage, code, date, amount, check } = cutC(line);
  // A mark for the whole claim may name any one of its coverages, as in 13.6, Q.5.
  const isWhole = code.startsWith('09') && coverage !== '';
  return {
    claim: claimKey({ claim, policy, insured }),
    claimant: isWhole ? 0 : Number(claimant),
    coverage: isWhole ? '' : coverage,
    code,
    date: isoDate(date),
    cents: Number(amount.slice(-1) + amount.slice(0, -1)) || 0,
    check: check.replace(/^0+/, ''),
  };
}

export const linesOf = ({ content }: File) => recordsIn(content as Buffer);
