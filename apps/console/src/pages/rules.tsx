import type { Rule } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Typed, useFilter } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Empty, Loaded, SeverityBadge } from '../parts/states';
import { Table } from '../parts/table';
import { useRead } from '../server/hooks';
import { withoutCommands } from '../wording';

export function Rules(): ReactNode {
  const [search, setSearch] = useFilter('search');
  const matches = ({ code, summary, source }: Rule): boolean =>
    `${code} ${summary} ${source}`.toLowerCase().includes(search.trim().toLowerCase());
  return (
    <Page
      title="Rules"
      lead="An error rejects a record, a hold makes it wait for a decision, and a warning lets it in."
    >
      <div className="filters">
        <Typed label="Code or words" value={search} onChange={setSearch} />
      </div>
      <Card>
        <Loaded query={useRead<{ rules: Rule[] }>('/rules')}>
          {({ rules }) => (
            <Table
              searched
              rows={rules.filter(matches)}
              empty={<Empty title="No rule matches.">Try the start of a code, such as uds.coverage.</Empty>}
              columns={[
                ['Code', ({ code }) => code, 'tight'],
                [
                  'Severity',
                  ({ severity, fixed }) => (
                    <>
                      <SeverityBadge severity={severity} />
                      {fixed && <small>Fixed</small>}
                    </>
                  ),
                  'tight',
                ],
                [
                  'Rule',
                  ({ summary, source }) => (
                    <>
                      {summary}
                      <small>{source}</small>
                    </>
                  ),
                ],
                ['What to do', ({ advice }) => withoutCommands(advice)],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
