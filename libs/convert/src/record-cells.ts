import type { AnyLayout, Field } from '@claimwire/fixed-width';

/**
 * The column that makes a round trip exact. It holds, as JSON, the characters of any field that has another spelling
 * than we would give its value: a negative zero, an ASCII COBOL sign, a blank where there is a default.
 */
export const AS_WRITTEN = 'asWritten';
/** Starts a cell whose field could not be read, so that it can never be taken for a value. */
export const UNREADABLE = '?';

export const hasColumn = (field: Field): boolean => field.kind.shape !== 'filler';
export const isMoney = (field: Field): boolean => field.kind.shape === 'number' && field.kind.format(1) === '0.01';

/** A record's cells by key, with `AS_WRITTEN`. */
export function cellsOf(layout: AnyLayout, bytes: Buffer, at: number): Map<string, string> {
  const line = layout.line(bytes, at);
  const cells = new Map<string, string>();
  let asWritten: Record<string, string> | undefined;
  for (const field of layout.list) {
    const raw = field.raw(line);
    if (hasColumn(field) && !field.isWellFormed(bytes, at)) {
      cells.set(field.key, UNREADABLE + raw.trimEnd());
      continue;
    }
    const read = hasColumn(field) ? field.kind.read(raw) : '';
    // Adding zero makes a negative zero plain.
    const value = typeof read === 'number' ? read + 0 : (read ?? '');
    cells.set(field.key, value === '' ? '' : field.kind.format(value));
    const usual = value === '' ? field.default : (field.kind.write(value, field.length) ?? raw);
    if (usual !== raw) (asWritten ??= {})[field.key] = raw.replace(/ +$/, '');
  }
  return cells.set(AS_WRITTEN, asWritten ? JSON.stringify(asWritten) : '');
}

/** Undefined if the cell is not what `cellsOf` writes. */
export function parseAsWritten(cell: string): Record<string, unknown> | undefined {
  try {
    const parsed: unknown = cell.trim() === '' ? {} : JSON.parse(cell);
    return typeof parsed === 'object' && parsed !== null ? (parsed as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** A field's first spelling, unless its cell has since been given another value. */
export function firstSpelling(field: Field, written: unknown, cell: string): string | undefined {
  if (typeof written !== 'string' || written.length > field.length || /[^ -\u00ff]/.test(written)) return undefined;
  const raw = written.padEnd(field.length);
  if (!hasColumn(field)) return raw;
  return (field.kind.read(raw) ?? '') === (cell === '' ? '' : field.kind.parse(cell)) ? raw : undefined;
}
