import type { IsoDate } from '@claimwire/calendar';
import type { Entry, Posting } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import { cFieldsOf } from '@claimwire/uds-activity';
import { Claim, claimantIn, coverageIn, locationIn, type Estate } from '@claimwire/uds-claims';
import {
  checkWord,
  claimKinds,
  detailOf,
  FIRST_PENDING_ID,
  FundFold,
  isLevel,
  isPayment,
  isTransfer,
  marksAtCap,
  noFigures,
  premiumDeductibleOf,
  statusAfter,
  type ClaimDetail,
  type ClaimKind,
} from '@claimwire/uds-ledger';
import { fundActivity } from '@claimwire/uds-records';
import { draftFor } from '@claimwire/uds-reports';

const c = fundActivity.fields;

/** One C record of a past file. */
export interface PastRecord {
  line: number;
  text: string;
  kind: ClaimKind;
  part: string;
  date: IsoDate;
  cents: Cents;
}

type Fields = Record<string, string>;

function fieldsIn(text: string, keys: readonly (keyof typeof c)[], differsFrom?: string): Fields {
  const given = keys.filter(
    (key) =>
      c[key].raw(text) !== (differsFrom ? c[key].raw(differsFrom) : c[key].default) &&
      (differsFrom || c[key].raw(text).trim() !== ''),
  );
  return Object.fromEntries(given.map((key) => [key, String(c[key].value(text) ?? '')]));
}

/** A day's closes and reopenings come in any order in a file, and must alternate in the books. */
function alternating(records: readonly PastRecord[], closed: boolean): PastRecord[] {
  const rest = records.toSorted((a, b) => a.date.localeCompare(b.date));
  const ordered: PastRecord[] = [];
  while (rest.length > 0) {
    const record = rest.shift() as PastRecord;
    const status = statusAfter(record.kind);
    if (!status || (status === 'closed') !== closed) {
      ordered.push(record);
      if (status) closed = status === 'closed';
      continue;
    }
    const opposite = rest.findIndex(
      ({ kind, date }) => date === record.date && (statusAfter(kind) ?? status) !== status,
    );
    if (opposite >= 0) rest.splice(opposite + 1, 0, record);
  }
  return ordered;
}

/** Turns one claim's past C records, a file at a time, into the entries that would have given them. */
export class PastClaim {
  readonly fold: FundFold;
  private fresh: Entry[] = [];
  private serial = 0;
  /** The money that has been neither voided nor recoded away. */
  private readonly live: { id: string; key: string; part: string }[] = [];
  private readonly pictured = new Set<string>();
  /** The 090s and 091s of the latest file that had any, or the claim's snapshots. */
  private marks: PastRecord[] = [];

  constructor(
    private readonly estate: Estate,
    readonly claim: Claim,
    earlier: readonly Entry[],
  ) {
    this.fold = new FundFold(claim.closedAtFirst).applyAll(earlier);
  }

  take(records: readonly PastRecord[], through: IsoDate): Posting[] {
    const snapshots = records.filter(({ kind }) => kind.endsWith('reserve'));
    const moves = new Map<string, string>();
    const transactions = alternating(
      records.filter(({ kind }) => !isLevel(kind) && kind !== 'memo'),
      this.fold.closed,
    );
    this.takeTransactions(transactions, snapshots, moves);
    const postings = this.settle();
    if (snapshots.length > 0) postings.push(...this.takeSnapshots(snapshots, moves, through));
    const marks = records.filter(({ kind }) => kind.startsWith('at-cap'));
    if (snapshots.length + marks.length > 0) this.marks = marks;
    this.takeDescriptions(records, through);
    return [...postings, ...this.settle()];
  }

  /** The fund's own word on the cap, where the figures alone would not give the last file's 090s and 091s. */
  finish(through: IsoDate): Posting[] {
    const found = marksAtCap(this.estate, this.fold, () => [this.fold, []]).map(({ part }) => part);
    if (this.marks.some(({ kind, part }) => kind !== 'at-cap' || !found.includes(part)))
      for (const mark of this.marks) this.add({ ...mark, date: through }, {});
    return this.settle();
  }

