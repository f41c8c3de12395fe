import { isBlank, SPACE } from './bytes';
import { CodeSet } from './code-set';
import type { Field } from './field';
import type { AnyLayout } from './layout';

export type FieldProblem = 'missing' | 'malformed' | 'unknown-code';

/** Gives a reference table's codes, or undefined to leave its fields unchecked. */
export type TableCodes = (table: { readonly name: string }) => Iterable<string> | undefined;

/** The fields from `from` on make sense if they are read `by` positions to the right (or left, if negative). */
export interface Shift {
  by: number;
  from: Field;
}

interface Edit {
  readonly field: Field;
  readonly start: number;
  readonly length: number;
  readonly required: boolean;
  readonly isValid: Field['kind']['isValid'];
  readonly codes: CodeSet | undefined;
}

const MAX_SHIFT = 40;

/** A layout compiled to checks on bytes: required fields, each kind's form, and codes. */
export class FieldEdits {
  /** The faults of the last `run`, up to the count that it returned. */
  readonly fields: Field[] = [];
  readonly problems: FieldProblem[] = [];
  private readonly edits: readonly Edit[];
  private readonly margined: Buffer;

  constructor(
    readonly layout: AnyLayout,
    tableCodes: TableCodes = () => undefined,
  ) {
    this.edits = layout.list
      .map((field) => {
        const { start, length, required, codes: listed } = field;
        const codes = listed && ('name' in listed ? tableCodes(listed) : listed);
        return {
          field,
          start,
          length,
          required,
          isValid: field.kind.isValid,
          codes: codes && new CodeSet(codes, length),
        };
      })
      .filter((edit) => edit.required || edit.isValid || edit.codes);
    this.margined = Buffer.alloc(layout.length + 2 * MAX_SHIFT, SPACE);
  }

  /** Checks one record, and returns how many of its fields are faulty. */
  run(bytes: Uint8Array, at: number): number {
    const { edits } = this;
    let count = 0;
    for (let index = 0; index < edits.length; index++) {
      const problem = problemOf(edits[index], bytes, at);
      if (problem === undefined) continue;
      this.fields[count] = edits[index].field;
      this.problems[count++] = problem;
    }
    return count;
  }

  /** Looks for the slip that would explain a record's many faults. It is slow: call it only for such a record. */
  findShift(bytes: Buffer, at: number): Shift | undefined {
    const { edits, margined } = this;
    bytes.copy(margined, MAX_SHIFT, at, at + this.layout.length);
    const faulty = edits.map((edit) => problemOf(edit, bytes, at) !== undefined);
    const first = faulty.indexOf(true);
    let [best, mostMended] = [0, 1];
    for (let step = 2; first >= 0 && step < 2 * MAX_SHIFT + 2; step++) {
      const by = step % 2 === 0 ? step / 2 : (1 - step) / 2;
      const mended = this.mendedBy(by, first, faulty);
      if (mended > mostMended) [best, mostMended] = [by, mended];
    }
    return best === 0 ? undefined : { by: best, from: edits[first].field };
  }

  /** How many faulty fields hold a good value when moved. The first may be the one that was mistyped. */
  private mendedBy(by: number, first: number, faulty: readonly boolean[]): number {
    const { edits, margined } = this;
    let mended = 0;
    for (let index = first; index < edits.length; index++) {
      const edit = edits[index];
      if (problemOf(edit, margined, MAX_SHIFT + by) !== undefined) {
        if (index > first) break;
      } else if (faulty[index] && (edit.isValid || edit.codes) && !edit.field.isBlank(margined, MAX_SHIFT + by)) {
        mended += edit.length > 2 ? 1 : 0.5;
      }
    }
    return mended;
  }
}

function problemOf(edit: Edit, bytes: Uint8Array, at: number): FieldProblem | undefined {
  const start = at + edit.start;
  if (bytes[start] === SPACE && isBlank(bytes, start, edit.length)) return edit.required ? 'missing' : undefined;
  if (edit.codes !== undefined) return edit.codes.has(bytes, start) ? undefined : 'unknown-code';
  return edit.isValid === undefined || edit.isValid(bytes, start, edit.length) ? undefined : 'malformed';
}

/** A plain sentence on a field's problem. It holds none of the field's value. */
export function describeProblem(field: Field, problem: FieldProblem): string {
  if (problem === 'missing') return `${field.name} is required, and is blank.`;
  const { codes } = field;
  if (problem === 'malformed' || !codes) return `${field.name} must be ${field.kind.expects(field.length)}.`;
  if ('name' in codes) return `${field.name} is not in the table ${codes.name}.`;
  return `${field.name} must be ${codes.length === 1 ? codes[0] : `${codes.slice(0, -1).join(', ')} or ${codes.at(-1)}`}.`;
}

export function describeShift({ by, from }: Shift): string {
  const distance = `${Math.abs(by)} ${Math.abs(by) === 1 ? 'position' : 'positions'}`;
  const [side, size] = by > 0 ? ['right', 'long'] : ['left', 'short'];
  return (
    `The fields sit ${distance} too far ${side}, from ${from.name} (position ${from.position}) at the latest: ` +
    `that field or one before it is too ${size}.`
  );
}
