import { CopyRows, locks, type Database, type Queryable } from '@claimwire/postgres';
import { identityOf, keyOf, type Row, type TableDefinition } from '@claimwire/standard';

/** One load of a table. Versions are only ever added. */
export interface TableVersion {
  name: string;
  version: number;
  /** Unique across installations, so that they can share a Redis. */
  stamp: string;
  builtIn: boolean;
  /** It replaces all that came before. */
  whole: boolean;
  source: string;
  sha256: string;
  rowCount: number;
  loadedAt: Date;
}

const COLUMNS = `name, version, stamp, built_in as "builtIn", whole, source, sha256, row_count as "rowCount", loaded_at as "loadedAt"`;

export function allVersions(database: Queryable): Promise<TableVersion[]> {
  return database.query(`select ${COLUMNS} from reference_versions order by name, version`);
}

/** The versions that make up a table, lowest layer first: the built-in rows lie under whatever a user has loaded. */
export function layersOf(loaded: readonly TableVersion[], builtIn?: TableVersion): TableVersion[] {
  const lastWhole = loaded.findLastIndex((version) => version.whole);
  return lastWhole >= 0 ? loaded.slice(lastWhole) : [...(builtIn ? [builtIn] : []), ...loaded];
}

/** A say in a load, within its transaction. */
export interface Review {
  /** Whether a version of these same bytes holds what they would give now. An earlier release may have read less. */
  isCurrent(session: Queryable, version: number): Promise<boolean>;
  /** Runs once the rows are in. If it throws, none stays. */
  approve(session: Queryable, version: number): Promise<void>;
}

/** Stores a version, all of it or none. The same content is not stored twice in a row, and `added` is then false. */
export function addVersion(
  database: Database,
  table: TableDefinition,
  about: { builtIn: boolean; source: string; sha256: string },
  pages: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
  review?: Review,
): Promise<TableVersion & { added: boolean }> {
  return database.transaction(async (session) => {
    await session.lock(locks.reference, table.name);
    const earlier = (await allVersions(session)).filter(({ name }) => name === table.name);
    const alike = earlier.filter(({ builtIn }) => builtIn === about.builtIn);
    const same = (about.builtIn ? alike : alike.slice(-1)).find(({ sha256 }) => sha256 === about.sha256);
    if (same && (!review || (await review.isCurrent(session, same.version)))) return { ...same, added: false };

    const version = (earlier.at(-1)?.version ?? 0) + 1;
    let count = 0;
    for await (const page of pages) {
      const rows = new CopyRows(6);
      for (const row of page) {
        rows.row().text(table.name).integer(version).integer(++count);
        rows.text(keyOf(table, row)).text(identityOf(table, row)).text(JSON.stringify(row));
      }
      await session.copy('reference_rows (name, version, position, key, identity, data)', rows.finish());
    }
    await review?.approve(session, version);
    const [added] = await session.query<TableVersion>(
      `insert into reference_versions (name, version, built_in, whole, source, sha256, row_count)
       values ($1, $2, $3, $4, $5, $6, $7) returning ${COLUMNS}`,
      [
        table.name,
        version,
        about.builtIn,
        !about.builtIn && table.replacedWhole === true,
        about.source,
        about.sha256,
        count,
      ],
    );
    return { ...added, added: true };
  });
}
