import type { TableDefinition } from '@claimwire/standard';
import type { Installation } from './installation';

const SHOWN_BY_VIEWS = ['uds-coverage', 'uds-transaction'];

/** The view `books.codes` reads meanings from the reference tables, whose built-in rows are stored only once they are needed. */
export async function storeCodeLists({ reference, standards }: Installation): Promise<void> {
  const rules: TableDefinition = {
    name: 'rules',
    description: 'What each rule asks for',
    columns: ['code', 'name'],
    key: ['code'],
    builtIn: () =>
      standards.flatMap((standard) => standard.rules.map(({ code, summary }) => ({ code, name: summary }))),
  };
  const tables = standards.flatMap((standard) => standard.tables).filter(({ name }) => SHOWN_BY_VIEWS.includes(name));
  await reference.layers([rules, ...tables]);
}
