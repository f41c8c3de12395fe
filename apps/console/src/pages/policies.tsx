import type { BookList } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { namedLivestock } from '../codes';
import { Select, Typed, useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Figures, Page } from '../parts/page';
import { Empty, Loaded, Notice } from '../parts/states';
import { Table } from '../parts/table';
import { withQuery } from '../server/client';
import { useRead } from '../server/hooks';
import type { FoundPolicy, Policy, PolicySection } from '../server/outcomes';
import { bookName, count, dollars, labelOf, money } from '../wording';

const PART_NAMES: Record<string, string | undefined> = { payment: 'Payment type', disbursement: 'Loss code' };

/** Each provider's years, in order. */
export const useProviderBooks = (): string[] =>
  (useRead<BookList>('/books').data?.books ?? [])
    .map(({ book }) => book)
    .filter((book) => book.startsWith('provider:'))
    .sort();

export function Policies(): ReactNode {
  const [chosen, choose] = useFilter('book');
  return (
    <Page title="RMA policies" lead="A provider's totals for a reinsurance year, and its livestock policies.">
      <Loaded query={useRead<BookList>('/books')}>
        {(data) => {
          const books = data.books.map(({ book }) => book).filter((book) => book.startsWith('provider:'));
          const latest = books.toSorted((a, b) => a.slice(-4).localeCompare(b.slice(-4))).at(-1);
          const book = books.find((each) => each === chosen) ?? latest;
          if (book)
            return (
              <Search
                book={book}
                picker={
                  <Select
                    label="Provider and year"
                    value={book}
                    onChange={choose}
                    choices={books.map((each) => [each, bookName(each)])}
                  />
                }
              />
            );
          return (
            <Card>
              <Empty title="No provider has sent anything yet.">
                Policies appear once an eDAS file has been accepted.
              </Empty>
            </Card>
          );
        }}
      </Loaded>
    </Page>
  );
}

function Search({ book, picker }: { book: string; picker: ReactNode }): ReactNode {
  const [text, setText] = useFilter('text');
  const [, provider, year] = book.split(':');
  const given = { provider, year };
  return (
    <>
      <div className="filters">
        {picker}
        <Typed label="Policy or producer" value={text} onChange={setText} />
        <div className="actions">
          <OperationAction command="report statement" label="Statement" given={given} />
          <OperationAction command="report book-of-business" label="Book of business" given={given} />
          <OperationAction command="authorization issue" label="Authorize a change" given={given} lasting />
        </div>
      </div>
      <Loaded query={useRead<{ totals: Record<string, string> }>('/balances', { ...given, totalsOnly: true })}>
        {({ totals }) => (
          <Figures
            figures={Object.entries(totals)
              .filter(([, amount]) => amount !== '0.00')
              .map(([name, amount]) => [labelOf(name), dollars(amount)])}
          />
        )}
      </Loaded>
      <Card>
        <Loaded query={useRead<{ policies: FoundPolicy[]; more: boolean }>('/policy/search', { ...given, text })}>
          {({ policies, more }) => (
            <>
              <Table
                searched
                rows={policies}
                partial={more}
                empty={
                  <Empty title="No livestock policy matches.">
                    Crop policies are in the statement and the book of business.
                  </Empty>
                }
                columns={[
                  [
                    'Policy',
                    ({ policy }) => <Link href={withQuery('/policies/show', { ...given, policy })}>{policy}</Link>,
                  ],
                  ['Producer', ({ name }) => name],
                  ['ID number', ({ idNumber }) => idNumber],
                  ['Coverage', ({ coverage }) => coverage.map(namedLivestock).join(', ')],
                  ['Premiums', ({ premiums }) => count(premiums), 'number'],
                ]}
              />
              {more && <p className="footnote">These are the first {policies.length}. Type more to narrow them.</p>}
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

export function PolicyPage(): ReactNode {
  const named = { provider: useFilter('provider')[0], year: useFilter('year')[0], policy: useFilter('policy')[0] };
  return (
    <Page title={`Policy ${named.policy}`} lead={`Provider ${named.provider} · reinsurance year ${named.year}`}>
      <Loaded query={useRead<Policy>('/policy/show', named)}>
        {({ deleted, entries, sections, history }) => (
          <>
            {deleted && (
              <Notice tone="warn">This policy has been deleted or moved. Its earlier versions are below.</Notice>
            )}
            <Card title="Ledger">
              <Table
                rows={entries}
                empty={<Empty title="Nothing has been posted." />}
                columns={[
                  ['Date', ({ date }) => date, 'tight'],
                  ['Entry', ({ kind }) => labelOf(kind)],
                  ['Part', ({ kind, part }) => `${PART_NAMES[kind] ?? ''} ${part}`.trim()],
                  ['Amount', ({ amount }) => money(amount), 'number'],
                  ['Source', ({ batch }) => <Link href={`/batches/${batch}`}>Batch {batch}</Link>, 'tight'],
                ]}
              />
            </Card>
            <Sections title="Sections" sections={sections} />
            <Sections title="Earlier versions" sections={history} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Sections({ title, sections }: { title: string; sections: PolicySection[] }): ReactNode {
  if (sections.length === 0) return null;
  return (
    <Card title={title}>
      {sections.map(({ section, key, batch, line, cancelled, endedBy, fields }, at) => (
        <details key={at} open={at === 0 && !endedBy}>
          <summary>
            {section} {key}{' '}
            <span className="muted">
              {[
                `batch ${batch}, line ${line}`,
                cancelled && `cancelled ${cancelled}`,
                endedBy && `ended by batch ${endedBy}`,
              ]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </summary>
          <dl className="tags">
            {Object.entries(fields).map(([tag, value]) => (
              <div key={tag}>
                <dt>{tag}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </details>
      ))}
    </Card>
  );
}
