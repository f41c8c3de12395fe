import { displayCents } from '@claimwire/money';
import type { JudgeContext, Judgement } from '@claimwire/standard';
import type { DasFacts } from './check';
import { ControlFields, MAX_BATCH_NUMBER, yearOf, type Acceptance } from './control-fields';
import { isPrimary, isSubsequent } from './edits/added-county-edits';
import type { Line } from './edits/edit';
import { formRules } from './edits/form-rules';
import { judgeDesignations } from './judging/designations';
import { judgePayments } from './judging/payments';
import { Session, soundRecords } from './judging/session';
import { judgeSummaries } from './judging/summaries';
import { judgeSupplements } from './judging/supplements';
import { contractOwner, Kept, Posted } from './keys';
import { fundDesignation, type Designation } from './layouts';
import { sortedPages } from './sorting';

const COUNTER = { kind: Kept.batchNumber, owner: 'last', key: '' };
const SLICE_RECORDS = 4000;
const TOTAL_LABELS = {
  [Posted.payment]: 'Payments posted',
  [Posted.liability]: 'Supplemental liability posted',
  [Posted.premium]: 'Supplemental premium posted',
  [Posted.indemnity]: 'Supplemental indemnity posted',
};

/** By line. A record that was judged and rejected is there too, as undefined. */
type Acceptances = Map<number, Acceptance | undefined>;

export async function judge(context: JudgeContext): Promise<Judgement> {
  const { book, batch, findings } = context;
  const [last] = await book.records.find(COUNTER.kind, [COUNTER.owner]);
  const batchNumber = Number(last?.data ?? 0) + 1;
  if (batchNumber > MAX_BATCH_NUMBER) {
    findings.add(formRules.batchLimit, {
      message: `This provider has had ${MAX_BATCH_NUMBER} batches in ${yearOf(context)}.`,
    });
    return { accepted: 0, rejected: batch.total, held: 0, kept: false, whole: 'refused' };
  }
  const session = new Session(context, yearOf(context), batchNumber);
  const control = new ControlFields(context, batchNumber);
  const ahead: Acceptances = (batch.facts as DasFacts).hasSubsequentCounty
    ? await judgePrimariesAhead(context, session)
    : new Map();

  let accepted = 0;
  for await (const page of sortedPages(context.slices())) {
    const acceptances = await judgePage(session, page, ahead);
    accepted += page.filter((line) => !line.rejected).length;
    for (let at = 0; at < page.length; at += SLICE_RECORDS) {
      const stamped = page
        .slice(at, at + SLICE_RECORDS)
        .map((each) => control.stamp(each, acceptances.get(each.line) ?? ahead.get(each.line)));
      await context.keep(Buffer.from(stamped.join(''), 'latin1'));
    }
  }
  await book.records.put([{ ...COUNTER, line: 0, data: String(batchNumber) }], { forget: true });

  const figures = Object.entries(TOTAL_LABELS).flatMap(([kind, label]) => {
    const total = session.totals.get(kind);
    return total ? [{ label, value: displayCents(total.value) }] : [];
  });
  return { accepted, rejected: batch.total - accepted, held: 0, kept: accepted > 0, figures };
}

async function judgePage(session: Session, page: readonly Line[], ahead: Acceptances): Promise<Acceptances> {
  const waiting = page.filter(({ line }) => !ahead.has(line));
  for (const each of page) each.rejected ||= ahead.has(each.line) && !ahead.get(each.line);
  const acceptances = await judgeDesignations(session, soundRecords<Designation>(fundDesignation, waiting));
  await judgePayments(session, page);
  await judgeSupplements(session, page);
  await judgeSummaries(session, page);
  return acceptances;
}

/** A subsequent county may refer to a primary that sorts after it, so the policies with a primary are judged first. */
async function judgePrimariesAhead(context: JudgeContext, session: Session): Promise<Acceptances> {
  const judged: Acceptances = new Map();
  for await (const page of sortedPages(context.slices())) {
    const all = soundRecords<Designation>(fundDesignation, page);
    const policies = new Set(all.filter(({ record }) => isPrimary(record)).map(({ record }) => contractOwner(record)));
    const early = all.filter(({ record }) => policies.has(contractOwner(record)) && !isSubsequent(record));
    const accepted = await judgeDesignations(session, early);
    for (const { from } of early) judged.set(from.line, accepted.get(from.line));
  }
  return judged;
}
