import { Refusal } from '@claimwire/findings';
import { displayCents } from '@claimwire/money';
import { countOf, estateBook } from '@claimwire/standard';
import {
  isWorkersCompensation,
  nextBatchNumber,
  recordLocation,
  RecordScreen,
  totalledFields,
  UdsWriter,
  type CodesInForce,
} from '@claimwire/uds-records';
import type { Workbench } from '../options';
import type { Outcome } from '../outcome';
import { conversion } from '../rules';
import { isLocation, type BatchPlan } from './batch-plan';
import type { RejectedRows, RowFindings } from './rejected-rows';
import type { RowValues, UdsRowMaker } from './uds-row';

interface Fund {
  screen: RecordScreen;
  waiting: string[];
  writer?: UdsWriter;
}

export interface BatchParts {
  plan: BatchPlan;
  codes: CodesInForce;
  maker: UdsRowMaker;
  findings: RowFindings;
  rejects: RejectedRows;
  compensationFunds: readonly string[];
  /** Gives the number of the next file to be begun. */
  nextNumber(): number;
}

/** Where the findings of a row with no fund are made. Nothing is written to it. */
const NOWHERE = 'FC99';
const PROPERTY_AND_CASUALTY = '10';

/** The batches of one record type, one for each fund. A row is written only if it passes every edit. */
export class UdsBatches {
  private readonly funds = new Map<string, Fund>();
  total = 0;

  constructor(
    private readonly parts: BatchParts,
    private readonly bench: Workbench,
  ) {
    const odd = parts.compensationFunds.find((fund) => !isLocation(fund));
    if (odd) throw new Refusal(`${odd} is not a fund. Give --compensation-funds as a list such as NY11,PA11.`);
  }

  /** Returns whether the row passed. `findings` has begun the row, and then holds its reasons. */
  add(values: RowValues, asWritten?: Record<string, unknown>): boolean {
    const { plan, maker, findings } = this.parts;
    const recipient = plan.recipient || this.route(values);
    const location = recordLocation({ ...plan, recipient });
    values.naic ||= plan.naic;
    values.locationState ||= location.slice(0, 2);
    values.locationCode ||= location.slice(2);
    const fund = this.fund(recipient);
    const lines = maker.lines(values, asWritten);
    for (const line of lines) fund.screen.check(line, findings.line);
    if (findings.reasons.length > 0) return false;
    for (const line of lines) fund.waiting.push(line);
    return true;
  }

  async flush(): Promise<void> {
    for (const [recipient, fund] of this.funds) {
      if (fund.waiting.length > 0) await (await this.writerOf(recipient)).write(fund.waiting.splice(0));
    }
    await this.parts.rejects.flush();
  }

  /** With `evenIfEmpty`, a batch of no records is written. */
  async close(evenIfEmpty = false): Promise<Outcome> {
    const { plan, findings, rejects } = this.parts;
    await this.flush();
    if (evenIfEmpty) await this.writerOf(plan.recipient);
    const outcome = {
      standard: 'uds' as const,
      type: plan.type,
      book: estateBook(plan.naic),
      total: this.total,
      rejected: rejects.count,
    };
    const [figures, outputs]: [NonNullable<Outcome['figures']>, string[]] = [[], []];
    findings.begin(0);
    for (const [recipient, { screen, writer }] of this.funds) {
      if (!writer) continue;
      screen.end();
      const { name, records, totalCents } = await writer.close();
      const total = totalledFields[plan.type] ? `, total ${displayCents(totalCents)}` : '';
      figures.push({ label: `For ${recipient}`, value: countOf(records, 'record') + total });
      outputs.push(name);
    }
    return { ...outcome, findings, figures, outputs: [...outputs, ...(await rejects.close())] };
  }

  /** The row's own location; else as 6.6, Q.2 of the manual has it, the injured worker's state or the insured's. */
  private route(values: RowValues): string {
    const { findings, compensationFunds } = this.parts;
    const compensation = isWorkersCompensation(values.coverageCode ?? '');
    const state =
      values.locationState ||
      ((compensation && this.parts.plan.type !== 'B' ? values.claimantState : values.insuredState) ?? '');
    const special = compensation ? compensationFunds.find((fund) => fund.slice(0, 2) === state)?.slice(2) : undefined;
    const recipient =
      state + (values.locationCode?.padStart(2, '0').replace(/^00$/, '') || special || PROPERTY_AND_CASUALTY);
    if (state !== 'FC' && (this.funds.has(recipient) || isLocation(recipient))) return recipient;
    const message =
      state === ''
        ? 'The row has no state by which to find its fund.'
        : `No fund has the state and location ${recipient.slice(0, 30)}.`;
    findings.add(conversion.route, { line: findings.line, message });
    values.locationState = values.locationCode = '';
    return NOWHERE;
  }

  private fund(recipient: string): Fund {
    const { plan, codes, findings } = this.parts;
    const fund = this.funds.get(recipient) ?? {
      screen: new RecordScreen({ ...plan, recipient }, codes, findings),
      waiting: [],
    };
    this.funds.set(recipient, fund);
    return fund;
  }

  private async writerOf(recipient: string): Promise<UdsWriter> {
    const { plan, nextNumber } = this.parts;
    return (this.fund(recipient).writer ??= await UdsWriter.open(this.bench.output, {
      ...plan,
      recipient,
      batchNumber: nextNumber(),
    }));
  }
}

/** Gives `first`, and then each batch number after it. */
export function batchNumbers(first: number): () => number {
  let last: number | undefined;
  return () => (last = last === undefined ? first : nextBatchNumber(last));
}
