import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { checkFile, recognise, refusedBatch } from './check-file';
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
  const checkOne = async (source: Source): Promise<Verdict[]> => {
    const recognised = await recognise(standards, source);
    return (await checkFile(recognised, { ...context, source })).map((batch) =>
      verdictOf(source.name, recognised?.standard.name, batch),
    );
  };
  const whole = await checkOne(context.source);
  if (whole[0].standard) return whole;
  const members: Verdict[] = [];
  try {
    for (const member of (await filesInZip(context.source)) ?? []) members.push(...(await unpack(member, checkOne)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [verdictOf(context.source.name, undefined, refusedBatch('', unreadableFile, error.message))];
  }
  return members.some(({ standard }) => standard) ? members : whole;
}
