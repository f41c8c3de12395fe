import { bufferSource, type Source } from '@claimwire/bytes';
import { containerOf } from '@claimwire/containers';
import { Refusal } from '@claimwire/findings';
import { whyNoTable } from '@claimwire/tables';
import { filesInZip, headOf, type ZippedFile } from './files-in-zip';

const MEMBERS_DESCRIBED = 3;

/** Why no standard knows a file, with the cure where its kind can be told. */
export async function describeStranger(source: Source): Promise<string> {
  const container = await containerOf(source);
  if (container.kind === 'closed') return `The file ${container.problem}`;
  if (container.kind === 'zip') return describeZip(source);
  if (container.kind === 'workbook') {
    return (
      (await whyNoTable(source)) ??
      'No visible sheet of the workbook has the header of claim activity: id, estate, claim, action, date and amount. ' +
        'Rename its columns, or if it holds claims or past payments, use "claimwire convert".'
    );
  }
  const head = await source.read(0, 4096);
  const utf16 = head.length > 1 && (head.readUInt16BE(0) === 0xfffe || head.readUInt16BE(0) === 0xfeff);
  if (!utf16 && head.includes(0)) return 'The file is binary, and is not a workbook or ZIP that Claimwire can use.';
  if (source.size === head.length && head.toString().trim() === '') return 'The file holds only blank space.';
  return 'The file is not UDS (which starts with HEADER02), eDAS XML, DAS records or a table of claim activity.';
}

async function describeZip(source: Source): Promise<string> {
  try {
    const members = (await filesInZip(source)) ?? [];
    const causes = await Promise.all(members.slice(0, MEMBERS_DESCRIBED).map(describeMember));
    return ['The ZIP holds no file that Claimwire reads.', ...causes.flat()].join(' ');
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

async function describeMember(member: ZippedFile): Promise<string[]> {
  const container = await containerOf(bufferSource(member.name, await headOf(member)));
  if (container.kind === 'closed') return [`${member.name} ${container.problem}`];
  return container.kind === 'zip' && /\.zip$/i.test(member.name)
    ? [`${member.name} is another ZIP. Send it by itself.`]
    : [];
}
