import { trimSpaces } from './bytes';
import type { Field } from './field';
import type { AnyLayout } from './layout';

/** A layout as a Markdown table, for the docs. */
export function layoutTable(layout: AnyLayout): string {
  const rows = layout.list.map((field) => [
    field.number,
    field.name,
    `\`${field.key}\``,
    field.length === 1 ? field.position : `${field.position}-${field.end}`,
    holds(field),
    field.required ? 'yes' : '',
    trimSpaces(field.default),
  ]);
  const headings = ['No.', 'Field', 'Key', 'Position', 'Holds', 'Required', 'Default'];
  return [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function holds({ codes, kind, length }: Field): string {
  if (!codes) return kind.expects(length);
  return 'name' in codes ? `a code of \`${codes.name}\`` : codes.join(', ');
}
