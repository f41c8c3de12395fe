import type { AuditPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Typed, useFilter } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';
import { Pager, usePaging } from '../parts/pager';
import { Table } from '../parts/table';
import { useRead } from '../server/hooks';
import { bookName, capital, labelOf, moment } from '../wording';

const detailText = (detail: Record<string, unknown>): string =>
  Object.entries(detail)
    .map(([name, value]) => `${labelOf(name)}: ${value ?? 'all'}`)
    .join(' · ');

export function Audit(): ReactNode {
  const [search, setSearch] = useFilter('search');
  const paging = usePaging(search);
  return (
    <Page title="Audit log" lead="Every decision, change of a setting, sign-in and download. Nobody can edit it.">
      <div className="filters">
        <Typed label="Who, action or book" value={search} onChange={setSearch} />
      </div>
      <Card>
        <Loaded query={useRead<AuditPage>('/audit', { search, after: paging.after }, { live: true })}>
          {({ entries, next }) => (
            <>
              <Table
                searched
                partial={next !== null || paging.after !== undefined}
                rows={entries}
                empty={<Empty title="No entry matches." />}
                columns={[
                  ['When', ({ at }) => moment(at), 'tight'],
                  [
                    'Who',
                    ({ actor, address }) => (
                      <>
                        {actor}
                        <small>{address}</small>
                      </>
                    ),
                    'tight',
                  ],
                  ['Action', ({ action }) => capital(action), 'tight'],
                  ['Book', ({ book }) => bookName(book), 'tight'],
                  ['Details', ({ detail }) => <div className="reason">{detailText(detail)}</div>],
                ]}
              />
              <Pager paging={paging} next={next} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
