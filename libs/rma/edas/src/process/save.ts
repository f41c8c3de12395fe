import { editDetails, editProposal } from '../edits';
import type { Field, Form, Values } from '../forms';
import { MAX_SECTIONS_IN_A_FOLDER } from '../limits';
import { keysOf, Process } from '../section';
import { read, type Act, type SectionHandler } from '../sections/handler';
import type { KeyChange } from './authorization';

/** The book gives these, so they are never stored, and a change of provider rewrites nothing. */
const BOOK_TAGS = ['INSURANCE_PROVIDER', 'REINSURANCE_YEAR'];
/** And its policy gives a flat record these. */
const POLICY_TAGS = [...BOOK_TAGS, 'LOCATION_STATE', 'COMPANY', 'POLICY_NUMBER'];

const storedFields = new Map<Form, readonly Field[]>();

function fieldsToStore(form: Form): readonly Field[] {
  const fields =
    storedFields.get(form) ?? form.data.filter(({ tag }) => !(form.flat ? POLICY_TAGS : BOOK_TAGS).includes(tag));
  storedFields.set(form, fields);
  return fields;
}

function merge({ section, keys }: Act, before?: Values): Values {
  const values: Values = before ? { ...before } : {};
  for (const { tag, key } of fieldsToStore(section.form)) {
    const value = key ? keys[tag] : section.values[tag];
    if (value) values[tag] = value;
    else if (value === '' && before) delete values[tag];
  }
  return values;
}

/** The edits that `check` could not make, because it had only part of the section. */
function editWhole(act: Act, values: Values, before?: Values): void {
  const { form, faults: known } = act.section;
  // A field that the other dialect doesn't have can't be asked of a record that came in that dialect.
  const lacking = (tag = ''): boolean =>
    before !== undefined &&
    !before[tag] &&
    act.section.values[tag] === undefined &&
    form.byTag.get(tag)?.need === 'REQ';
  const found = editProposal(act.around, {
    form,
    values,
    keys: act.keys,
    whole: true,
    quote: false,
    before,
    changed: !act.unchanged,
  });
  for (const { rule, tag, message } of found) {
    if (rule === 'required' && lacking(tag) && before?.ADDRESS_STATE === values.ADDRESS_STATE) continue;
    if (!known.some((fault) => fault.rule === rule && fault.tag === tag)) act.fault(rule, tag, message);
  }
}

/** Stores a new section. `edited` says that `check` has seen it whole. */
export function add(act: Act, handler: SectionHandler, edited: boolean): void {
  const values = merge(act);
  if (!edited) editWhole(act, values);
  if (!edited && act.section.process !== Process.quote) editDetails(act, act.section);
  const { recordKind, owner } = handler.address(act.keys);
  if (act.around.accepted.owned(recordKind, owner).size >= MAX_SECTIONS_IN_A_FOLDER) {
    act.fault(
      'sectionLimit',
      undefined,
      `There are ${MAX_SECTIONS_IN_A_FOLDER} sections here already, which is the limit.`,
    );
  }
  if (!act.failed) handler.save(act, values);
}

function editLevels(act: Act, values: Values, before: Values): void {
  const { form, change } = act.section;
  for (const { tag, key, level } of form.data) {
    if (key || values[tag] === before[tag]) continue;
    if (level === 'NA') act.fault('changeLevel', tag, `${tag} can not be changed.`);
    else if (level > +change)
      act.fault(
        'changeLevel',
        tag,
        `Changing ${tag} needs change flag ${level}${level === 3 ? ' and an AUTHORIZATION_NUM' : ''}.`,
      );
    else if (level === 3 && !act.approved)
      act.fault('authorizationNeeded', tag, `Changing ${tag} needs RMA's AUTHORIZATION_NUM.`);
  }
}

export function modify(act: Act, handler: SectionHandler, before: Values, keyChange?: KeyChange): void {
  const { form } = act.section;
  const oldKeys = act.keys;
  const moves = keyChange !== undefined && keyChange.field.tag !== 'INSURANCE_PROVIDER';
  if (moves) act.keys = { ...oldKeys, [keyChange.field.tag]: keyChange.to };
  const values = merge(act, before);
  // An inactive date that is not sent again ends with the inactivity.
  if (values.ACTIVE_FLAG === 'Y' && before.ACTIVE_FLAG === 'N' && !act.section.values.INACTIVE_DT)
    delete values.INACTIVE_DT;
  act.keys = keysOf(form, values, act.keys);
  act.unchanged = !keyChange && form.data.every(({ tag, key }) => key || values[tag] === before[tag]);
  editLevels(act, values, before);
  editWhole(act, values, before);
  if (moves && read(handler, act.around, act.keys))
    act.fault('sectionExists', keyChange.field.tag, `A ${form.name} with the new key has been accepted already.`);
  if (moves && !act.failed) handler.rekey?.(act, oldKeys);
  if (!act.failed) handler.save(act, values, before);
}
