import type { HeldPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Select, useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Page } from '../parts/page';
import { Loaded, Notice } from '../parts/states';
import { Pager, usePaging } from '../parts/pager';
import { Table } from '../parts/table';
import type { Parameters } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import type { HeldDetail } from '../server/outcomes';
import { bookName, count, withoutCommands } from '../wording';
import { BookFilter } from './batches';
import { HeldRecords, SettledRecords } from './held-records';

const VIEWS = [
  ['', 'Still held'],
  ['true', 'Released or rejected'],
] as const;

const estateOf = (book: string): string | undefined => /^estate:(.+)/.exec(book)?.[1];

export function Held(): ReactNode {
  const [book, setBook] = useFilter('book');
  const [batch] = useFilter('batch');
  const [settled, setSettled] = useFilter('settled');
  const paging = usePaging([book, batch, settled]);
  const { after } = paging;
  const details = useRead<{ records: HeldDetail[] }>(
    '/held/details',
    { estate: estateOf(book), batch, after },
    { live: true, enabled: !settled },
  );
  const lead = useMay()('operator')
    ? 'Select rows to release or reject them. Each decision is kept with your name and your reason.'
    : 'An operator can release or reject them.';
  return (
    <Page title="Held" lead={`These are not on the books yet. ${lead}`}>
      <div className="filters">
        <Select label="Show" value={settled} onChange={setSettled} choices={VIEWS} />
        <BookFilter value={book} onChange={setBook} />
      </div>
      {batch && (
        <Notice tone="plain" action={<Link href="/held">Show all batches</Link>}>
          Only batch {batch} is shown.
        </Notice>
      )}
      <Loaded query={useRead<HeldPage>('/held', { book, batch, settled, after, limit: 1000 }, { live: true })}>
        {({ batches, records, next }) => {
          const partial = next !== null || after !== undefined;
          return (
            <>
              {batches.length > 0 && <WholeBatches batches={batches} />}
              <Card
                title="Records"
                actions={
                  batch &&
                  !settled &&
                  partial &&
                  records.length > 0 && (
                    <Decision
                      book={records[0].book}
                      what={`every held record of batch ${batch}`}
                      given={{ batch }}
                      all
                    />
                  )
                }
              >
                {settled ? (
                  <SettledRecords records={records} partial={partial} />
                ) : (
                  <Loaded query={details}>
                    {(data) => <HeldRecords records={records} details={data.records} partial={partial} />}
                  </Loaded>
                )}
                <Pager paging={paging} next={next} />
              </Card>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

function Decision({
  book,
  what,
  given,
  all,
}: {
  book: string;
  what: string;
  given: Parameters;
  all?: boolean;
}): ReactNode {
  const estate = estateOf(book);
  if (!estate) return null;
  const known = { given: { estate, ...given }, without: ['record', 'batch', 'claim'] };
  return (
    <>
      <OperationAction
        command="held release"
        label={all ? 'Release all' : 'Release'}
        title={`Release ${what}`}
        {...known}
      />
      <OperationAction
        command="held reject"
        label={all ? 'Reject all' : 'Reject'}
        title={`Reject ${what}`}
        about="This is final. To bring it in later, it must be sent again."
        {...known}
      />
    </>
  );
}

const source = (batchId: number, file: string, below: string): ReactNode => (
  <>
    <Link href={`/batches/${batchId}`}>{file}</Link>
    <small>{below}</small>
  </>
);

function WholeBatches({ batches }: Pick<HeldPage, 'batches'>): ReactNode {
  const estates = useRead<{ estates: { naic: string }[] }>('/estate/list').data?.estates;
  const decide = ({ id, book }: HeldPage['batches'][number]): ReactNode => {
    const naic = estateOf(book);
    if (!naic || estates?.some((estate) => estate.naic === naic))
      return <Decision book={book} what={`batch ${id}`} given={{ batch: id }} />;
    return (
      <>
        <OperationAction
          command="estate add"
          label="Set up the estate"
          title={`Set up estate ${naic}`}
          given={{ naic }}
        />
        <OperationAction
          command="held reject"
          label="Reject"
          title={`Reject batch ${id}`}
          given={{ estate: naic, batch: id }}
          without={['record']}
        />
      </>
    );
  };
  return (
    <Card title="Whole batches">
      <Table
        rows={batches}
        keyOf={({ id }) => id}
        columns={[
          ['File', ({ id, file, book }) => source(id, file, bookName(book)), 'tight'],
          ['Records', ({ records }) => count(records), 'number'],
          ['Why it is held', ({ message }) => withoutCommands(message)],
          ['Decide', decide, 'buttons'],
        ]}
      />
    </Card>
  );
}
