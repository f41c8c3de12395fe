import type { HeldPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Select, useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Page } from '../parts/page';
import { Badge, Empty, Loaded, Notice } from '../parts/states';
import { Pager, Table, usePaging } from '../parts/table';
import type { Parameters } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import { bookName, capital, count, withoutCommands } from '../wording';
import { BookFilter } from './batches';

type HeldRecord = HeldPage['records'][number];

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
  const lead = useMay()('operator')
    ? 'Each decision is kept with your name and your reason.'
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
      <Loaded query={useRead<HeldPage>('/held', { book, batch, settled, after: paging.after }, { live: true })}>
        {({ batches, records, next }) => (
          <>
            {batches.length > 0 && <WholeBatches batches={batches} />}
            <Card
              title="Records"
              actions={
                batch &&
                !settled &&
                records.length > 1 && (
                  <Decision book={records[0].book} what={`every held record of batch ${batch}`} given={{ batch }} all />
                )
              }
            >
              <Records records={records} settled={Boolean(settled)} />
              <Pager paging={paging} next={next} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Decision({
  book,
  what,
  given,
  all,
  askClaim,
}: {
  book: string;
  what: string;
  given: Parameters;
  all?: boolean;
  askClaim?: boolean;
}): ReactNode {
  const estate = estateOf(book);
  if (!estate) return null;
  const known = { given: { estate, ...given }, without: askClaim ? ['record', 'batch'] : ['record', 'batch', 'claim'] };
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

function Records({ records, settled }: { records: HeldRecord[]; settled: boolean }): ReactNode {
  const decide = ({ id, book, line, file, code }: HeldRecord): ReactNode => (
    <Decision
      book={book}
      what={`line ${line} of ${file}`}
      given={{ record: id }}
      askClaim={code === 'uds.report.claim-unknown'}
    />
  );
  return (
    <Table
      rows={records}
      keyOf={({ id }) => id}
      empty={
        settled ? (
          <Empty title="No held record has been settled." />
        ) : (
          <Empty title="No record is held.">
            A record that needs a decision, such as a payment over the cap, will wait here.
          </Empty>
        )
      }
      columns={[
        ['File', ({ batchId, file, book, line }) => source(batchId, file, `Line ${line} · ${bookName(book)}`), 'tight'],
        [
          settled ? 'Why it was held' : 'Why it is held',
          ({ message, code }) => (
            <>
              {withoutCommands(message)}
              <small>{code}</small>
            </>
          ),
        ],
        settled && [
          'Outcome',
          ({ outcome }) => <Badge tone={outcome === 'released' ? 'good' : 'bad'}>{capital(outcome ?? '')}</Badge>,
        ],
        settled && ['Reason', ({ reason }) => reason],
        !settled && ['Decide', decide, 'buttons'],
      ]}
    />
  );
}
