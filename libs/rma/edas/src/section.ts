import { CROP_TAGS, type Form, type Values } from './forms';
import { rules, type RuleName } from './rules';

export const Process = {
  original: '1',
  modify: '2',
  delete: '3',
  validateOriginal: '4',
  validateModify: '5',
  quote: '6',
  retrieve: '7',
  cancel: '8',
  reinstate: '9',
} as const;

/** A broken rule. Its message quotes only codes and amounts that have passed their edits, never what may be personal. */
export interface Fault {
  rule: RuleName;
  message: string;
  tag?: string;
  /** Where that isn't the line of the field or the section. */
  line?: number;
}

export interface Section {
  form: Form;
  line: number;
  /** What was sent. A value that failed its edit is as it came. */
  values: Values;
  /** How many lines below the section's own each value is, in the order of `values`. */
  offsets: number[];
  process: string;
  change: string;
  /** The process flag is the section's own, not its parent's. */
  flagged: boolean;
  faults: Fault[];
  children: Section[];
}

/** A top-level section, with its place in the file, counted from 1. */
export interface Transaction {
  ordinal: number;
  section: Section;
}

export const hasError = (faults: readonly Fault[]): boolean =>
  faults.some(({ rule }) => rules[rule].severity === 'error');

/** Validate and quote are worked in full, and then undone. */
export const isTrial = (process: string): boolean => process >= Process.validateOriginal && process <= Process.quote;

export function lineOf(section: Section, fault: Fault): number {
  return fault.line ?? section.line + (section.offsets[Object.keys(section.values).indexOf(fault.tag ?? '')] ?? 0);
}

export const countSections = (section: Section): number =>
  section.children.reduce((sum, child) => sum + countSections(child), 1);

const placeTags = new Map<Form, string[]>();

/** The tags that say where a section belongs: its parents' keys and its own, under the flat records' names. */
export function keysOf(form: Form, values: Values, parent: Values): Values {
  let tags = placeTags.get(form);
  if (!tags) {
    tags = form.data
      .filter(({ key, tag }) => key || CROP_TAGS.includes(tag) || tag === 'ENTITY_KEY_ID')
      .map(({ tag }) => tag);
    placeTags.set(form, tags);
  }
  // Adding to a spread copy is several times slower than adding to this.
  const keys: Values = Object.assign({}, parent);
  for (const tag of tags) if (values[tag]) keys[tag] = values[tag];
  if (values.CROP_COMMODITY_CD) keys.COMMODITY_CODE = values.CROP_COMMODITY_CD;
  return keys;
}

export const parentRejected: Fault = { rule: 'sectionParent', message: 'The section above this one was rejected.' };

/** Every SSN and ID number that was sent. */
export function personalNumbers(transactions: readonly Transaction[]): string[] {
  const numbers: string[] = [];
  const gather = ({ values, children }: Section): void => {
    for (const number of [values.ID_NUMBER, values.AGENT_SSN, values.ADJUSTER_SSN, values.REVIEWER_SSN])
      if (number) numbers.push(number);
    children.forEach(gather);
  };
  for (const { section } of transactions) gather(section);
  return numbers;
}
