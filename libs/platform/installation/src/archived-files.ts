import type { Queryable } from '@claimwire/postgres';

/** Every file that the database names, by its SHA-256. The archive must hold each. */
export async function namedFiles(database: Pick<Queryable, 'query'>): Promise<Map<string, string>> {
  const files = await database.query<{ sha256: string; name: string }>(`
    select sha256, name from submissions
    union select sha256, source from reference_versions where not built_in
    union select sha256, file from mappings
    union select sha256, name from deliveries
    union select kept->>'sha256', kept->>'name' from submissions, unnest(array[options->'mapping', options->'unmended']) as kept
          where kept is not null
    union select file->>'sha256', file->>'name' from submissions, json_array_elements(request->'files') as file
    union select file->>'sha256', file->>'name' from answers, json_array_elements(answer->'outputs') as file`);
  return new Map(files.map(({ sha256, name }) => [sha256, name]));
}
