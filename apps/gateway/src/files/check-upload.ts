import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import {
  checkFile,
  filesInZip,
  recognise,
  refusedBatch,
  unreadableFile,
  verdictOf,
  type FileContext,
  type Standard,
  type Verdict,
} from '@claimwire/standard';
import type { Scratch } from '../http/downloads';

/** The verdicts of the stateless edits on a file, or on each data file in it if it is a ZIP. */
export async function checkUpload(
  standards: readonly Standard[],
  scratch: Scratch,
  context: FileContext,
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
    for (const member of (await filesInZip(context.source)) ?? [])
      members.push(...(await checkOne(await scratch.save(member.name, member.chunks()))));
  } catch (error) {
    if (error instanceof Refusal)
      return [verdictOf(context.source.name, undefined, refusedBatch('', unreadableFile, error.message))];
    throw error;
  }
  return members.some(({ standard }) => standard) ? members : whole;
}
