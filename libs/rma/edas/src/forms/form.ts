import { parsePicture, type Field, type Traits } from './field';

/** A line of an exhibit's table. */
export type FieldRow = readonly [
  number: number,
  tag: string,
  key: 'K' | '-',
  level: Field['level'],
  direction: 'IN' | 'OUT',
  need: Field['need'],
  picture: string,
  traits?: Traits,
];

/** What a section stands for. The nested and flat dialects share these. */
// prettier-ignore
export type Subject =
  | 'agent' | 'agent-detail' | 'adjuster' | 'adjuster-detail' | 'reviewer'
  | 'entity' | 'entity-detail' | 'sbi' | 'producer' | 'policy' | 'crop-policy'
  | 'lrp-premium' | 'lgm-premium' | 'fund' | 'lrp-indemnity' | 'lgm-indemnity'
  | 'payment' | 'disbursement' | 'unknown';

interface Heading {
  subject: Subject;
  /** The element's name, or a flat record's DATA_IDENTIFIER. */
  name: string;
  exhibit: string;
  flat?: boolean;
  /** The process flags with which a flat record may have an authorization number. */
  authorizedFlags?: string;
}

export interface Form extends Heading {
  /** Unique among forms. */
  id: string;
  fields: readonly Field[];
  byTag: ReadonlyMap<string, Field>;
  /** The key fields that the section itself gives. */
  keys: readonly Field[];
  /** The input fields that describe the section itself, rather than its place or its handling. */
  data: readonly Field[];
}

export const FLAG_TAGS = ['PROCESS_FLAG', 'CHANGE_FLAG'];
const HANDLING_TAGS = [...FLAG_TAGS, 'DATA_IDENTIFIER', 'AUTHORIZATION_NUM'];

function assemble(heading: Heading, fields: readonly Field[]): Form {
  return {
    ...heading,
    id: heading.flat ? `flat-${heading.subject}` : heading.subject,
    fields,
    byTag: new Map(fields.map((field) => [field.tag, field])),
    keys: fields.filter((field) => field.key && !field.inherited),
    data: fields.filter((field) => field.input && !field.inherited && !HANDLING_TAGS.includes(field.tag)),
  };
}

export function form(heading: Heading, rows: readonly FieldRow[]): Form {
  const fields = rows.map(([number, tag, key, level, direction, need, picture, traits]): Field => {
    return {
      number,
      tag,
      key: key === 'K',
      level,
      input: direction === 'IN',
      need,
      picture: parsePicture(picture),
      ...traits,
    };
  });
  return assemble(heading, fields);
}

/** Rows for a run of months, numbered on from the first row's number. */
export function monthly(first: number, last: number, [number, prefix, ...rest]: FieldRow): FieldRow[] {
  return Array.from({ length: last - first + 1 }, (_, at) => [
    number && number + at,
    `${prefix}_${first + at}`,
    ...rest,
  ]);
}

/** A flat exhibit as a nested section: its flags become attributes, and its parents give the tags that are named. */
export function nested({ subject, name, exhibit, fields }: Form, inherited: readonly string[]): Form {
  const kept = fields.filter(({ tag }) => tag !== 'DATA_IDENTIFIER' && !FLAG_TAGS.includes(tag));
  const marked = kept.map((field) =>
    field.input && inherited.includes(field.tag) ? { ...field, inherited: true } : field,
  );
  return assemble({ subject, name, exhibit }, marked);
}

/** Such as `RMA Exhibit 121, field 6`. */
export function citation({ exhibit, byTag }: Form, tag: string): string | undefined {
  const number = byTag.get(tag)?.number;
  return number ? `${exhibit}, field ${number}` : undefined;
}
