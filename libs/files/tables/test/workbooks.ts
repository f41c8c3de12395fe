import { memorySinks } from '@claimwire/bytes';
import { writeZip } from '@claimwire/zip';

export const HEADER = '<row><c t="s"><v>0</v></c></row>';
const FORMATS = ['m/d/yy\\ h:mm', '00000', '&quot;days&quot;\\ 0.00;[Red]0', 'h:mm', '0.0%'];

/** Styles: 0 is General, 1 the built-in date, and 2 on are `FORMATS`. */
export async function workbook(
  sheets: string[],
  { settings = '', hidden = -1, calculation = '', compress = true } = {},
) {
  const each = (render: (at: number) => string) => sheets.map((_, at) => render(at)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${settings}/>${each((at) => `<sheet name="S${at}" r:id="r${at}" state="${at === hidden ? 'hidden' : 'visible'}"/>`)}<calcPr ${calculation}/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<R>${each((at) => `<Relationship Id="r${at}" Target="/xl/${at}.xml"/>`)}
      <Relationship Type="x/styles" Target="styles.xml"/><Relationship Type="x/sharedStrings" Target="texts.xml"/></R>`,
    'xl/texts.xml':
      '<sst><si><t>Claim</t></si><si><r><t>AR</t></r> <r><t>DEN_x000D_</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/styles.xml': `<s><numFmts>${FORMATS.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 14, 164, 165, 166, 167, 168].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></s>`,
    ...Object.fromEntries(sheets.map((rows, at) => [`xl/${at}.xml`, `<x:worksheet>${rows}</x:worksheet>`])),
  };
  const entries = Object.entries(parts).map(([name, xml]) => ({ name, compress, chunks: () => [xml] }));
  return writeZip(await memorySinks(new Map())('a.xlsx'), entries);
}

/** A sheet's XML from lines with commas. A cell that starts with `<c` is XML, and any other is text. */
export function sheet(lines: string[], ...merges: string[]) {
  const cell = (text: string) =>
    text.startsWith('<c') ? text : text ? `<c t="inlineStr"><is><t>${text}</t></is></c>` : '<c/>';
  const rows = lines.map((line) => `<row>${line.split(',').map(cell).join('')}</row>`);
  return `${rows.join('')}<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
}
