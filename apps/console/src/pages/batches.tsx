import type { Batch, BatchPage, BookList } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Select, Typed, useFilter, type Choice } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Badge, Empty, Loaded, StatusBadge, statuses } from '../parts/states';
import { Pager, usePaging } from '../parts/pager';
import { Table } from '../parts/table';
import { useRead } from '../server/hooks';
import { bookName, count, kindOf, moment, standardChoices, withoutCommands } from '../wording';

const STATUS_CHOICES: Choice[] = [
  ['', 'Any'],
  ['attention', 'Needs attention'],
  ...Object.entries(statuses).map(([status, [words]]): Choice => [status, words]),
];

const TRIAL_CHOICES: Choice[] = [
  ['', 'Hidden'],
  ['true', 'Shown'],
];

export function BookFilter(props: { value: string; onChange(book: string): void }): ReactNode {
  const books = useRead<BookList>('/books').data?.books ?? [];
  return (
    <Select
      label="Book"
      {...props}
      choices={[['', 'Any'], ...books.map(({ book }): Choice => [book, bookName(book)])]}
    />
  );
}

export function Batches(): ReactNode {
  const [search, setSearch] = useFilter('search');
  const [status, setStatus] = useFilter('status');
  const [standard, setStandard] = useFilter('standard');
  const [book, setBook] = useFilter('book');
  const [from, setFrom] = useFilter('from');
  const [through, setThrough] = useFilter('through');
  const [trials, setTrials] = useFilter('trials');
  const filter = { search, status, standard, book, from, through, trials };
  const paging = usePaging(filter);
  const empty = Object.values(filter).some(Boolean) ? (
    <Empty title="No batch matches.">
      <Link href="/batches">Clear the filters</Link> to see them all.
    </Empty>
  ) : (
    <Empty title="No file has come yet.">
      Each file that is uploaded or collected from a drop will be listed here.
    </Empty>
  );
  return (
    <Page title="Batches" lead="Every file that came, newest first. A file for several books has a batch for each.">
      <div className="filters">
        <Typed label="File or sender" value={search} onChange={setSearch} />
        <Select label="Status" value={status} onChange={setStatus} choices={STATUS_CHOICES} />
        <Select label="Kind" value={standard} onChange={setStandard} choices={[['', 'Any'], ...standardChoices]} />
        <BookFilter value={book} onChange={setBook} />
        <Typed label="From" type="date" value={from} onChange={setFrom} />
        <Typed label="Through" type="date" value={through} onChange={setThrough} />
        <Select label="Trials" value={trials} onChange={setTrials} choices={TRIAL_CHOICES} />
      </div>
      <Card>
        <Loaded
          query={useRead<BatchPage>(
            '/batches',
            { ...filter, trials: trials !== '', after: paging.after },
            { live: true },
          )}
        >
          {({ batches, next }) => (
            <>
              <BatchTable batches={batches} empty={empty} partial={next !== null || paging.after !== undefined} />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

export function BatchTable({
  batches,
  empty,
  partial,
}: {
  batches: Batch[];
  empty: ReactNode;
  partial?: boolean;
}): ReactNode {
  return (
    <Table
      searched
      rows={batches}
      partial={partial}
      empty={empty}
      keyOf={({ id }) => id}
      columns={[
        [
          'File',
          (batch) => (
            <>
              <Link className="file-name" href={`/batches/${batch.id}`}>
                {batch.file}
              </Link>
              <small>
                {[`Batch ${batch.id}`, kindOf(batch), batch.book && bookName(batch.book)].filter(Boolean).join(' · ')}
              </small>
            </>
          ),
        ],
        [
          'Received',
          ({ receivedAt, origin }) => (
            <>
              {moment(receivedAt)}
              <small>{origin}</small>
            </>
          ),
          'tight',
        ],
        ['Records', ({ records }) => count(records.total), 'number'],
        [
          'Status',
          ({ status, dryRun }) => (dryRun ? <Badge tone="plain">Trial</Badge> : <StatusBadge status={status} />),
          'tight',
          { value: ({ status, dryRun }) => (dryRun ? 'Trial' : statuses[status][0]) },
        ],
        ['What it means', ({ sentence }) => <div className="reason">{withoutCommands(sentence)}</div>],
      ]}
    />
  );
}
