import type { LoadedTables, TableList } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import { Card, Page } from '../parts/page';
import { Badge, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { upload, withQuery } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import { asSentence, countOf } from '../wording';

type ReferenceTable = TableList['tables'][number];

const loadedSentence = ({ table, version, rows, changed, notes }: LoadedTables['loaded'][number]): string =>
  changed
    ? [`${countOf(rows, 'row')} loaded as version ${version} of ${table}.`, ...notes].join(' ')
    : `This is version ${version} of ${table} already, so nothing changed.`;

export function Reference(): ReactNode {
  const query = useRead<TableList>('/reference');
  const load = useMay()('administrator', true) && (
    <Action
      primary
      label="Load a table"
      about="CSV, Excel or RMA's ADM files, zipped or not. Files that come from now on are judged by it."
      fields={[
        { name: 'file', label: 'File', type: 'file', required: true },
        {
          name: 'table',
          label: 'Table',
          hint: "Only if the file's name and columns don't tell.",
          choices: query.data?.tables.map(({ table }) => [table, table]),
        },
      ]}
      submit={async ({ table }, form) => {
        const file = form.get('file') as File;
        return (
          await upload(withQuery('/reference', { name: file.name, table }), file)
        ).json() as Promise<LoadedTables>;
      }}
      onDone={({ loaded, passedOver }) =>
        announce(loaded.map(loadedSentence).join(' ') || `${passedOver[0]} is not needed, so it was passed over.`)
      }
    />
  );
  return (
    <Page title="Reference tables" lead="The codes, offers and rates that files are checked against." actions={load}>
      <Card>
        <Loaded query={query}>
          {({ tables }) => (
            <Table
              rows={tables}
              columns={[
                ['Table', ({ table }) => <strong>{table}</strong>, 'tight'],
                [
                  'What it holds',
                  ({ description, columns, optionalColumns }) => (
                    <>
                      {asSentence(description)}
                      <small>
                        Columns: {[...columns, ...optionalColumns.map((column) => `[${column}]`)].join(', ')}
                      </small>
                    </>
                  ),
                ],
                ['Loaded', versionsOf, 'tight'],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function versionsOf({ versions }: ReferenceTable): ReactNode {
  if (versions.length === 0)
    return (
      <>
        <Badge tone="plain">Not loaded</Badge>
        <small>Edits that need it are skipped.</small>
      </>
    );
  return versions.map(({ version, rows, source }) => (
    <div key={version}>
      Version {version}, {countOf(rows, 'row')}
      <small>{source}</small>
    </div>
  ));
}
