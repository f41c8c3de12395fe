import type { ActivityPreview, Receipt } from '@claimwire/api';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { namedCoverage, namedTransaction } from '../../codes';
import type { Column } from '../../parts/columns';
import { Select } from '../../parts/filters';
import { Form } from '../../parts/form';
import { Card, Figures } from '../../parts/page';
import { Badge, Empty, Loaded, Notice, type Tone } from '../../parts/states';
import { Table } from '../../parts/table';
import { checkNumber, count, countOf, dollars, money, withoutCommands } from '../../wording';
import { headingOf, isFaulty, Mend } from './mend';
import { changed, holdsAmounts, type Change } from './mended-copy';
import { post, read, type Reading, type Row } from './reading';
import type { Work } from './work';

interface Props {
  work: Work;
  setWork(work: Work): void;
  onPosted(receipt: Receipt): void;
}

const VIEWS = [
  ['', 'All rows'],
  ['faulty', 'Rows that need a look'],
] as const;
const SHOWN_AS: Record<string, ((value: string) => string) | undefined> = {
  check: checkNumber,
  coverage: namedCoverage,
  action: namedTransaction,
  amount: money,
};

export function Rows({ work, setWork, onPosted }: Props): ReactNode {
  const [view, setView] = useState('');
  const query = useQuery({
    queryKey: ['import', work.version, work.mapping],
    queryFn: () => read(work),
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
  });
  const back = (
    <button type="button" onClick={() => setWork({ ...work, matched: false })}>
      Change the matching
    </button>
  );
  return (
    <>
      <Loaded query={query}>
        {(reading) => {
          const { columns, findings, rows, totals, trial, differences, leftOut } = reading;
          const change = ({ line }: Row, how: Change): void =>
            setWork({ ...work, copy: changed(work.copy, reading, line, how), version: Math.random() });
          const buttonOf = (row: Row): ReactNode =>
            row.leftOut ? (
              <button type="button" onClick={() => change(row, 'put back')}>
                Put back
              </button>
            ) : (
              <Mend row={row} columns={columns} mapping={work.mapping} onDone={(how) => change(row, how)} />
            );
          const countOfTrial = (fate: 'rejected' | 'held'): number =>
            trial.reduce((sum, { records }) => sum + records[fate], 0);
          const isRefused = findings.some(({ severity }) => severity === 'error');
          // The trial of a file that is refused whole rejects its sound rows too.
          const rejected = Math.max(
            rows.filter((row) => row.rejected).length,
            isRefused ? 0 : countOfTrial('rejected'),
          );
          const whole = [
            ...findings,
            ...trial
              .flatMap((batch) => batch.findings)
              .filter(
                ({ line, code }) =>
                  !rows.some((row) => row.line === line) && !findings.some((own) => own.code === code),
              ),
          ];
          return (
            <>
              {whole.map(({ severity, message }, at) => (
                <Notice key={at} tone={severity === 'error' ? 'bad' : 'warn'}>
                  {withoutCommands(message)}
                </Notice>
              ))}
              <TotalsCheck reading={reading} />
              <Figures
                figures={[
                  ['Rows', count(totals.rows)],
                  ['To mend', count(rejected)],
                  ['Left out', count(leftOut.length)],
                  ['Would be held', count(countOfTrial('held'))],
                  ['Likely duplicates', count(totals.duplicates)],
                  ['Payments read', dollars(totals.payments)],
                  ['Recoveries read', dollars(totals.recoveries)],
                ]}
              />
              <Card
                title="Each cell as it came, and below it how it was read"
                actions={<Select label="Show" value={view} onChange={setView} choices={VIEWS} />}
              >
                <div className="import-rows">
                  <Table<Row>
                    rows={[...rows.filter((row) => !view || remarkOn(row)), ...leftOut].sort((a, b) => a.line - b.line)}
                    keyOf={({ line }) => line}
                    remarkOn={remarkOn}
                    empty={<Empty title={view ? 'No row needs a look.' : 'The file has no rows.'} />}
                    columns={[
                      ['Line', ({ line }) => line, 'tight'],
                      ['Mend', (row) => query.isPlaceholderData || buttonOf(row), 'buttons'],
                      [
                        'Verdict',
                        (row) => <Badge tone={verdictOf(row)[1]}>{verdictOf(row)[0]}</Badge>,
                        'tight',
                        { value: (row) => `${verdictOf(row)[0]} ${remarkOn(row)}`.trim() },
                      ],
                      ...columns.flatMap((column, at) => (column.fields.length > 0 ? [cellColumn(column, at)] : [])),
                    ]}
                  />
                </div>
              </Card>
              {query.isPlaceholderData ? (
                <p role="status">Reading it again…</p>
              ) : isRefused || rows.length === 0 ? (
                <div className="actions">{back}</div>
              ) : (
                <Form
                  key={work.version}
                  verb="Post the rows"
                  submit={() => post(work, reading)}
                  onDone={onPosted}
                  fields={[
                    differences.length > 0 && {
                      name: 'despite',
                      type: 'flag',
                      required: true,
                      wide: true,
                      label: "Post although the rows do not add up to the file's total",
                      hint: differences.slice(0, 3).map(differenceIn).join(' '),
                    },
                    rejected > 0 && {
                      name: 'anyway',
                      type: 'flag',
                      required: true,
                      wide: true,
                      label: `Post the rest, and let ${countOf(rejected, 'row')} be rejected`,
                    },
                  ]}
                >
                  {back}
                </Form>
              )}
            </>
          );
        }}
      </Loaded>
      {!query.data && query.error && <div className="actions">{back}</div>}
    </>
  );
}

