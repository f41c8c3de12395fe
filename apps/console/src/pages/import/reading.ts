import type { ActivityPreview, Receipt } from '@claimwire/api';
import { upload } from '../../server/client';
import { mappingFile } from './matching';
import { copyOf, textOf, type MendedCopy } from './mended-copy';
import type { Work } from './work';

export type Row = ActivityPreview['rows'][number] & { leftOut?: boolean };

/** The file's own edits, and those of a trial against the books. */
export interface Reading extends ActivityPreview {
  trial: Receipt['batches'];
  /** Where the rows do not add up to the file's totals. These are not among `findings`. */
  differences: ActivityPreview['findings'];
  leftOut: Row[];
  /** What was tried, and would be posted. If there are differences, it lacks the totals. */
  tried: File;
}

const TOTALS_DIFFER = 'activity.totals.differ';

async function send<Result>(path: string, files: Record<string, File | undefined>): Promise<Result> {
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) if (file) form.append(part, file);
  return (await upload(path, form)).json() as Promise<Result>;
}

const fileOf = (copy: MendedCopy, original: File): File =>
  new File([textOf(copy)], `${original.name.replace(/\.\w+$/, '')}.mended.csv`);

export async function read({ file: original, copy, mapping: matches }: Work): Promise<Reading> {
  const [file, mapping] = [copy ? fileOf(copy, original) : original, mappingFile(matches)];
  const preview = await send<ActivityPreview>('/activity/preview', { file, mapping });
  const differences = preview.findings.filter(({ code }) => code === TOTALS_DIFFER);
  // A total that differs refuses the whole file, and the trial would then say nothing of its rows.
  const tried = differences.length > 0 ? fileOf({ ...copyOf(preview), totals: [] }, original) : file;
  const { batches: trial } = await send<Receipt>('/activity/import?dryRun=true', { file: tried, mapping });
  const found = trial.flatMap(({ findings }) => findings);
  const rows = preview.rows.map((row) => {
    const more = found.filter(({ line, code }) => line === row.line && !row.findings.some((own) => own.code === code));
    return {
      ...row,
      findings: [...row.findings, ...more],
      rejected: row.rejected || more.some(({ severity }) => severity === 'error'),
    };
  });
  const leftOut = (copy?.rows ?? [])
    .filter((row) => row.leftOut)
    .map((row) => ({ ...row, read: {}, rejected: false, findings: [] }));
  const findings = preview.findings.filter(({ code }) => code !== TOTALS_DIFFER);
  return { ...preview, findings, rows, trial, differences, leftOut, tried };
}

export const post = ({ file: original, mapping }: Work, { tried }: Reading): Promise<Receipt> =>
  send('/activity/import', {
    file: tried,
    mapping: mappingFile(mapping),
    unmended: tried === original ? undefined : original,
  });
