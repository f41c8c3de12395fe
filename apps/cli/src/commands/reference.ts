import type { LoadedTable, TableSummary } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt } from './groups';

export function addReference(program: Command, run: Invocation): void {
  commandAt(program, 'reference load')
    .description("load reference tables from CSV, Excel or RMA's ADM files, zipped or not")
    .argument('<file...>')
    .option('--table <name>', "the table, if the file's name and columns don't tell")
    .action(async (paths: string[], { table }: { table?: string }) => {
      const sources = await run.open(paths);
      const { loadTables } = await import('@claimwire/installation');
      const installation = await run.installation();
      const results = [];
      for (const source of sources) {
        results.push(await loadTables(installation, source.name, source.chunks(), table));
        await run.audit('reference load', { file: source.name, table });
      }
      const [loaded, passedOver] = [results.flatMap((each) => each.loaded), results.flatMap((each) => each.passedOver)];
      const unused = passedOver.map((file) => `${file}: not needed, so it was passed over.`);
      run.print({ loaded, passedOver }, [...loaded.map(loadedText), ...unused].join('\n'));
    });
  commandAt(program, 'reference list')
    .description('list the reference tables, their columns and what is loaded in them')
    .action(async () => {
      const { listTables } = await import('@claimwire/installation');
      const tables = await listTables(await run.installation());
      run.print({ tables }, tables.map(tableText).join('\n\n'));
    });
}

function loadedText({ file, table, version, rows, changed, notes }: LoadedTable): string {
  if (!changed) return `${file}: this is version ${version} of ${table} already, so nothing changed.`;
  return [`${file}: ${countOf(rows, 'row')} loaded as version ${version} of ${table}.`, ...notes].join('\n  ');
}

function tableText({ table, description, columns, optionalColumns, versions }: TableSummary): string {
  const optional = optionalColumns.length > 0 ? `; optional: ${optionalColumns.join(', ')}` : '';
  const layers = versions.map(
    ({ version, source, rows }) => `  Version ${version}: ${countOf(rows, 'row')}, ${source}`,
  );
  return [
    `${table}: ${description}`,
    `  Columns: ${columns.join(', ')}${optional}`,
    ...(layers.length > 0 ? layers : ['  Not loaded.']),
  ].join('\n');
}
