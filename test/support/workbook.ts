import { collect, memorySinks } from '@claimwire/bytes';
import { writeZip } from '@claimwire/zip';

export const ACTIVITY_HEADER = 'id,estate,claim,action,date,amount,check,payee';

export const textRow = (line: string) =>
  `<row>${line.replace(/([^,]*),?/g, (all, cell) => all && `<c t="inlineStr"><is><t>${cell}</t></is></c>`)}</row>`;

type Xml = string | Iterable<string>;

/** A workbook of one sheet, from the XML of its parts. `more` are other parts, by name. */
export async function rawWorkbook(sheet: Xml, more: Record<string, Xml> = {}) {
  const parts = {
    'xl/workbook.xml': '<workbook><sheet name="June" r:id="1"/></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<R><Relationship Id="1" Target="sheet.xml"/><Relationship Type="x/sharedStrings" Target="texts.xml"/>' +
      '<Relationship Type="x/styles" Target="styles.xml"/></R>',
    'xl/sheet.xml': sheet,
    ...more,
  };
  const entries = Object.entries(parts).map(([name, xml]) => ({
    name,
    chunks: () => (typeof xml === 'string' ? [xml] : xml),
  }));
  return collect((await writeZip(await memorySinks(new Map())('a'), entries)).chunks());
}
