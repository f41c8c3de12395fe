import { childForms, formOf, isPremium, LRP, type Form, type Values } from '../forms';
import { hasError, isTrial, keysOf, Process, type Section, type Transaction } from '../section';
import { handlerOf } from '../sections';
import { keepingClaims } from '../sections/claims';
import { Act, read } from '../sections/handler';
import type { Judging } from '../state/judging';
import { rejectedAnswer, type Answer } from '../xml/response';
import { findAuthorization, keyChangeOf, useAuthorization } from './authorization';
import { deletes, perform } from './perform';

/** What a section takes from those above it. */
interface Scope {
  judging: Judging;
  ordinal: number;
  keys: Values;
  trial: boolean;
  /** One of them is being deleted. */
  doomed: boolean;
  authorization?: Values;
}

/** A section as it is stored now. */
function storedAnswer(judging: Judging, form: Form, sentKeys: Values): Answer {
  const handler = handlerOf(form);
  const stored = read(handler, judging, sentKeys) as Values;
  const keys = keysOf(form, stored, sentKeys);
  const described = handler.describe?.(judging, keys, stored);
  const flag = handler.isCancelled?.(judging, keys, stored) ? 'C' : 'Y';
  return {
    form,
    flag,
    keys,
    values: described ? Object.assign({}, stored, described) : stored,
    faults: [],
    children: [],
  };
}

function storedChildren(judging: Judging, parent: Form, keys: Values): Answer[] {
  const premium = keys.INSURANCE_PLAN_CD === LRP ? 'lrp-premium' : 'lgm-premium';
  const forms = (childForms[parent.subject] ?? []).filter((form) => !isPremium(form) || form.subject === premium);
  return forms.flatMap((form) =>
    (handlerOf(form).list?.(judging, keys) ?? []).map((values) => {
      const answer = storedAnswer(judging, form, keysOf(form, values, keys));
      return { ...answer, children: storedChildren(judging, form, answer.keys) };
    }),
  );
}

/**
 * Only the sum of a policy's payments has to stay above zero, so negative amounts come last. A disbursement comes after
 * its claim's indemnity, and goes before it.
 */
function turnOf({ form, values, process }: Section): number {
  const isDisbursement = form.subject === 'disbursement';
  if (isDisbursement && process === Process.delete) return 0;
  if ((values.PAID_AMOUNT ?? values.TOTAL_AMOUNT)?.[0] === '-') return 3;
  return isDisbursement ? 2 : 1;
}

/** Within a turn they are judged in the file's order, which the answers keep. */
function judgeChildren({ children }: Section, scope: Scope): Answer[] {
  const answers = new Array<Answer>(children.length);
  const order = children.map((_, at) => at).sort((a, b) => turnOf(children[a]) - turnOf(children[b]));
  for (const at of order) answers[at] = judgeSection(children[at], scope);
  return answers;
}

function judgeSection(section: Section, scope: Scope): Answer {
  if (hasError(section.faults)) return rejectedAnswer(section);
  const { judging } = scope;
  const { accepted } = judging;
  const { form, process, change, values } = section;
  const [handler, mark, step] = [handlerOf(form), accepted.mark(), { line: section.line }];
  const act = new Act(judging, section, scope.ordinal, keysOf(form, values, scope.keys));
  const reject = (): Answer => {
    accepted.undo(mark);
    return rejectedAnswer(section, act.faults, act.outputs);
  };
  accepted.step = step;

  const own = values.AUTHORIZATION_NUM ? findAuthorization(act) : undefined;
  const keyChange = own?.TAG ? keyChangeOf(act, own) : undefined;
  const authorization = own ?? scope.authorization;
  if (act.failed) return reject();
  if (keyChange) act.keys[keyChange.field.tag] = keyChange.from;
  const oldKeys = act.keys;
  act.approved = change === '3' && authorization !== undefined && !authorization.TAG;
  act.trial = scope.trial || isTrial(process);
  act.quote = process === Process.quote && isPremium(form);

  perform(act, handler, scope.doomed, keyChange);
  const [deleting, wrote] = [deletes(act), accepted.mark() > mark];
  const usesIt = keyChange || (act.approved && (deleting || wrote));
  if (authorization && usesIt && !act.failed) useAuthorization(act, authorization, oldKeys);
  if (act.failed) return reject();

  const answer = storedAnswer(judging, form, act.keys);
  const inner = {
    judging,
    ordinal: scope.ordinal,
    keys: answer.keys,
    trial: act.trial,
    doomed: deleting,
    authorization,
  };
  answer.section = section;
  answer.faults = act.faults;
  answer.children = judgeChildren(section, inner);
  accepted.step = step;
  if (deleting) {
    answer.flag = 'D';
    const remove = (): void => handler.remove(act, read(handler, judging, answer.keys) as Values);
    if (!scope.doomed && act.keys.POLICY_NUMBER) keepingClaims(act, remove);
    else if (!scope.doomed) remove();
    if (act.failed) return reject();
  } else if (process === Process.retrieve && section.children.length === 0) {
    answer.children = storedChildren(judging, form, answer.keys).filter(
      (child) => !form.flat || child.form.subject === 'fund',
    );
  } else if (isPremium(form) && !act.trial && wrote) showFund(judging, answer);
  if (keyChange?.field.tag === 'INSURANCE_PROVIDER') {
    handler.handOver?.(judging, answer.keys, keyChange.to);
    answer.keys = { ...answer.keys, INSURANCE_PROVIDER: keyChange.to };
  }
  if (act.trial && !scope.trial) accepted.undo(mark);
  return answer;
}

/** An accepted premium's response includes its fund, unless the sender's own FUND has shown it. */
function showFund(judging: Judging, premium: Answer): void {
  const form = formOf('fund');
  const shown = premium.children.some((child) => child.form === form && child.flag !== 'N');
  if (!shown && handlerOf(form).list?.(judging, premium.keys).length)
    premium.children.unshift(storedAnswer(judging, form, premium.keys));
}

/** Judges a top-level section and all beneath it. A rejected section takes its children with it; all others stand. */
export const judgeTransaction = (judging: Judging, { ordinal, section }: Transaction): Answer =>
  judgeSection(section, { judging, ordinal, keys: {}, trial: false, doomed: false });
