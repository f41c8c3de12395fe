import type { FindingPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { withoutCommands } from '../wording';
import { SeverityBadge } from './states';

type Finding = FindingPage['findings'][number];

/** A round number, so that a position can be read off the row's label and the ruler. */
const ROW_WIDTH = 100;
const MOST_ROWS = 12;
const RULER = Array.from({ length: ROW_WIDTH / 10 }, (_, at) => String((at + 1) * 10).padStart(10, '·')).join('');

export function FindingList({ findings }: { findings: readonly Finding[] }): ReactNode {
  return (
    <ul className="findings">
      {findings.map((finding, at) => (
        <li key={at}>
          <div className="finding-head">
            <SeverityBadge severity={finding.severity} />
            <strong>{placeOf(finding)}</strong>
            <small>
              {finding.code} · {finding.source}
            </small>
          </div>
          <p>{withoutCommands(finding.message)}</p>
          {finding.record === undefined && finding.value && <small>The value given: {finding.value}</small>}
          {finding.record !== undefined && <RawRecord record={finding.record} {...spanOf(finding, finding.record)} />}
        </li>
      ))}
    </ul>
  );
}

function placeOf({ line, field, position, length }: Finding): string {
  const last = position && length && length > 1 ? position + length - 1 : undefined;
  const columns = position && (last ? `positions ${position}–${last}` : `position ${position}`);
  return [line ? `Line ${line}` : 'The whole file', field, columns].filter(Boolean).join(', ');
}

/** A fixed-width field has a position and a width. In XML, the element is found by its tag. */
function spanOf({ position = 0, length, field }: Finding, record: string): { start: number; end: number } {
  if (position && length) return { start: position - 1, end: position - 1 + length };
  const tagAt = record.indexOf(`<${field}>`, position - 1);
  const start = tagAt >= 0 ? tagAt : position - 1;
  if (start < 0) return { start: 0, end: 0 };
  return { start, end: start + (/^<[^>]*>(?:[^<]*<\/[^>]*>)?/.exec(record.slice(start))?.[0].length ?? 1) };
}

function RawRecord({ record, start, end }: { record: string; start: number; end: number }): ReactNode {
  // Trailing spaces may have been trimmed, and the faulty field may be among them.
  const text = record.replace(/\p{Cc}/gu, '\ufffd').padEnd(end);
  const rows = Math.ceil(text.length / ROW_WIDTH);
  const first = Math.max(0, Math.min(rows - MOST_ROWS, Math.floor(start / ROW_WIDTH) - MOST_ROWS / 2));
  const offsets = Array.from({ length: Math.min(rows, MOST_ROWS) }, (_, at) => (first + at) * ROW_WIDTH);
  return (
    <div className="record" role="group" aria-label="The record as it came, with personal numbers masked" tabIndex={0}>
      <div className="ruler" aria-hidden>
        <span className="offset" />
        {RULER}
      </div>
      {offsets.map((offset) => {
        const row = text.slice(offset, offset + ROW_WIDTH);
        const [from, to] = [start, end].map((at) => Math.max(0, at - offset));
        return (
          <div key={offset}>
            <span className="offset">{offset + 1}</span>
            {row.slice(0, from)}
            {row.slice(from, to) && <mark>{row.slice(from, to)}</mark>}
            {row.slice(to)}
          </div>
        );
      })}
    </div>
  );
}
