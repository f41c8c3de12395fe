import type { Submission } from '@claimwire/postgres';
import type { FileContext } from '@claimwire/standard';
import type { Installation } from './installation';

/** What every stage tells a standard about a file. The day is that of its arrival, so a retry judges it the same. */
export async function fileContextOf(installation: Installation, submission: Submission): Promise<FileContext> {
  const { today, time, options } = submission;
  return {
    source: installation.archive.open(submission),
    mapping: options.mapping && installation.archive.open(options.mapping),
    today,
    time,
    options,
    reference: await installation.reference.snapshot(),
    threads: installation.threads,
  };
}
