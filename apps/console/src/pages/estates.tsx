import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { keyOfEstate, useEstates, type ScopedEstate } from '../parts/estates';
import type { Values } from '../parts/form';
import { OperationAction } from '../parts/operation';
import { Card, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { withQuery } from '../server/client';
import { useRead } from '../server/hooks';
import type { Estate } from '../server/outcomes';
import { capital, money } from '../wording';

/** An empty field changes nothing, so one that was emptied or unticked must be cleared by name. */
function withClearing(estate: Estate, values: Values): Values {
  const emptied = Object.entries(estate).filter(
    ([name, value]) => /(cap|deductible|adoptReserves)$/i.test(name) && value && !(name in values),
  );
  if (emptied.length > 1) throw new Error('Remove one setting at a time.');
  return { ...values, clear: emptied.at(0)?.[0] };
}

const changes = (estate: ScopedEstate): ReactNode => (
  <>
    <OperationAction
      command="estate set"
      label="Change"
      title={`Change ${estate.name}`}
      verb="Save"
      given={{ naic: estate.naic, fund: estate.scope.fund }}
      without={['clear']}
      initial={estate}
      adjust={(values) => withClearing(estate, values)}
    />
    <OperationAction
      command="estate severity"
      label="Set a rule"
      title={`Set a rule's severity for ${estate.name}`}
      verb="Save"
      given={{ naic: estate.naic }}
    />
  </>
);

export function Estates(): ReactNode {
  const estates = useEstates();
  return (
    <Page
      title="Estates"
      lead="Each insolvent insurer, and your part in its liquidation."
      actions={<OperationAction primary command="estate add" label="Set up an estate" />}
    >
      <Card>
        <Loaded query={useRead<{ estates: Estate[] }>('/estate/list')}>
          {() => (
            <Table
              rows={estates}
              keyOf={keyOfEstate}
              empty={
                <Empty title="No estate is set up.">
                  UDS files for an estate are held until an administrator sets it up.
                </Empty>
              }
              columns={[
                [
                  'Estate',
                  ({ naic, name, scope, severities }) => (
                    <>
                      <Link href={withQuery('/claims', scope)}>{name}</Link>
                      <small>
                        {[
                          `NAIC ${naic}`,
                          ...Object.entries(severities).map(([code, severity]) => `${code} is set to ${severity}`),
                        ].join(' · ')}
                      </small>
                    </>
                  ),
                ],
                ['Liquidated', ({ liquidated }) => liquidated, 'tight'],
                ['We are', ({ role, us }) => `${capital(role)} ${us}`, 'tight'],
                ['Receiver', ({ receiver }) => receiver],
                ['Cap', ({ cap }) => money(cap), 'number'],
                ['Deductible', ({ deductible }) => money(deductible), 'number'],
                ['Reported through', ({ reportedThrough }) => reportedThrough, 'tight'],
                ['Change', changes, 'buttons'],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
