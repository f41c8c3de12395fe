import type { IsoDate } from '@claimwire/calendar';
import { fromIso, type Field, type Form, type Values } from '../forms';
import { rules } from '../rules';
import { hasError, parentRejected, type Fault, type Section } from '../section';

export const FLAT_ELEMENT = 'TRANSACTION';

/** A section as the response gives it. */
export interface Answer {
  form: Form;
  /** Accepted, rejected, deleted or cancelled. */
  flag: 'Y' | 'N' | 'D' | 'C';
  values: Values;
  keys: Values;
  /** Those found in judging. The section has the rest. */
  faults: readonly Fault[];
  children: Answer[];
  /** Absent for one that wasn't sent: a generated fund, or what a retrieve found beneath. */
  section?: Section;
}

/** What every section of a transaction is stamped with. */
export interface Stamp {
  today: IsoDate;
  time: string;
  batchId: number;
  ordinal: number;
}

export function rejectedAnswer(section: Section, faults: readonly Fault[] = [], outputs?: Values): Answer {
  const children = section.children.map((child) =>
    rejectedAnswer(child, faults.length > 0 && !hasError(child.faults) ? [parentRejected] : []),
  );
  return {
    form: section.form,
    flag: 'N',
    values: { ...section.values, ...outputs },
    keys: {},
    faults,
    children,
    section,
  };
}

const SPECIAL = /[&<>"\r]/;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' };

const escapeXml = (text: string): string =>
  SPECIAL.test(text) ? text.replace(/[&<>"\r]/g, (mark) => ESCAPES[mark]) : text;

export const noteXml = (severity: string, code: string, tag: string, message: string): string =>
  severity === 'warning'
    ? `<WARNING code="${code}" tag="${escapeXml(tag)}">${escapeXml(message)}</WARNING>\n`
    : `<ERROR code="${code}" tag="${escapeXml(tag)}">${escapeXml(message)}</ERROR>\n`;

type Reader = (answer: Answer, stamp: Stamp) => string | undefined;

function readerOf(form: Form, { tag, picture, key, inherited, input }: Field): Reader {
  switch (tag) {
    case 'TRANSACTION_FLAG':
      return ({ flag }) => flag;
    case 'DATA_IDENTIFIER':
      return () => form.name;
    case 'PROCESS_FLAG':
      return ({ section }) => section?.process;
    case 'CHANGE_FLAG':
      return ({ section }) => section?.change;
    case 'AUTHORIZATION_NUM':
      return ({ section }) => section?.values.AUTHORIZATION_NUM;
    case 'TRANS_SEQUENCE_NUM':
      return (_, { batchId }) => String(batchId).padStart(picture.size, '0');
    case 'TRANS_RECORD_NUM':
      return (_, { ordinal }) => String(ordinal).padStart(picture.size, '0');
    case 'FCIC_DT_TM':
      return (_, { today, time }) => `${form.flat ? today : fromIso(today)} ${time}`;
  }
  if (tag === 'CROP_YEAR' && !input) return ({ keys, values }) => keys.REINSURANCE_YEAR ?? values.REINSURANCE_YEAR;
  return key || inherited ? ({ keys, values }) => keys[tag] ?? values[tag] : ({ values }) => values[tag];
}

interface Line {
  read: Reader;
  open: string;
  close: string;
}

const templates = new Map<string, Line[]>();

function templateOf(form: Form, indent: string): Line[] {
  let lines = templates.get(form.id + indent);
  if (!lines) {
    const repeated = form.fields.filter((field) => field.secret !== 'password');
    lines = repeated.map((field) => ({
      read: readerOf(form, field),
      open: `${indent}<${field.tag}>`,
      close: `</${field.tag}>\n`,
    }));
    templates.set(form.id + indent, lines);
  }
  return lines;
}

export function answerXml(answer: Answer, stamp: Stamp, indent = '  '): string {
  const { form, section } = answer;
  const [name, inner] = [form.flat ? FLAT_ELEMENT : form.name, `${indent}  `];
  const flags = section && !form.flat ? ` process_flag="${section.process}" change_flag="${section.change}"` : '';
  let xml = `${indent}<${name}${flags}>\n`;
  for (const { read, open, close } of templateOf(form, inner)) {
    const value = read(answer, stamp);
    if (value) xml += open + escapeXml(value) + close;
  }
  for (const { rule, tag = '', message } of [...(section?.faults ?? []), ...answer.faults]) {
    xml += inner + noteXml(rules[rule].severity, rules[rule].code, tag, message);
  }
  for (const child of answer.children) xml += answerXml(child, stamp, inner);
  return `${xml}${indent}</${name}>\n`;
}
