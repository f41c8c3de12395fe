import { maskNumber, Refusal } from '@claimwire/findings';
import { displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Book, type Outcome, type QueryContext, type StoredRecord } from '@claimwire/standard';
import { forms, LRP, type Values } from '../forms';
import { maskStrays, maskValue } from '../masking';
import { HEAD, recordKinds } from '../state/record-kinds';
import { readPolicyName } from './policy-name';

const DEFAULT_RESULTS = 50;
const MAX_RESULTS = 1000;
const NAME_TAGS = ['FIRST_NAME', 'MIDDLE_NAME', 'LAST_NAME', 'SUFFIX'];

const fields = new Map(forms.flatMap((form) => form.fields).map((field) => [field.tag, field]));
const valuesOf = ({ data }: StoredRecord): Values => JSON.parse(data) as Values;
const nameOf = (entity: Values): string =>
  maskStrays(entity.BUSINESS_NAME ?? NAME_TAGS.flatMap((tag) => entity[tag] ?? []).join(' '));

/** The exhibits' fields of a stored record, without our own working notes. */
function shownFields(values: Values): Values {
  const shown: Values = {};
  for (const [tag, value] of Object.entries(values)) {
    const field = fields.get(tag);
    if (field) shown[tag] = field.picture.numeric || field.date ? value : maskValue(field, value);
  }
  return shown;
}

function shownSection(record: StoredRecord): {
  section: string;
  key: string;
  cancelled: string | null;
  batch: number;
  line: number;
  fields: Values;
} {
  const [prefix, ...parts] = record.key.split('|');
  const names: Values = {
    [HEAD]: record.kind === recordKinds.entity.kind ? 'ENTITY' : 'POLICY',
    crop: 'CROP_POLICY',
    detail: 'ENTITY_DETAIL',
  };
  const values = valuesOf(record);
  const key = prefix === HEAD ? record.owner : prefix === 'sbi' ? maskNumber(parts[1]) : parts.join(' ');
  const section = names[prefix] ?? prefix.toUpperCase();
  return {
    section,
    key,
    cancelled: values.CANCELLED ?? null,
    batch: record.batchId,
    line: record.line,
    fields: shownFields(values),
  };
}

const SECTION_ORDER = [
  'ENTITY',
  'ENTITY_DETAIL',
  'SBI',
  'POLICY',
  'PRODUCER',
  'CROP_POLICY',
  'PREMIUM',
  'FUND',
  'INDEMNITY',
  'PAYMENT',
  'DISBURSEMENT',
];

export async function showPolicy({ args, book }: QueryContext): Promise<Outcome> {
  const policy = readPolicyName(args.policy);
  const [current, former] = [
    await book.records.find(recordKinds.policy.kind, [policy]),
    await book.records.history(recordKinds.policy.kind, [policy]),
  ];
  if (current.length + former.length === 0)
    throw new Refusal(`Provider ${args.provider} has no livestock policy ${policy} in ${args.year}.`);
  const entityKeys = current.filter(({ key }) => key === HEAD).map((head) => valuesOf(head).ENTITY_KEY_ID);
  const sections = [...(await book.records.find(recordKinds.entity.kind, entityKeys)), ...current]
    .map(shownSection)
    .sort((a, b) => SECTION_ORDER.indexOf(a.section) - SECTION_ORDER.indexOf(b.section));
  const history = [...(await book.records.history(recordKinds.entity.kind, entityKeys)), ...former]
    .sort((a, b) => a.endedBy - b.endedBy)
    .map((record) => ({ ...shownSection(record), endedBy: record.endedBy }));
  const entries = await book.journal.find([policy]);

  const paragraph = (
    { section, key, cancelled, batch, line, fields: values }: (typeof sections)[number],
    ending = '',
  ): string =>
    [
      `${section} ${key} (batch ${batch}, line ${line}${cancelled ? `, cancelled ${cancelled}` : ''}${ending})`,
      ...Object.entries(values).map(([tag, value]) => `  ${tag.padEnd(24)}${value}`),
    ].join('\n');
  const text = [
    `Policy ${policy}${current.length === 0 ? ' has been deleted or moved.' : ''}`,
    ...sections.map((each) => paragraph(each)),
  ];
  if (history.length > 0)
    text.push('Earlier versions', ...history.map((each) => paragraph(each, `, ended by batch ${each.endedBy}`)));
  if (entries.length > 0) {
    const rows = entries.map(({ date, kind, part, cents, batchId }) => [
      date,
      kind,
      part,
      displayCents(cents),
      String(batchId),
    ]);
    text.push(textTable(['Date', 'Kind', 'Part', 'Amount', 'Batch'], rows));
  }
  const ledger = entries.map(({ date, kind, part, cents, detail, batchId, line }) => ({
    date,
    kind,
    part,
    amount: formatCents(cents),
    detail,
    batch: batchId,
    line,
  }));
  return {
    data: { policy, deleted: current.length === 0, sections, history, entries: ledger },
    text: text.join('\n\n'),
  };
}

