import { holdsText, KeyIndex, NumberColumn, type Field } from '@claimwire/fixed-width';
import type { UdsHeader } from '../batch-header';
import { isFund } from '../codes/meanings';
import { imageIndex, medicareClaim } from '../layouts';
import { error, fixed, hold, warning } from './declare';
import { need } from './field-faults';
import type { Edit, Inspection } from './inspection';

/** These need the ZIP beside the index, so `check` lists them as skipped. */
export const imageMissing = hold(
  'uds.image.missing',
  '11.5, Q.4',
  'Each document in an index is in its ZIP.',
  'Ask the sender for the ZIP again, with the document.',
);
export const imageUnlisted = warning(
  'uds.image.unlisted',
  '11.5, Q.4',
  'Each file in a ZIP is listed in its index.',
  'Ask the sender which claim the file belongs to.',
);
export const imageZipDamaged = error(
  'uds.image.zip-damaged',
  '11.5, Q.4',
  'The ZIP of an index is whole and can be read.',
  'Ask the sender for the ZIP again: its transfer may have been cut short.',
  fixed,
);
export const zipRules = [imageMissing, imageUnlisted, imageZipDamaged];

export const documentRules = {
  id: warning(
    'uds.image.no-id',
    'appendix, I field 14',
    'A document has an id.',
    'Ask the sender for ids, so that the pages of a document can be put together.',
  ),
  path: warning(
    'uds.image.path',
    'appendix, I field 28',
    'A document path begins and ends with a backslash.',
    'Write the path as \\Images\\Claim\\.',
  ),
  type: warning(
    'uds.image.type',
    'appendix, I fields 29 and 30',
    "A document's file name has an extension, which agrees with its FILE TYPE.",
    'Check which kind of file it is.',
  ),
  page: warning(
    'uds.image.repeated-page',
    '11.5, Q.2',
    "Each page number of a claim's document is used once.",
    'Number the pages in order.',
  ),
  medicare: warning(
    'uds.medicare.layout',
    'chapter 12',
    'After its first 71 bytes, an M record is a Section 111 detail (NGCD) or auxiliary (NGCE) record.',
    'Check the data against the CMS user guide. It is kept exactly as it came.',
  ),
};

const f = imageIndex.fields;
const SAME_TYPES: Readonly<Record<string, string>> = { TIFF: 'TIF', JPEG: 'JPG', HTML: 'HTM' };
const plainType = (type: string): string => SAME_TYPES[type.toUpperCase()] ?? type.toUpperCase().slice(0, 4);

function needFundNumber(record: Inspection, field: Field, header: UdsHeader | undefined): void {
  if (header && isFund(header.sender)) need(record, field, 'when a fund is the sender');
}

export function imageEdit(header: UdsHeader | undefined): Edit {
  const pages = new KeyIndex([f.claimNumber, f.documentId, f.documentPage]);
  const lines = new NumberColumn();
  return {
    record(record) {
      needFundNumber(record, f.fundClaimNumber, header);
      const [path, name, type] = [
        record.text(f.documentPath),
        record.text(f.documentFilename),
        record.text(f.fileType),
      ];
      if (path !== '' && !(path.startsWith('\\') && path.endsWith('\\'))) {
        record.fail(documentRules.path, f.documentPath, 'DOCUMENT PATH does not begin and end with a backslash.');
      }
      if (name !== '' && type !== '' && plainType(/\.([^.]+)$/.exec(name)?.[1] ?? '') !== plainType(type)) {
        record.fail(documentRules.type, f.fileType, "FILE TYPE is not the file name's extension.");
      }
      if (record.isBlank(f.documentId)) return record.fail(documentRules.id, f.documentId, 'DOCUMENT ID is blank.');
      if (record.number(f.documentPage) <= 0) return;
      const page = pages.add(record.bytes, record.at);
      const earlier = lines.get(page);
      if (earlier === 0) lines.set(page, record.line);
      else
        record.fail(documentRules.page, f.documentPage, () => `Line ${earlier} has the same claim, document and page.`);
    },
  };
}

export function medicareEdit(header: UdsHeader | undefined): Edit {
  const { fundClaimNumber, section111Data } = medicareClaim.fields;
  return {
    alone: true,
    record(record) {
      needFundNumber(record, fundClaimNumber, header);
      const start = record.at + section111Data.start;
      if (holdsText(record.bytes, start, 'NGCD') || holdsText(record.bytes, start, 'NGCE')) return;
      record.failLine(
        documentRules.medicare,
        record.line,
        'The Section 111 data at position 72 does not start with NGCD or NGCE.',
      );
    },
  };
}
