import type { ActivityPreview, Receipt } from '@claimwire/api';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { namedCoverage, namedTransaction } from '../../codes';
import type { Column } from '../../parts/columns';
import type { Scope } from '../../parts/estates';
import { Select } from '../../parts/filters';
import { Form } from '../../parts/form';
import { Card, Figures } from '../../parts/page';
import { Badge, Empty, Loaded, Notice, StatusBadge } from '../../parts/states';
import { Table } from '../../parts/table';
import { upload, withQuery } from '../../server/client';
import { count, countOf, dollars, money, withoutCommands } from '../../wording';
import { mappingFile, type Mapping } from './matching';
import { isFaulty, Mend, mendedText, type Mended } from './mend';

type Row = ActivityPreview['rows'][number];

/** The file's own edits, and those of a trial against the books. */
type Reading = ActivityPreview & { trial: Receipt['batches'] };

interface Props {
  original: File;
  mapping: Mapping;
  scope: Scope;
  /** While the columns are matched again, so that what was mended is kept. */
  hidden: boolean;
  onBack(): void;
}

const VIEWS = [
  ['', 'All rows'],
  ['faulty', 'Rows that need a look'],
] as const;
const SHOWN_AS: Record<string, ((value: string) => string) | undefined> = {
  check: (check) => check.replace(/^0+(?=\d)/, ''),
  coverage: namedCoverage,
  action: namedTransaction,
  amount: money,
};

async function send<Result>(path: string, files: Record<string, File | undefined>): Promise<Result> {
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) if (file) form.append(part, file);
  return (await upload(path, form)).json() as Promise<Result>;
}

async function read(file: File, mapping: Mapping): Promise<Reading> {
  const files = { file, mapping: mappingFile(mapping) };
  const preview = await send<ActivityPreview>('/activity/preview', files);
  const { batches: trial } = await send<Receipt>('/activity/import?dryRun=true', files);
  const found = trial.flatMap(({ findings }) => findings);
  const rows = preview.rows.map((row) => {
    const more = found.filter(({ line, code }) => line === row.line && !row.findings.some((own) => own.code === code));
    return {
      ...row,
      findings: [...row.findings, ...more],
      rejected: row.rejected || more.some(({ severity }) => severity === 'error'),
    };
  });
  return { ...preview, rows, trial };
}

export function Rows({ original, mapping, scope, hidden, onBack }: Props): ReactNode {
  const [[{ file, key }, setFile], [view, setView], [receipt, setReceipt]] = [
    useState({ file: original, key: Math.random() }),
    useState(''),
    useState<Receipt>(),
  ];
  const query = useQuery({
    queryKey: ['import', key, mapping],
    queryFn: () => read(file, mapping),
    enabled: !hidden && !receipt,
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
  });
  if (hidden) return null;
  if (receipt) return <Posted receipt={receipt} scope={scope} />;
  const back = (
    <button type="button" onClick={onBack}>
      Change the matching
    </button>
  );
  const post = (): Promise<Receipt> =>
    send('/activity/import', {
      file,
      mapping: mappingFile(mapping),
      unmended: file === original ? undefined : original,
    });
  return (
    <>
      <Loaded query={query}>
        {(reading) => {
          const { columns, findings, rows, totals, trial } = reading;
          const mend = (row: Row, mended?: Mended): void => {
            setFile({
              file: new File([mendedText(reading, row, mended)], `${original.name.replace(/\.\w+$/, '')}.mended.csv`),
              key: Math.random(),
            });
          };
          const countOfTrial = (fate: 'rejected' | 'held'): number =>
            trial.reduce((sum, { records }) => sum + records[fate], 0);
          const rejected = Math.max(totals.rejected, countOfTrial('rejected'));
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
              <Figures
                figures={[
                  ['Rows', count(totals.rows)],
                  ['To mend', count(rejected)],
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
                <Table
                  rows={rows.filter((row) => !view || row.findings.length > 0 || row.duplicate)}
                  keyOf={({ line }) => line}
                  empty={<Empty title={view ? 'No row needs a look.' : 'The file has no rows.'} />}
                  columns={[
                    ['Line', ({ line }) => line, 'tight'],
                    [
                      'Mend',
                      (row) =>
                        query.isPlaceholderData || (
                          <Mend row={row} columns={columns} mapping={mapping} onDone={(mended) => mend(row, mended)} />
                        ),
                      'buttons',
                    ],
                    ['Verdict', verdictOf],
                    ...columns.flatMap((column, at) => (column.fields.length > 0 ? [cellColumn(column, at)] : [])),
                  ]}
                />
              </Card>
              {query.isPlaceholderData ? (
                <p role="status">Reading it again…</p>
              ) : findings.some(({ severity }) => severity === 'error') ? (
                <div className="actions">{back}</div>
              ) : (
                <Form
                  verb="Post the rows"
                  submit={post}
                  onDone={setReceipt}
                  fields={[
                    rejected > 0 && {
                      name: 'anyway',
                      type: 'flag',
                      required: true,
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

const cellColumn = (
  { header, fields, fields: [field] }: ActivityPreview['columns'][number],
  at: number,
): Column<Row> => [
  header,
  (row) => {
    const { cells, read: values } = row;
    const key = field === 'debit' || field === 'credit' ? 'amount' : field;
    const reading = cells[at] && values[key] && (SHOWN_AS[key]?.(values[key]) ?? values[key]);
    return (
      <>
        {cells[at] && isFaulty(row, { header, fields }) ? <mark>{cells[at]}</mark> : cells[at]}
        {reading && reading !== cells[at] && <small>{reading}</small>}
      </>
    );
  },
  ['amount', 'debit', 'credit'].includes(field) ? 'number' : field === 'date' ? 'tight' : undefined,
  { value: ({ cells }) => (/^[\d,]+\.\d\d$/.test(cells[at]) ? cells[at].replaceAll(',', '') : (cells[at] ?? '')) },
];

function verdictOf({ rejected, findings, duplicate }: Row): ReactNode {
  const held = findings.some(({ severity }) => severity === 'hold');
  const said = findings.map(({ message }) => withoutCommands(message));
  if (duplicate)
    said.push(
      `It looks like ${duplicate.line ? `line ${duplicate.line}` : `row ${duplicate.id}, which is in the books`}.`,
    );
  if (!rejected && said.length === 0) return <Badge tone="good">Sound</Badge>;
  return (
    <div className="reason">
      <Badge tone={rejected ? 'bad' : held ? 'info' : 'warn'}>{rejected ? 'To mend' : held ? 'Held' : 'Look'}</Badge>{' '}
      {said.join(' ')}
    </div>
  );
}

function Posted({ receipt: { batches }, scope }: { receipt: Receipt; scope: Scope }): ReactNode {
  if (batches.length === 0)
    return <Notice tone="info">It was taken in, and waits behind earlier work. Do not send it again.</Notice>;
  return (
    <>
      {batches.map(({ id, status, records }) => (
        <Notice
          key={id}
          tone={status === 'accepted' ? 'good' : 'warn'}
          action={<Link href={`/batches/${id}`}>See the batch</Link>}
        >
          <StatusBadge status={status} /> {countOf(records.accepted, 'row')} accepted, {count(records.held)} held and{' '}
          {count(records.rejected)} rejected.
        </Notice>
      ))}
      <div className="actions">
        <Link className="button primary" href={withQuery('/', scope)}>
          Go on with the month
        </Link>
      </div>
    </>
  );
}