  private takeTransactions(
    records: readonly PastRecord[],
    snapshots: readonly PastRecord[],
    moves: Map<string, string>,
  ): void {
    const movedOut: PastClaim['live'] = [];
    const unmatched: [PastRecord, ClaimDetail][] = [];
    for (const record of records) {
      const { text, kind, part, cents, date, line } = record;
      const fields = fieldsIn(text, ['payeeName1', ...cFieldsOf.fields]);
      const comment = fields.transactionComment ?? '';
      const detail: ClaimDetail = {
        id: `C of ${date}, line ${line}`,
        fields,
        to: isTransfer(kind) ? locationIn(text) : undefined,
      };
      const { column, draws } = claimKinds[kind];
      const keyOf = (amount: Cents): string => `${kind} ${amount} ${checkWord(fields.checkNumber ?? '')}`;
      const takeFrom = (list: PastClaim['live'], amount: Cents, on?: string): PastClaim['live'][number] | undefined => {
        const at = list.findIndex((each) => each.key === keyOf(amount) && each.part === (on ?? each.part));
        return at < 0 ? undefined : list.splice(at, 1)[0];
      };
      const leaving = /^CORRECTION: MOVED TO/.test(comment) ? takeFrom(this.live, -cents, part) : undefined;
      const arriving = /^CORRECTION: MOVED FROM/.test(comment) ? takeFrom(movedOut, cents) : undefined;
      const mayVoid =
        !leaving && !arriving && isPayment(kind) && cents < 0 && !/REIMBURS|OVERPAY|DUPLICATE|REFUND/.test(comment);
      const voided = mayVoid ? takeFrom(this.live, -cents, part) : undefined;
      if (leaving) movedOut.push(leaving);
      if (arriving) moves.set(arriving.part, part);
      if (leaving || arriving) Object.assign(detail, { id: (leaving ?? arriving)?.id, moved: leaving ? 'out' : 'in' });
      if (voided) detail.voids = voided.id;
      if (mayVoid && !voided) {
        unmatched.push([record, detail]);
        continue;
      }
      // A file does not say what a payment drew. One that left a reserve behind is taken to have drawn all of it.
      const reserve = draws === 'lossReserve' ? 'reserve' : 'expense-reserve';
      if (
        draws &&
        cents > 0 &&
        !detail.moved &&
        snapshots.some((each) => each.kind === reserve && each.part === part && each.cents > 0)
      )
        detail.drew = cents;
      if (kind === 'premium-deductible' && cents > 0 && cents < (premiumDeductibleOf(this.estate)?.cents ?? 0))
        detail.closes = true;
      if (column && !leaving && !voided) this.live.push({ id: detail.id as string, key: keyOf(cents), part });
      this.add(record, detail);
    }
    // A void may be listed above its payment. What matches nothing even now is a reimbursement.
    for (const [record, detail] of unmatched) {
      const key = `${record.kind} ${-record.cents} ${checkWord(detail.fields?.checkNumber ?? '')}`;
      const at = this.live.findIndex((each) => each.key === key && each.part === record.part);
      const paid = this.fresh.find(
        (entry) => at >= 0 && detailOf(entry).id === this.live[at].id && entry.date <= record.date,
      );
      this.add(record, { ...detail, voids: paid && this.live.splice(at, 1)[0].id });
    }
  }

  private takeSnapshots(
    snapshots: readonly PastRecord[],
    moves: ReadonlyMap<string, string>,
    date: IsoDate,
  ): Posting[] {
    const { claim, fold } = this;
    const note = { line: snapshots[0].line, date, cents: 0 };
    const given = new Set(snapshots.map(({ part }) => part));
    if (fold.closed && snapshots.some(({ cents }) => cents > 0)) this.add({ ...note, kind: 'reopen', part: '' }, {});
    for (const part of new Set([...claim.parts.keys(), ...Object.keys(fold.position.parts)])) {
      const isUnused = snapshots.every((each) => each.part !== part || each.cents === 0);
      // The files show a recode only by what it moved, or by a coverage that gives way to another.
      const others = [...given].filter((other) => other !== part && claimantIn(other) === claimantIn(part));
      const heir = given.has(part)
        ? undefined
        : (others.find((other) => !claim.parts.has(other)) ?? (this.pictured.has(part) ? others[0] : undefined));
      const to = isUnused ? (moves.get(part) ?? heir) : undefined;
      if (to && coverageIn(part) && !fold.position.parts[part]?.recodedOn)
        this.add({ ...note, kind: 'recode', part }, { to });
    }
    const postings = this.settle();
    for (const [part, { lossReserve, expenseReserve }] of Object.entries(fold.position.parts)) {
      if (given.has(part) || !this.pictured.has(part)) continue;
      if (lossReserve > 0) this.add({ ...note, kind: 'reserve', part }, {});
      if (expenseReserve > 0) this.add({ ...note, kind: 'expense-reserve', part }, {});
    }
    for (const snapshot of snapshots) {
      const figures = fold.position.parts[snapshot.part] ?? (claim.parts.has(snapshot.part) ? noFigures() : undefined);
      if (figures?.[snapshot.kind === 'reserve' ? 'lossReserve' : 'expenseReserve'] !== snapshot.cents)
        this.add({ ...snapshot, date }, {});
      this.pictured.add(snapshot.part);
    }
    return [...postings, ...this.settle()];
  }

  /** Where the fund reported a name, an address or a code otherwise than the receiver's record has it, that goes on. */
  private takeDescriptions(records: readonly PastRecord[], date: IsoDate): void {
    for (const { part, text, line } of new Map(records.map((record) => [claimantIn(record.part), record])).values()) {
      const ours = draftFor(this.estate, this.claim, this.fold.position, part).join('');
      const [claim, claimant] = [
        fieldsIn(text, cFieldsOf.claimFields, ours),
        part ? fieldsIn(text, cFieldsOf.claimantFields, ours) : {},
      ];
      if (Object.keys({ ...claim, ...claimant }).length > 0)
        this.add(
          { kind: 'memo', part, date, cents: 0, line },
          { claim, claimant, reason: 'As reported before moving in' },
        );
    }
  }

  private add({ kind, part, date, cents, line }: Omit<PastRecord, 'text'>, detail: ClaimDetail): void {
    this.fresh.push({
      account: this.claim.account,
      kind,
      part,
      date,
      cents,
      line,
      detail: JSON.stringify(detail),
      id: FIRST_PENDING_ID + this.serial++,
      batchId: 0,
    });
  }

  private settle(): Posting[] {
    const { fresh } = this;
    this.fresh = [];
    this.fold.applyAll(fresh);
    return fresh.map((entry) => ({ ...entry, batchId: undefined }));
  }
}
