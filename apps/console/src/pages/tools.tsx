import type { Shown, Verdict } from '@claimwire/api';
import { Fragment, useState, type ReactNode } from 'react';
import { Select, useFilter, type Choice } from '../parts/filters';
import { FindingList } from '../parts/findings';
import { Form, type Field, type Values } from '../parts/form';
import { Card, Page } from '../parts/page';
import { Empty, Notice, statuses } from '../parts/states';
import { Table } from '../parts/table';
import { save, upload, withQuery } from '../server/client';
import { count, countOf, kindOf, withoutCommands } from '../wording';

interface Tool {
  label: string;
  verb: string;
  fields: Field[];
  run(values: Values, form: FormData): Promise<ReactNode>;
}

const FINDINGS_SHOWN = 200;

const TARGETS: Choice[] = [
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['jsonl', 'JSON Lines'],
  ['uds3', 'UDS 3.0'],
  ['uds', 'UDS 2, with its faults of form mended'],
];

async function send<Result>(path: string, values: Values, form: FormData): Promise<Result> {
  const file = form.get('file') as File;
  return (await upload(withQuery(path, { ...values, name: file.name }), file)).json() as Promise<Result>;
}

async function write(path: string, values: Values, form: FormData): Promise<ReactNode> {
  const files = new FormData();
  for (const [name, value] of form) if (value instanceof File && value.name) files.append(name, value);
  const response = await upload(withQuery(path, values), files);
  const name = await save(response);
  if (!/partial|rejected|held/.test(response.headers.get('claimwire-status') ?? ''))
    return <Notice tone="good">Downloaded {name}.</Notice>;
  return (
    <Notice tone="warn">Downloaded {name}. Some records have errors: read the findings in it before you use it.</Notice>
  );
}

const TOOLS: Record<string, Tool> = {
  check: {
    label: 'Check a file',
    verb: 'Check',
    fields: [{ name: 'year', label: 'Reinsurance year', hint: 'For a DAS file only.' }],
    run: async (values, form) => <Checked {...await send<{ batches: Verdict[] }>('/check', values, form)} />,
  },
  show: {
    label: 'Read a UDS or DAS file field by field',
    verb: 'Show',
    fields: [
      { name: 'lines', label: 'Lines', hint: 'Such as 2,40-45.' },
      { name: 'claim', label: 'Claim or policy number' },
    ],
    run: async (values, form) => <Records {...await send<Shown>('/show', values, form)} />,
  },
  export: {
    label: 'Convert a UDS or DAS file',
    verb: 'Convert',
    fields: [
      { name: 'to', label: 'To', required: true, choices: TARGETS, initial: 'xlsx' },
      { name: 'company', label: "Insurer's name", hint: 'For UDS 3.0 only.' },
    ],
    run: (values, form) => write('/convert', values, form),
  },
  import: {
    label: 'Make UDS from Excel or CSV',
    verb: 'Convert',
    fields: [
      { name: 'type', label: 'Record type', choices: [...'ABCEFGIM'].map((type) => [type, type]) },
      { name: 'estate', label: 'NAIC number' },
      { name: 'sender', label: 'Sender', hint: 'Such as CA01.' },
      { name: 'recipient', label: 'Recipient', hint: 'Leave empty for a batch for each fund.' },
      { name: 'batch', label: 'Batch number' },
      { name: 'from', label: 'From', type: 'date', hint: 'A C file needs its period.' },
      { name: 'through', label: 'Through', type: 'date' },
      { name: 'mapping', label: 'Mapping', type: 'file', hint: "If the columns aren't named as in the manual." },
      { name: 'draftMapping', label: 'Only draft a mapping for its columns', type: 'flag' },
    ],
    run: (values, form) => write('/convert', { ...values, to: 'uds' }, form),
  },
  split: {
    label: 'Split a UDS file',
    verb: 'Split',
    fields: [
      { name: 'parts', label: 'Parts', required: true, hint: 'Each claim is kept whole.' },
      { name: 'batch', label: 'First batch number' },
      { name: 'zip', label: 'Documents', type: 'file', hint: 'The ZIP that goes with an I index.' },
    ],
    run: (values, form) => write('/split', values, form),
  },
};

export function Tools(): ReactNode {
  const [chosen, choose] = useFilter('tool');
  const name = Object.hasOwn(TOOLS, chosen) ? chosen : 'check';
  return (
    <Page title="Check and convert" lead="Work on a file of your own. Nothing is kept, and no book changes.">
      <div className="filters">
        <Select
          label="What to do"
          value={name}
          onChange={choose}
          choices={Object.entries(TOOLS).map(([key, { label }]) => [key, label])}
        />
      </div>
      <Bench key={name} tool={TOOLS[name]} />
    </Page>
  );
}

function Bench({ tool }: { tool: Tool }): ReactNode {
  const [result, setResult] = useState<ReactNode>();
  return (
    <>
      <div className="card padded">
        <Form
          fields={[{ name: 'file', label: 'File', type: 'file', required: true }, ...tool.fields]}
          verb={tool.verb}
          submit={tool.run}
          onEdit={() => setResult(null)}
          onDone={setResult}
        />
      </div>
      {result}
    </>
  );
}

function Checked({ batches }: { batches: Verdict[] }): ReactNode {
  return batches.map((batch, at) => (
    <Fragment key={at}>
      <Notice tone={statuses[batch.status][1]}>
        <strong>{batch.file}</strong> ({kindOf(batch)}): {count(batch.records.accepted)} of{' '}
        {countOf(batch.records.total, 'record')} passed.{' '}
        {batch.status === 'accepted'
          ? 'The edits against the books run when it is submitted.'
          : 'Correct the errors, and check it again.'}
        {batch.skipped.map(({ code, reason }) => (
          <small key={code}>
            Not checked ({code}): {withoutCommands(reason)}
          </small>
        ))}
      </Notice>
      {batch.findings.length > 0 && (
        <Card title={batch.findings.length > FINDINGS_SHOWN ? `The first ${FINDINGS_SHOWN} findings` : 'Findings'}>
          <FindingList findings={batch.findings.slice(0, FINDINGS_SHOWN)} />
        </Card>
      )}
    </Fragment>
  ));
}

function Records({ records, more, stopped }: Shown): ReactNode {
  return (
    <Card title="Records">
      {stopped && <Notice tone="bad">{stopped}</Notice>}
      {records.length === 0 && <Empty title="No record matches." />}
      {records.map(({ line, type, problems, fields }) => (
        <details key={line} open={problems.length > 0 || fields.some(({ problem }) => problem) || records.length === 1}>
          <summary>
            Line {line}: {type} <span className="muted">{problems.join(' ')}</span>
          </summary>
          <Table
            rows={fields}
            columns={[
              ['Position', ({ position, length }) => `${position}–${position + length - 1}`, 'tight'],
              ['Field', ({ name }) => name, 'tight'],
              [
                'Value',
                ({ value, problem }) => (
                  <>
                    {value}
                    {problem && <Notice tone="warn">{problem}</Notice>}
                  </>
                ),
              ],
            ]}
          />
        </details>
      ))}
      {more && <p className="footnote">There are more records. Choose them by line or by claim.</p>}
    </Card>
  );
}