/** Names only: a search that matched ID numbers would give them away a digit at a time. */
async function entitiesNamed(book: Book, text: string): Promise<Set<string>> {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const found = new Set<string>();
  if (words.length === 0) return found;
  for await (const page of book.records.scan(recordKinds.entity.kind, { containing: words[0] })) {
    for (const record of page.filter(({ key }) => key === HEAD)) {
      const entity = valuesOf(record);
      const names = [...NAME_TAGS, 'BUSINESS_NAME']
        .map((tag) => maskStrays(entity[tag] ?? ''))
        .join(' ')
        .toLowerCase();
      if (words.every((word) => names.includes(word))) found.add(record.owner);
    }
  }
  return found;
}

async function findPolicies(book: Book, text: string, most: number): Promise<string[]> {
  const entities = await entitiesNamed(book, text);
  const number = /^\d{1,2}-\d{1,7}$/.test(text) ? readPolicyName(text) : text;
  const found: string[] = [];
  // Of a policy's records, only its own has the entity's key.
  for await (const page of book.records.scan(recordKinds.policy.kind, { containing: '"ENTITY_KEY_ID"' })) {
    for (const head of page) {
      if (head.key === HEAD && (head.owner.includes(number) || entities.has(valuesOf(head).ENTITY_KEY_ID)))
        found.push(head.owner);
      if (found.length === most) return found;
    }
  }
  return found;
}

export async function searchPolicies({ args, book }: QueryContext): Promise<Outcome> {
  const limit = Number(args.limit ?? DEFAULT_RESULTS);
  if (limit < 1 || limit > MAX_RESULTS) throw new Refusal(`--limit must be from 1 to ${MAX_RESULTS}.`);
  const names = await findPolicies(book, String(args.text ?? ''), limit + 1);
  const records = await book.records.find(recordKinds.policy.kind, names.slice(0, limit));
  const heads = records.filter(({ key }) => key === HEAD);
  const holders = await book.records.find(recordKinds.entity.kind, [
    ...new Set(heads.map((head) => valuesOf(head).ENTITY_KEY_ID)),
  ]);
  const entities = new Map(holders.filter(({ key }) => key === HEAD).map((record) => [record.owner, valuesOf(record)]));
  const policies = heads.map((head) => {
    const { COMPANY: company, ENTITY_KEY_ID: entityKey } = valuesOf(head);
    const entity = entities.get(entityKey) as Values;
    const own = (prefix: string): Values[] =>
      records.filter(({ owner, key }) => owner === head.owner && key.startsWith(prefix)).map(valuesOf);
    const coverage = [
      ...new Set(
        own('crop').map((crop) => `${crop.INSURANCE_PLAN_CD === LRP ? 'LRP' : 'LGM'} ${crop.CROP_COMMODITY_CD}`),
      ),
    ];
    return {
      policy: head.owner,
      company,
      entityKey,
      name: nameOf(entity),
      idNumber: maskNumber(entity.ID_NUMBER),
      coverage,
      premiums: own('premium').length,
    };
  });
  const more = names.length > limit;
  const rows = policies.map(({ policy, name, idNumber, coverage, premiums }) => [
    policy,
    name,
    idNumber,
    coverage.join(', '),
    String(premiums),
  ]);
  const table = textTable(['Policy', 'Producer', 'ID number', 'Coverage', 'Premiums'], rows);
  const text =
    rows.length === 0
      ? 'No policy matches.'
      : `${table}${more ? `\n\nThese are the first ${countOf(limit, 'policy', 'policies')}.` : ''}`;
  return { data: { policies, more }, text };
}
