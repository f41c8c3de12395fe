import { closest, distance } from 'fastest-levenshtein';
import { pbkdf2Sync } from 'node:crypto';
import {
  childForms,
  describePicture,
  flatForms,
  FLAG_TAGS,
  forms,
  LGM,
  LRP,
  NO_PRACTICE,
  normalise,
  topForms,
  unknownForm,
  type Field,
  type Form,
  type Values,
} from '../forms';
import { maskStrays } from '../masking';
import { Process, type Section } from '../section';
import { plainName, type Element } from './parse';

const DEFAULT_CHANGE = '2';
const NAME_CHARACTERS_SHOWN = 40;
/** A value that is longer than this has failed its edit, and only so much of it is repeated in the response. */
const VALUE_CHARACTERS_KEPT = 1100;

const sectionNames = new Set(forms.map((form) => form.name));
const shown = (name: string): string => maskStrays(name).slice(0, NAME_CHARACTERS_SHOWN);

function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const start = name.slice(0, NAME_CHARACTERS_SHOWN);
  const nearest = closest(start, known);
  return distance(start, nearest) <= Math.max(start.length, nearest.length) / 2
    ? ` Did you mean ${nearest}?`
    : ` The nearest is ${nearest}.`;
}

/** The salt is fixed because equal passwords must be found equal: no two agents may share one. */
const hashPassword = (md5: string): string =>
  pbkdf2Sync(md5.toUpperCase(), 'claimwire.edas.agent', 2000, 32, 'sha256').toString('base64');

function blankSection(form: Form, line: number, { process, change }: Pick<Section, 'process' | 'change'>): Section {
  return { form, line, values: {}, offsets: [], process, change, flagged: false, faults: [], children: [] };
}

function unknownSection(element: Element, message: string): Section {
  const section = blankSection(unknownForm, element.line, { process: Process.original, change: DEFAULT_CHANGE });
  section.faults.push({ rule: 'sectionUnknown', tag: shown(element.name), message });
  return section;
}

function misplaced(element: Element, place: string, allowed: readonly Form[]): Section {
  const names = allowed.map((form) => form.name);
  const parents = new Set(
    forms
      .filter(({ subject }) => childForms[subject]?.some(({ name }) => name === element.name))
      .map(({ name }) => name),
  );
  const advice = parents.size > 0 ? ` It belongs in ${[...parents].join(' or ')}.` : suggest(element.name, names);
  return unknownSection(element, `${shown(element.name)} is not a section that may stand ${place}.${advice}`);
}

function readFlag(section: Section, tag: string, text: string, line: number): void {
  const isProcess = tag === 'PROCESS_FLAG';
  if (text === '') return;
  if (!(isProcess ? /^[1-9]$/ : /^[1-3]$/).test(text)) {
    section.faults.push({
      rule: 'flagInvalid',
      tag,
      line,
      message: `${tag} must be a digit from 1 to ${isProcess ? 9 : 3}.`,
    });
    // What was meant is unknown, so only the keys are asked for.
    if (isProcess) [section.process, section.flagged] = [Process.retrieve, true];
  } else if (!isProcess) section.change = text;
  else if (section.flagged && section.process !== text) {
    section.faults.push({ rule: 'tagRepeated', tag, line, message: `${tag} is given twice, with different values.` });
  } else [section.process, section.flagged] = [text, true];
}

function readAttributes(section: Section, { attributes, line }: Element, strict: boolean): void {
  for (const name in attributes) {
    const tag = plainName(name);
    if (FLAG_TAGS.includes(tag)) readFlag(section, tag, attributes[name].trim(), line);
    else if (strict && !/^(xmlns|xsi:|xml:)/.test(name)) {
      const message = `${section.form.name} has no attribute ${shown(tag)}.${suggest(tag, FLAG_TAGS)}`;
      section.faults.push({ rule: 'tagUnknown', tag: shown(tag), line, message });
    }
  }
}

