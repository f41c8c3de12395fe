import type { BatchDetail, Download, FindingPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { FileLink } from '../parts/files';
import { Select, useFilter, type Choice } from '../parts/filters';
import { FindingList } from '../parts/findings';
import { Card, Figures, Page } from '../parts/page';
import { Loaded, Notice, SeverityBadge, statuses } from '../parts/states';
import { Pager, usePaging } from '../parts/pager';
import { Table } from '../parts/table';
import { useRead } from '../server/hooks';
import { bookName, count, kindOf, moment, size, withoutCommands } from '../wording';

const FINDINGS_KEPT = 1000;

export function BatchPage(): ReactNode {
  const { id = '' } = useParams();
  const query = useRead<BatchDetail>(`/batches/${encodeURIComponent(id)}`, {}, { live: true });
  const batch = query.data;
  const lead =
    batch &&
    [
      `Batch ${id}`,
      kindOf(batch),
      batch.book && bookName(batch.book),
      `received ${moment(batch.receivedAt)} from ${batch.origin}`,
    ]
      .filter(Boolean)
      .join(' · ');
  return (
    <Page title={batch?.file ?? `Batch ${id}`} lead={lead}>
      <Loaded query={query}>{(loaded) => <Details batch={loaded} />}</Loaded>
    </Page>
  );
}

function filesOf({ original, unmended, mapping, outputs }: BatchDetail): (Download & { what: string })[] {
  const described = [
    [unmended ?? original, 'The file as it came'],
    [unmended && original, 'The mended rows, which were posted'],
    [mapping, 'The mapping that it was read by'],
    ...outputs.map((file) => [file, 'To send back'] as const),
  ] as const;
  return described.flatMap(([file, what]) => (file ? [{ ...file, what }] : []));
}

function Details({ batch }: { batch: BatchDetail }): ReactNode {
  const { status, records, rules, skipped, duplicateOf } = batch;
  const files = filesOf(batch);
  const [words, tone] = statuses[status];
  const next = duplicateOf ? (
    <Link href={`/batches/${duplicateOf}`}>See batch {duplicateOf}</Link>
  ) : (
    records.held > 0 && !batch.dryRun && <Link href={`/held?batch=${batch.id}`}>Review what is held</Link>
  );
  return (
    <>
      <Notice tone={tone} action={next}>
        <strong>{words}.</strong> {withoutCommands(batch.sentence)}
      </Notice>
      <Figures
        figures={[
          ['Records', count(records.total)],
          ['Accepted', count(records.accepted)],
          ['Rejected', count(records.rejected)],
          ['Held', count(records.held)],
          ...batch.figures.map(({ label, value }): [string, string] => [label, value]),
        ]}
      />
      {rules.length > 0 && (
        <>
          <Card title="Rules broken">
            <Table
              rows={rules}
              columns={[
                ['Severity', ({ severity }) => <SeverityBadge severity={severity} />, 'tight'],
                ['Times', (rule) => count(rule.count), 'number'],
                [
                  'Rule',
                  ({ summary, code }) => (
                    <>
                      {summary}
                      <small>{code}</small>
                    </>
                  ),
                ],
                ['What to do', ({ advice }) => withoutCommands(advice)],
              ]}
            />
          </Card>
          {/* A batch that is judged again has new findings. */}
          <Findings key={status} batch={batch} />
        </>
      )}
      {skipped.length > 0 && (
        <Card title="Edits that could not run">
          <Table
            rows={skipped}
            columns={[
              ['Rule', ({ code }) => code, 'tight'],
              ['Why', ({ reason }) => withoutCommands(reason)],
            ]}
          />
        </Card>
      )}
      {files.length > 0 && (
        <Card title="Files">
          <Table
            rows={files}
            columns={[
              ['File', (file) => <FileLink file={file} />],
              ['What it is', ({ what }) => what],
              ['Size', (file) => size(file.size), 'number'],
            ]}
          />
        </Card>
      )}
    </>
  );
}

function Findings({ batch: { id, rules } }: { batch: BatchDetail }): ReactNode {
  const [code, setCode] = useFilter('rule');
  const paging = usePaging(code);
  const choices = rules.map((rule): Choice => [rule.code, `${rule.code} (${count(rule.count)})`]);
  return (
    <Card
      title="Findings"
      actions={
        rules.length > 1 && <Select label="Rule" value={code} onChange={setCode} choices={[['', 'All'], ...choices]} />
      }
    >
      {rules.some((rule) => rule.count > FINDINGS_KEPT) && (
        <Notice tone="plain">The first {count(FINDINGS_KEPT)} findings of each rule are listed.</Notice>
      )}
      <Loaded query={useRead<FindingPage>(`/batches/${id}/findings`, { code, after: paging.after, limit: 25 })}>
        {({ findings, next }) => (
          <>
            <FindingList findings={findings} />
            <Pager paging={paging} next={next} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
