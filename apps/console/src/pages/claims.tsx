import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { WithEstate } from '../parts/estates';
import { Typed, useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Page } from '../parts/page';
import { Badge, Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { withQuery } from '../server/client';
import { useRead } from '../server/hooks';
import type { Estate, FoundClaim } from '../server/outcomes';
import { capital, money } from '../wording';

export const claimAddress = (estate: string, claim?: string): string => withQuery('/claims/show', { estate, claim });

export function Claims(): ReactNode {
  return (
    <Page title="Claims" lead="Loss claims and unearned premium, by claim number, policy number or name.">
      <WithEstate>{(estate, picker) => <Search estate={estate} picker={picker} />}</WithEstate>
    </Page>
  );
}

function Search({ estate: { naic, role }, picker }: { estate: Estate; picker: ReactNode }): ReactNode {
  const [text, setText] = useFilter('text');
  const empty = text ? (
    <Empty title="No claim matches.">Try part of a number or a last name, or another estate.</Empty>
  ) : (
    <Empty title="This estate has no claims yet.">They come with the receiver's A and B records.</Empty>
  );
  return (
    <>
      <div className="filters">
        {picker}
        <Typed label="Number or name" value={text} onChange={setText} />
        {role === 'fund' && (
          <div className="actions">
            <OperationAction command="claim setup" label="Set up a claim" given={{ estate: naic }} />
            <OperationAction command="claim merge" label="Merge a set-up" given={{ estate: naic }} />
          </div>
        )}
      </div>
      <Card>
        <Loaded query={useRead<{ claims: FoundClaim[]; more: boolean }>('/claim/search', { estate: naic, text })}>
          {({ claims, more }) => (
            <>
              <Table
                rows={claims}
                empty={empty}
                columns={[
                  [
                    'Claim',
                    ({ claim, policy }) => (
                      <Link href={claimAddress(naic, claim ?? policy)}>{claim ?? 'Unearned premium'}</Link>
                    ),
                    'tight',
                  ],
                  ['Policy', ({ policy }) => policy, 'tight'],
                  ['Insured', ({ insured }) => insured],
                  ['Claimants', ({ claimants }) => claimants.join('; ')],
                  ['Date of loss', ({ dateOfLoss }) => dateOfLoss, 'tight'],
                  [
                    'Status',
                    ({ status }) => <Badge tone={status === 'open' ? 'info' : 'plain'}>{capital(status)}</Badge>,
                  ],
                  ['Loss reserve', ({ lossReserve }) => money(lossReserve), 'number'],
                  ['Paid', (claim) => money(claim.claim === null ? claim.returnPremiumPaid : claim.lossPaid), 'number'],
                ]}
              />
              {more && (
                <p className="footnote">
                  These are the first {claims.length}. Type more of the number or name to narrow them.
                </p>
              )}
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}
