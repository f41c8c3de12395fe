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

/** One of an office's two funds. Its commands name it, and it sees only the holds of what was sent to it. */
class OneOfTwo extends Office {
  private readonly batches = new Set<number>();

  constructor(
    us: string,
    override readonly rehearsal: Office['rehearsal'],
  ) {
    super(us);
  }

  override run(...[command, args, files]: Parameters<Office['run']>) {
    return super.run(command, command.startsWith('held') ? args : { fund: this.us, ...args }, files);
  }

  override async submit(name: string, content: Buffer | string) {
    const verdict = await super.submit(name, content);
    this.batches.add(verdict.id!);
    return verdict;
  }

  override get holds() {
    return super.holds.filter(({ batchId }) => this.batches.has(batchId));
  }
}

/** Sets a fund up: in a new system, or beside another fund. */
async function openFund(
  { us, lineCaps, cap, premiumCap, deductible, premiumDeductible, ...more }: Settings,
  beside?: Office,
) {
  const fund = us ? new OneOfTwo(us, (beside ?? new Office()).rehearsal) : new Office();
  const amounts = Object.entries({ cap, premiumCap, deductible, premiumDeductible });
  await fund.addEstate({
    ...{ role: 'fund', receiver: 'CA01', ...(more as object) },
    ...Object.fromEntries(amounts.map(([name, cents]) => [name, dollars(cents)])),
    lineCaps:
      lineCaps &&
      Object.entries(lineCaps)
        .map(([line, cents]) => `${line}=${dollars(cents)}`)
        .join(),
  });
  return fund;
}

export class Offices {
  /** The fund's C files, as they were first and last issued. */
  readonly firstIssued: File[] = [];
  readonly issued: { name: string; content: Buffer }[] = [];
  /** Every UDS file that an office has kept. */
  kept: Kept[] = [];
  /** All that the receiver has sent to the fund. */
  readonly fromReceiver: File[] = [];
  /** The batch of each file of activity that was no duplicate. */
  readonly activityBatches: number[] = [];
  /** The id of the activity row at each `batch line` of the fund. */
  readonly rowIds = new Map<string, string>();
  /** The C record at each `batch line` of the receiver. */
  readonly reported = new Map<string, Reported>();

  private constructor(
    public fund: Office,
    readonly receiver: Office,
    private readonly settings: Settings,
  ) {}

  readC = (line: string) => readC(line, Boolean(this.settings.capPer));

  static async open(settings: Settings, beside?: Offices) {
    return new Offices(await openFund(settings, beside?.fund), await Office.receiver(), settings);
  }

  /** Gives the fund a new system, which has only the receiver's files. */
  async replaceFund() {
    const old = this.fund;
    this.fund = await openFund(this.settings);
    this.today = old.rehearsal.today;
    this.rowIds.clear();
    this.kept = this.kept.filter(({ to }) => to !== old);
    for (const { name, content } of this.fromReceiver) await this.fund.submit(name, content);
  }

  set today(day: string) {
    this.fund.rehearsal.today = this.receiver.rehearsal.today = day;
  }

  async send(to: Office, file: File, replacement: boolean) {
    const verdict = await to.submit(file.name, file.content);
    if (verdict.records.accepted > 0) this.kept.push({ to, file, replacement });
    if (verdict.type === 'C')
      linesOf(file).forEach((line, at) => this.reported.set(`${verdict.id} ${at + 2}`, this.readC(line)));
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

/** `perClaimant` where the fund's caps are for each claimant. */
function readC(line: string, perClaimant = false): Reported {
  const { claim, policy, insured, claimant, coverage, code, date, amount, check } = cutC(line);
  // A mark may name any one of the coverages under its cap, as in 13.6, Q.5.
  const isMark = code.startsWith('09') && code !== '099';
  const isWhole = isMark && coverage !== '' && !perClaimant;
  return {
    claim: claimKey({ claim, policy, insured }),
    claimant: isWhole ? 0 : Number(claimant),
    coverage: isMark ? '' : coverage,
    code,
    date: isoDate(date),
    cents: Number(amount.slice(-1) + amount.slice(0, -1)) || 0,
    check: check.replace(/^0+/, ''),
  };
}

export const linesOf = ({ content }: File) => recordsIn(content as Buffer);
