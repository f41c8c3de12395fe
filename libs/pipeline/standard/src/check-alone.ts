import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { checkFile, checkMapping, recognise, refusedBatch, type Recognised } from './check-file';
import { unreadableFile } from './file-rules';
import { filesInZip, type ZippedFile } from './files-in-zip';
import { verdictOf } from './settle';
import type { FileContext, Standard } from './standard';
import type { Verdict } from './verdict';

/** Puts a ZIP's file where it can be read more than once, for as long as `use` takes. */
export type Unpack = (member: ZippedFile, use: (source: Source) => Promise<Verdict[]>) => Promise<Verdict[]>;

/** The verdicts of the stateless edits on a file, or on each data file in it if it is a ZIP. Nothing is stored. */
export async function checkAlone(
  standards: readonly Standard[],
  context: FileContext,
  unpack: Unpack,
): Promise<Verdict[]> {
  const check = async (source: Source, recognised?: Recognised): Promise<Verdict[]> =>
    (await checkFile(recognised, { ...context, source })).map((batch) =>
      verdictOf(source.name, recognised?.standard.name, batch),
    );
  const checkMembers = async (source: Source, recognised?: Recognised): Promise<Verdict[]> => {
    const verdicts: Verdict[] = [];
    for (const member of (await filesInZip(source, recognised)) ?? [])
      verdicts.push(...(await unpack(member, checkMember)));
    return verdicts;
  };
  // A ZIP in a ZIP is opened only as far as a standard claims it.
  const checkMember = async (source: Source): Promise<Verdict[]> => {
    const recognised = await recognise(standards, source, context.mapping);
    return [...(await check(source, recognised)), ...(recognised ? await checkMembers(source, recognised) : [])];
  };

  const { source } = context;
  if (context.mapping) await checkMapping(standards, context.mapping);
  const recognised = await recognise(standards, source, context.mapping);
  try {
    const members = await checkMembers(source, recognised);
    if (!recognised && members.some(({ standard }) => standard)) return members;
    return [...(await check(source, recognised)), ...(recognised ? members : [])];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [verdictOf(source.name, undefined, refusedBatch('', unreadableFile, error.message))];
  }
}