/** Without its advice to remove the total, for which the page has its own way. */
const differenceIn = ({ line, message }: Reading['differences'][number]): string =>
  `Line ${line}: ${message.replace(/ Look for .*/, '')}`;

function TotalsCheck({ reading: { columns, differences, leftOut } }: { reading: Reading }): ReactNode {
  if (differences.length === 0) return null;
  const omitted = leftOut.map(({ line, cells }) => {
    const amounts = cells.filter((cell, at) => cell && holdsAmounts(columns[at]));
    return `line ${line} (${amounts.join(', ') || 'no amount'})`;
  });
  return (
    <Notice tone="bad">
      {differences.map(differenceIn).join(' ')}{' '}
      {omitted.length > 0 && `That is without ${omitted.join(', ')}, which you left out. `}
      Look for a row that is missing or changed. To post in spite of it, tick the box under the rows.
    </Notice>
  );
}

function cellColumn(column: ActivityPreview['columns'][number], at: number): Column<Row> {
  const [field] = column.fields;
  const key = holdsAmounts(column) ? 'amount' : field;
  return [
    headingOf(column),
    (row) => {
      const { cells, read: values } = row;
      if (row.leftOut) return <s>{cells[at]}</s>;
      const reading = cells[at] && values[key] && (SHOWN_AS[key]?.(values[key]) ?? values[key]);
      return (
        <>
          {cells[at] && isFaulty(row, column) ? <mark>{cells[at]}</mark> : cells[at]}
          {reading && reading !== cells[at] && <small title={reading}>{reading}</small>}
        </>
      );
    },
    key === 'amount' ? 'number' : field === 'date' ? 'tight' : undefined,
    { value: ({ cells }) => (/^[\d,]+\.\d\d$/.test(cells[at]) ? cells[at].replaceAll(',', '') : (cells[at] ?? '')) },
  ];
}

function remarkOn({ findings, duplicate }: Row): string {
  const said = findings.map(({ message }) => withoutCommands(message));
  if (duplicate)
    said.push(
      `It looks like ${duplicate.line ? `line ${duplicate.line}` : `row ${duplicate.id}, which is in the books`}.`,
    );
  return said.join(' ');
}

function verdictOf({ leftOut, rejected, findings, duplicate }: Row): [words: string, tone: Tone] {
  if (leftOut) return ['Left out', 'plain'];
  if (rejected) return ['To mend', 'bad'];
  if (findings.some(({ severity }) => severity === 'hold')) return ['Held', 'info'];
  return findings.length > 0 || duplicate ? ['Look', 'warn'] : ['Sound', 'good'];
}
