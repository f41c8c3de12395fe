import type { Findings } from '@claimwire/findings';
import {
  describeProblem,
  describeShift,
  FieldEdits,
  KeyIndex,
  NumberColumn,
  type AnyLayout,
  type Field,
} from '@claimwire/fixed-width';
import type { TableRows } from '@claimwire/rma-providers';
import { viewOf } from '../record-view';
import { report, type Edit, type EditContext, type Line } from './edit';
import { formRules } from './form-rules';

/** A record as `check` meets it: in its page's bytes, and with the findings of its provider's batch. */
export interface Arrival extends Line {
  readonly bytes: Buffer;
  readonly at: number;
  readonly findings: Findings;
}

export interface RecordType<R> {
  readonly layout: AnyLayout;
  readonly edits: readonly Edit<R>[];
  /** The fields that no two records of a file may share. The finding is about the last. */
  readonly unique: readonly Field[];
  /** A field that belongs to the key of some records only. */
  alsoUnique?(arrival: Arrival): Field | undefined;
}

const FAULTS_OF_A_SHIFT = 3;
/** Looking for a shift is slow, and a file with this many has made its point. */
const MAX_SHIFT_SEARCHES = 1000;

/** Thrown by reading a faulty field, so that just the edits which depend on that field are left out. */
const FAULTY_FIELD = Symbol('faulty field');
const faultyField: PropertyDescriptor = {
  get() {
    throw FAULTY_FIELD;
  },
};

function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error === FAULTY_FIELD) return undefined;
    throw error;
  }
}

/** Runs the stateless edits of one record type over a file, a page at a time. */
export class TypeChecker<R> {
  private readonly fieldEdits: FieldEdits;
  private readonly seen = new Map<Field | undefined, { keys: KeyIndex; lines: NumberColumn }>();
  private shiftSearches = 0;

  constructor(private readonly type: RecordType<R>) {
    this.fieldEdits = new FieldEdits(type.layout);
  }

  async check(arrivals: readonly Arrival[], context: EditContext, tables: TableRows): Promise<void> {
    const records: [Arrival, R][] = [];
    for (const arrival of arrivals) {
      const faulty = this.checkFields(arrival);
      if (faulty === 'shifted') continue;
      if (!faulty.some((field) => this.type.unique.includes(field))) this.checkUnique(arrival);
      const record = viewOf<R>(this.type.layout, arrival.text);
      for (const field of faulty) Object.defineProperty(record, field.key, faultyField);
      records.push([arrival, record]);
    }
    for (const edit of this.type.edits) await runEdit(edit, records, context, tables);
  }

  private checkFields(arrival: Arrival): Field[] | 'shifted' {
    const { bytes, at, findings } = arrival;
    const faulty = this.fieldEdits.fields.slice(0, this.fieldEdits.run(bytes, at));
    for (const [index, field] of faulty.entries()) {
      const problem = this.fieldEdits.problems[index];
      const rule = field.kind.shape === 'filler' ? formRules.filler : formRules[problem];
      const zeros =
        problem === 'missing' && field.default.startsWith('00') ? ' Fill it with zeros if it does not apply.' : '';
      report(findings, rule, arrival, field, () => describeProblem(field, problem) + zeros);
    }
    if (faulty.length < FAULTS_OF_A_SHIFT || ++this.shiftSearches > MAX_SHIFT_SEARCHES) return faulty;
    const shift = this.fieldEdits.findShift(bytes, at);
    if (shift) report(findings, formRules.shifted, arrival, shift.from, describeShift(shift));
    return shift ? 'shifted' : faulty;
  }

  private checkUnique(arrival: Arrival): void {
    const { unique, layout } = this.type;
    const also = this.type.alsoUnique?.(arrival);
    const seen = this.seen.get(also) ?? {
      keys: new KeyIndex(also ? [...unique, also] : unique),
      lines: new NumberColumn(),
    };
    this.seen.set(also, seen);
    const key = seen.keys.add(arrival.bytes, arrival.at);
    const first = seen.lines.get(key);
    if (first === 0) return seen.lines.set(key, arrival.line);
    const field = unique[unique.length - 1];
    const message = `Line ${first} is a type ${layout.name} record with the same key, this ${field.name} included.`;
    report(arrival.findings, formRules.duplicate, arrival, field, message);
  }
}

async function runEdit<R>(
  edit: Edit<R>,
  all: readonly [Arrival, R][],
  context: EditContext,
  tables: TableRows,
): Promise<void> {
  const { needs, applies } = edit;
  const records = applies ? all.filter(([, record]) => unlessFaulty(() => applies(record, context))) : all;
  if (needs && records.length > 0) {
    await tables.fetch(needs.table, () =>
      records.flatMap(([, record]) => unlessFaulty(() => needs.keys(record, context)) ?? []),
    );
  }
  for (const [arrival, record] of records) {
    if (needs && !needs.orElse && !tables.consults(needs.table, arrival.findings, edit)) continue;
    const message = unlessFaulty(() => {
      const rows = needs && tables.has(needs.table) ? tables.rows(needs.table, ...needs.keys(record, context)) : [];
      return edit.fails(record, context, rows) ? edit.message(record, context, rows) : undefined;
    });
    if (message) report(arrival.findings, edit, arrival, edit.field, message);
  }
}
