import { Refusal } from '@claimwire/findings';
import type { ArchivedFile } from '@claimwire/postgres';
import { loadTableFile } from '@claimwire/reference';
import { filesInZip, plainName, type TableDefinition } from '@claimwire/standard';
import type { Installation } from './installation';

export interface LoadedTable {
  file: string;
  table: string;
  version: number;
  rows: number;
  /** False if this same file was the table's latest version already. */
  changed: boolean;
}

export interface TableSummary {
  table: string;
  description: string;
  columns: readonly string[];
  optionalColumns: readonly string[];
  /** Lowest layer first. Empty if nothing is built in or loaded, and the table's edits are skipped. */
  versions: { version: number; source: string; rows: number; loadedAt: Date }[];
}

const definitionsOf = ({ standards }: Installation): TableDefinition[] => [
  ...new Set(standards.flatMap(({ tables }) => tables)),
];

/** Archives a file and loads it, or each file in it if it is a ZIP. */
export async function loadTables(
  installation: Installation,
  name: string,
  chunks: AsyncIterable<Buffer>,
  tableName?: string,
): Promise<{ loaded: LoadedTable[]; passedOver: string[] }> {
  const { archive, database } = installation;
  const load = async (file: ArchivedFile): Promise<LoadedTable> => {
    const version = await loadTableFile(database, definitionsOf(installation), {
      source: archive.open(file),
      sha256: file.sha256,
      tableName,
    });
    return {
      file: file.name,
      table: version.name,
      version: version.version,
      rows: version.rowCount,
      changed: version.added,
    };
  };
  const file = await archive.store(plainName(name), chunks);
  const members = await filesInZip(archive.open(file));
  if (!members || members.some((member) => member.name === '[Content_Types].xml'))
    return { loaded: [await load(file)], passedOver: [] };

  // RMA's yearly ZIP holds dozens of tables that Claimwire has no use for.
  const isForeign = (member: string): boolean =>
    members.length > 1 &&
    /_A\d{5}_/i.test(member) &&
    !definitionsOf(installation).some((table) => table.recognises?.(member, []));
  const loaded: LoadedTable[] = [];
  for (const member of members.filter((each) => !isForeign(each.name)))
    loaded.push(await load(await archive.store(member.name, member.chunks())));
  if (loaded.length === 0) throw new Refusal(`${file.name} holds no table that Claimwire uses.`);
  return { loaded, passedOver: members.map((member) => member.name).filter(isForeign) };
}

export async function listTables(installation: Installation): Promise<TableSummary[]> {
  const definitions = definitionsOf(installation);
  const layers = await installation.reference.layers(definitions);
  return definitions.map(({ name, description, columns, optionalColumns = [] }) => ({
    table: name,
    description,
    columns,
    optionalColumns,
    versions: (layers.get(name) ?? []).map(({ version, source, rowCount, loadedAt }) => ({
      version,
      source,
      rows: rowCount,
      loadedAt,
    })),
  }));
}
