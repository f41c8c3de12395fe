import { Refusal } from '@claimwire/findings';
import type { ArchivedFile } from '@claimwire/postgres';
import { EmptyTable, loadTableFile } from '@claimwire/reference';
import { now } from '@claimwire/settings';
import { filesInZip, plainName, type TableDefinition } from '@claimwire/standard';
import type { Installation } from './installation';

export interface LoadedTable {
  file: string;
  table: string;
  version: number;
  rows: number;
  /** False if this same file was the table's latest version already. */
  changed: boolean;
  /** What the rows are good for, and any that collide. */
  notes: string[];
}

export interface TableSummary {
  table: string;
  description: string;
  columns: readonly string[];
  optionalColumns: readonly string[];
  /** Lowest layer first. Empty if nothing is built in or loaded, and the table's edits are skipped. */
  versions: { version: number; source: string; rows: number; loadedAt: Date }[];
}

const ADM_FILE = /(^|_)A\d{5}_/i;
const DOCUMENT = /\.(pdf|docx?|html?)$|^read_?me/i;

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
    const given = {
      source: archive.open(file),
      sha256: file.sha256,
      tableName,
      today: now(installation.settings.today).today,
    };
    const reference = await installation.reference.snapshot();
    const version = await loadTableFile(database, definitionsOf(installation), given, reference);
    return {
      file: file.name,
      table: version.name,
      version: version.version,
      rows: version.rowCount,
      changed: version.added,
      notes: version.notes,
    };
  };
  const isUnused = (fileName: string): boolean =>
    ADM_FILE.test(fileName) && !definitionsOf(installation).some((table) => table.recognises?.(fileName, []));
  const file = await archive.store(plainName(name), chunks);
  if (!tableName && isUnused(file.name)) return { loaded: [], passedOver: [file.name] };
  const members = await filesInZip(archive.open(file));
  if (!members) return { loaded: [await load(file)], passedOver: [] };

  // RMA's ZIPs hold dozens of tables that Claimwire has no use for, and may hold a table that is empty that day.
  const isRmas = members.length > 1 && members.some((member) => ADM_FILE.test(member.name));
  const [loaded, passedOver]: [LoadedTable[], string[]] = [[], []];
  for (const member of members) {
    if (isRmas && (isUnused(member.name) || DOCUMENT.test(member.name))) {
      passedOver.push(member.name);
      continue;
    }
    try {
      loaded.push(await load(await archive.store(member.name, member.chunks())));
    } catch (error) {
      if (isRmas && error instanceof EmptyTable) passedOver.push(member.name);
      else if (!(error instanceof Refusal) || loaded.length === 0) throw error;
      else throw new Refusal(`${error.message}\nLoaded before it: ${loaded.map((each) => each.file).join(', ')}.`);
    }
  }
  if (loaded.length === 0) throw new Refusal(`${file.name} holds no table that Claimwire uses.`);
  return { loaded, passedOver };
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