function readField(section: Section, field: Field, { text, line, children }: Element): void {
  const { values, faults } = section;
  const { tag, constraint } = field;
  // A Mac may write an accent as a character of its own, which would count against the field's size.
  const sent = field.picture.numeric ? text.trim() : text.trim().normalize();
  if (!field.input) {
    if (sent)
      faults.push({
        rule: 'tagOutput',
        tag,
        line,
        message: `${tag} is an output field, so the value sent is ignored.`,
      });
    return;
  }
  if (values[tag] !== undefined) {
    faults.push({ rule: 'tagRepeated', tag, line, message: `${tag} is given more than once.` });
    return;
  }
  let value = sent && normalise(field, sent);
  if (children) faults.push({ rule: 'tagContent', tag, message: `${tag} must hold only text, not other tags.` });
  else if (value === undefined) {
    // "A real date" says more than "at most 10 characters" does.
    if (field.date && constraint) faults.push({ rule: 'date', tag, message: `${tag} must be ${constraint.expected}.` });
    else faults.push({ rule: 'picture', tag, message: `${tag} must be ${describePicture(field.picture)}.` });
  } else if (value && constraint && !constraint.holds(value)) {
    faults.push({ rule: constraint.rule, tag, message: `${tag} must be ${constraint.expected}.` });
  }
  value ??= sent.slice(0, VALUE_CHARACTERS_KEPT);
  values[tag] = field.secret === 'password' && value ? hashPassword(value) : value;
  section.offsets.push(line - section.line);
}

/** A PREMIUM has the fields of its crop policy's plan. If that is faulty, its own tags tell which was meant. */
function chooseForm(candidates: readonly Form[], element: Element, parent: Values): Form | undefined {
  const named = candidates.filter((form) => form.name === element.name);
  if (named.length < 2) return named[0];
  const plan = parent.INSURANCE_PLAN_CD;
  const isLrp = plan === LRP || (plan !== LGM && element.children?.some(({ name }) => name === 'ENDORSEMENT_NUM'));
  return named.find((form) => form.subject === (isLrp ? 'lrp-premium' : 'lgm-premium'));
}

function readSection(form: Form, element: Element, parent: Section): Section {
  const section = blankSection(form, element.line, parent);
  const allowed = (!form.flat && childForms[form.subject]) || [];
  const inner: Element[] = [];
  readAttributes(section, element, true);
  if (element.text.trim() !== '')
    section.faults.push({ rule: 'tagContent', message: `${form.name} has text that is in no field.` });
  for (const child of element.children ?? []) {
    const field = form.byTag.get(child.name);
    if (child.name === 'PROCESS_FLAG' || child.name === 'CHANGE_FLAG')
      readFlag(section, child.name, child.text.trim(), child.line);
    else if (field) readField(section, field, child);
    else if (child.children || sectionNames.has(child.name)) inner.push(child);
    else {
      const message = `${form.name} has no tag ${shown(child.name)}.${suggest(child.name, [...form.byTag.keys()])}`;
      section.faults.push({ rule: 'tagUnknown', tag: shown(child.name), line: child.line, message });
    }
  }
  if (form.subject === 'crop-policy' && section.values.INSURANCE_PLAN_CD === LRP) givePractice(section);
  for (const child of inner) {
    const childForm = chooseForm(allowed, child, section.values);
    section.children.push(
      childForm
        ? readSection(childForm, child, section)
        : misplaced(child, `in ${form.flat ? 'a flat ' : ''}${form.name}`, allowed),
    );
  }
  return section;
}

function givePractice({ values, faults }: Section): void {
  if (values.PRACTICE_CODE && values.PRACTICE_CODE !== NO_PRACTICE) {
    faults.push({
      rule: 'tagOutput',
      tag: 'PRACTICE_CODE',
      message: `For LRP, PRACTICE_CODE is an output field, and is ${NO_PRACTICE}.`,
    });
  }
  values.PRACTICE_CODE = NO_PRACTICE;
}

/** Reads a top-level element, and edits each field by itself. Flags on the root element are inherited like any others. */
export function readTransaction(element: Element, root: Element): Section {
  const envelope = blankSection(unknownForm, root.line, { process: Process.original, change: DEFAULT_CHANGE });
  readAttributes(envelope, root, false);
  const identifier = element.children
    ?.find(({ name }) => name === 'DATA_IDENTIFIER')
    ?.text.trim()
    .toUpperCase();
  const form =
    identifier === undefined
      ? topForms.find(({ name }) => name === element.name)
      : flatForms.find(({ name }) => name === identifier);
  if (form) {
    const section = readSection(form, element, envelope);
    section.flagged ||= envelope.flagged || !form.flat;
    section.faults.push(...envelope.faults);
    if (form.flat) section.values.DATA_IDENTIFIER = form.name;
    return section;
  }
  if (identifier !== undefined)
    return unknownSection(element, `DATA_IDENTIFIER must be one of ${flatForms.map(({ name }) => name).join(', ')}.`);
  if (!element.children && element.text.trim() !== '') {
    return unknownSection(
      element,
      `${shown(element.name)} is a field, where a section should be. Put the sections in a root element, such as EDAS.`,
    );
  }
  return misplaced(element, 'at the top level without a DATA_IDENTIFIER', topForms);
}
