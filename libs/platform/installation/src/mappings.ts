import { audit, type Actor } from '@claimwire/access';
import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { repositoryOf, type ArchivedFile, type Entity, type Queryable } from '@claimwire/postgres';
import { checkMapping, plainName } from '@claimwire/standard';
import type { Installation } from './installation';

export interface SavedMapping {
  name: string;
  /** The name of the file that it was saved from. */
  file: string;
  sha256: string;
  size: number;
  savedBy: string;
  savedAt: Date;
}

const mappings: Entity<SavedMapping> = {
  name: 'mappings',
  columns: {
    name: { type: 'text', primary: true, collation: 'C' },
    file: { type: 'text' },
    sha256: { type: 'text' },
    size: { type: 'integer' },
    savedBy: { name: 'saved_by', type: 'text' },
    savedAt: { name: 'saved_at', type: 'timestamptz' },
  },
};

const MAPPING_NAME = /^[a-z\d][a-z\d_-]{0,39}$/;
const MAX_MAPPING_BYTES = 20 * 2 ** 20;

/** Checks a mapping and archives it, so that a file can be read with it now and at every retry. */
export async function keepMapping({ archive, standards }: Installation, source: Source): Promise<ArchivedFile> {
  if (source.size > MAX_MAPPING_BYTES)
    throw new Refusal(
      `${source.name} is larger than ${MAX_MAPPING_BYTES / 2 ** 20} MB, which is the limit for a mapping.`,
    );
  await checkMapping(standards, source);
  return archive.store(plainName(source.name), source.chunks());
}

/** Saves a mapping, in place of any that has the name. Files that came before keep the one that they were read with. */
export async function saveMapping(
  installation: Installation,
  by: Actor,
  name: string,
  source: Source,
): Promise<SavedMapping> {
  if (!MAPPING_NAME.test(name))
    throw new Refusal("A mapping's name is up to 40 lower-case letters, digits and hyphens, such as claims-system.");
  const { name: file, sha256, size } = await keepMapping(installation, source);
  const saved = { name, file, sha256, size, savedBy: by.actor, savedAt: new Date() };
  await installation.database.transaction(async (session) => {
    await (await repositoryOf(session, mappings)).upsert(saved, ['name']);
    await audit(session, by, 'mapping save', { name, file, sha256 });
  });
  return saved;
}

export async function listMappings(database: Queryable): Promise<SavedMapping[]> {
  return (await repositoryOf(database, mappings)).find({ order: { name: 'ASC' } });
}

export async function savedMapping(database: Queryable, name: string): Promise<SavedMapping> {
  const saved = await (await repositoryOf(database, mappings)).findOneBy({ name });
  if (!saved)
    throw new Refusal(`No mapping is saved as "${name.slice(0, 60)}". "claimwire mapping list" shows those that are.`);
  return saved;
}

/** The file that is saved under a name, if one is given. */
export async function mappingNamed(database: Queryable, name?: string | null): Promise<ArchivedFile | undefined> {
  if (!name) return undefined;
  const { file, sha256, size } = await savedMapping(database, name);
  return { name: file, sha256, size };
}

export function removeMapping({ database }: Installation, by: Actor, name: string): Promise<void> {
  return database.transaction(async (session) => {
    await savedMapping(session, name);
    const [drop] = await session.query<{ name: string }>(
      `select name from drops where removed_at is null and settings->>'mapping' = $1 order by name`,
      [name],
    );
    if (drop) throw new Refusal(`The drop ${drop.name} reads its files with this mapping. Change the drop first.`);
    await (await repositoryOf(session, mappings)).delete({ name });
    await audit(session, by, 'mapping remove', { name });
  });
}
