import type { previewOptions } from '@claimwire/api';
import type { Source } from '@claimwire/bytes';
import { mappingNamed, type Installation } from '@claimwire/installation';
import type { Call } from '../http/call';
import type { Scratch } from '../http/downloads';
import { Problem } from '../http/problem';
import { formFiles } from './form-files';

/** A form with one file of activity. Its mapping is a part of the form, or is named in the address. */
export async function activityForm(
  { database, archive }: Installation,
  call: Call<typeof previewOptions>,
  scratch: Scratch,
  parts: readonly string[],
): Promise<{ source: Source; mapping?: Source; unmended?: Source }> {
  const { file, mapping, unmended } = await formFiles(call, scratch, parts);
  if (file.length > 1) throw new Problem(400, 'Send only one file.');
  if (mapping.length > 0 && call.input.mapping) throw new Problem(400, 'Send a mapping or name a saved one, not both.');
  const saved = await mappingNamed(database, call.input.mapping);
  return { source: file[0], mapping: saved ? archive.open(saved) : mapping.at(0), unmended: unmended?.at(0) };
}
