import { childForms, formOf, isPremium, LRP, type Form, type Values } from '../forms';
import { keeperOf } from '../keepers';
import { Act, read } from '../keepers/keeper';
import { hasError, isTrial, keysOf, Process, type Section, type Transaction } from '../section';
import type { Desk } from '../state/desk';
import { rejectedAnswer, type Answer } from '../xml/response';
import { findAuthorization, keyChangeOf, useAuthorization } from './authorization';
import { deletes, perform } from './perform';

/** What a section takes from those above it. */
interface Scope {
  desk: Desk;
  ordinal: number;
  keys: Values;
  trial: boolean;
  /** One of them is being deleted. */
  doomed: boolean;
  authorization?: Values;
}

/** A section as it is stored now. */
function storedAnswer(desk: Desk, form: Form, sentKeys: Values): Answer {
  const keeper = keeperOf(form);
  const stored = read(keeper, desk, sentKeys) as Values;
  const keys = keysOf(form, stored, sentKeys);
  const described = keeper.describe?.(desk, keys, stored);
  const flag = keeper.isCancelled?.(desk, keys, stored) ? 'C' : 'Y';
  return {
    form,
    flag,
    keys,
    values: described ? Object.assign({}, stored, described) : stored,
    faults: [],
    children: [],
  };
}

function storedChildren(desk: Desk, parent: Form, keys: Values): Answer[] {
  const premium = keys.INSURANCE_PLAN_CD === LRP ? 'lrp-premium' : 'lgm-premium';
  const forms = (childForms[parent.subject] ?? []).filter((form) => !isPremium(form) || form.subject === premium);
  return forms.flatMap((form) =>
    (keeperOf(form).list?.(desk, keys) ?? []).map((values) => {
      const answer = storedAnswer(desk, form, keysOf(form, values, keys));
      return { ...answer, children: storedChildren(desk, form, answer.keys) };
    }),
  );
}

const isRefund = ({ values }: Section): boolean => (values.PAID_AMOUNT ?? values.TOTAL_AMOUNT)?.[0] === '-';

/** In the file's order, but negative amounts last: only the sum of a policy's payments has to stay above zero. */
function judgeChildren(section: Section, scope: Scope): Answer[] {
  const answers = section.children.map((child) => (isRefund(child) ? undefined : judgeSection(child, scope)));
  return answers.map((answer, at) => answer ?? judgeSection(section.children[at], scope));
}

function judgeSection(section: Section, scope: Scope): Answer {
  if (hasError(section.faults)) return rejectedAnswer(section);
  const { desk } = scope;
  const { cabinet } = desk;
  const { form, process, change, values } = section;
  const [keeper, mark, step] = [keeperOf(form), cabinet.mark(), { line: section.line }];
  const act = new Act(desk, section, scope.ordinal, keysOf(form, values, scope.keys));
  const reject = (): Answer => {
    cabinet.undo(mark);
    return rejectedAnswer(section, act.faults, act.outputs);
  };
  cabinet.step = step;

  const own = values.AUTHORIZATION_NUM ? findAuthorization(act) : undefined;
  const keyChange = own?.TAG ? keyChangeOf(act, own) : undefined;
  const authorization = own ?? scope.authorization;
  if (act.failed) return reject();
  if (keyChange) act.keys[keyChange.field.tag] = keyChange.from;
  const oldKeys = act.keys;
  act.approved = change === '3' && authorization !== undefined && !authorization.TAG;
  act.trial = scope.trial || isTrial(process);
  act.quote = process === Process.quote && isPremium(form);

  perform(act, keeper, scope.doomed, keyChange);
  const [deleting, wrote] = [deletes(act), cabinet.mark() > mark];
  const usesIt = keyChange || (act.approved && (deleting || wrote));
  if (authorization && usesIt && !act.failed) useAuthorization(act, authorization, oldKeys);
  if (act.failed) return reject();

  const answer = storedAnswer(desk, form, act.keys);
  const inner = { desk, ordinal: scope.ordinal, keys: answer.keys, trial: act.trial, doomed: deleting, authorization };
  answer.section = section;
  answer.faults = act.faults;
  answer.children = judgeChildren(section, inner);
  cabinet.step = step;
  if (deleting) {
    answer.flag = 'D';
    if (!scope.doomed) keeper.remove(act, read(keeper, desk, answer.keys) as Values);
    if (act.failed) return reject();
  } else if (process === Process.retrieve && section.children.length === 0) {
    answer.children = storedChildren(desk, form, answer.keys).filter(
      (child) => !form.flat || child.form.subject === 'fund',
    );
  } else if (isPremium(form) && !act.trial && wrote) showFund(desk, answer);
  if (keyChange?.field.tag === 'INSURANCE_PROVIDER') {
    keeper.handOver?.(desk, answer.keys, keyChange.to);
    answer.keys = { ...answer.keys, INSURANCE_PROVIDER: keyChange.to };
  }
  if (act.trial && !scope.trial) cabinet.undo(mark);
  return answer;
}

/** An accepted premium's response includes its fund, unless the sender's own FUND has shown it. */
function showFund(desk: Desk, premium: Answer): void {
  const form = formOf('fund');
  const shown = premium.children.some((child) => child.form === form && child.flag !== 'N');
  if (!shown && keeperOf(form).list?.(desk, premium.keys).length)
    premium.children.unshift(storedAnswer(desk, form, premium.keys));
}

/** Judges a top-level section and all beneath it. A rejected section takes its children with it; all others stand. */
export const judgeTransaction = (desk: Desk, { ordinal, section }: Transaction): Answer =>
  judgeSection(section, { desk, ordinal, keys: {}, trial: false, doomed: false });
