import type { Source } from '@claimwire/bytes';
import { MAX_PACKAGE_PARTS } from '@claimwire/containers';
import { Refusal } from '@claimwire/findings';
import { openZip, type ZipEntry } from '@claimwire/zip';
import { numberStyle, type NumberStyle } from './excel-numbers';
import {
  figure,
  FREELY_HELD_BYTES,
  MAX_HELD_RATIO,
  MAX_INDEX_PART_BYTES,
  MAX_SHARED_TEXT_BYTES,
  MAX_WORKBOOK_EXPANDED_BYTES,
} from '../limits';
import { CellText, damagedWorkbook, parsePart, parseWholePart, type Attributes } from './xml-part';

export interface Worksheet {
  name: string;
  hidden: boolean;
  part: ZipEntry;
}

export interface Workbook {
  sheets: Worksheet[];
  /** By a cell's `s`. */
  styles: NumberStyle[];
  from1904: boolean;
  /** The workbook says that the results saved with its formulas are not to be relied on. */
  uncalculated: boolean;
  texts: SharedTexts;
}

const isOn = (setting?: string): boolean => setting === '1' || setting === 'true';
const isOff = (setting?: string): boolean => setting === '0' || setting === 'false';

/** Undefined for a ZIP that is no workbook. */
export async function openWorkbook(source: Source): Promise<Workbook | undefined> {
  const zip = await openZip(source, { entries: MAX_PACKAGE_PARTS, expandedBytes: MAX_WORKBOOK_EXPANDED_BYTES });
  const parts = new Map(zip.entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const held = (part: ZipEntry | undefined, limit = MAX_INDEX_PART_BYTES): ZipEntry | undefined =>
    part && within(Math.min(limit, Math.max(FREELY_HELD_BYTES, source.size * MAX_HELD_RATIO)), part);
  const index = held(parts.get('xl/workbook.xml'));
  if (!index) return undefined;

  const links = await elements(held(parts.get('xl/_rels/workbook.xml.rels')), 'Relationship');
  const linksById = new Map(links.map((link) => [link.Id, link]));
  const target = ({ Target = '' }: Attributes = {}): ZipEntry | undefined =>
    parts.get((Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`).toLowerCase());
  const linked = (type: string): ZipEntry | undefined => target(links.find((link) => link.Type?.endsWith(type)));

  const sheets = (await elements(index, 'sheet')).map((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const part = target(linksById.get(id));
    if (!part) throw damagedWorkbook(`its sheet "${sheet.name}" is missing`);
    return { name: sheet.name ?? '', hidden: (sheet.state ?? 'visible') !== 'visible', part };
  });
  if (new Set(sheets.map(({ part }) => part)).size < sheets.length) throw damagedWorkbook('it lists a sheet twice');
  const [settings] = await elements(index, 'workbookPr');
  const [calculation = {}] = await elements(index, 'calcPr');
  return {
    sheets,
    styles: await readStyles(held(linked('/styles'))),
    from1904: isOn(settings?.date1904),
    uncalculated:
      isOn(calculation.fullCalcOnLoad) ||
      isOff(calculation.calcCompleted) ||
      (calculation.calcMode === 'manual' && isOff(calculation.calcOnSave)),
    texts: new SharedTexts(held(linked('/sharedStrings'), MAX_SHARED_TEXT_BYTES)),
  };
}

function within(limit: number, part: ZipEntry): ZipEntry {
  if (part.size <= limit) return part;
  throw new Refusal(`The workbook's ${part.name} is over ${figure(limit)} bytes, which is the limit. Save it as CSV.`);
}

async function elements(part: ZipEntry | undefined, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  const open = (name: string, attributes: Attributes): void => {
    if (name === wanted && found.push(attributes) > MAX_PACKAGE_PARTS)
      throw damagedWorkbook('it lists more parts than it has');
  };
  if (part) await parseWholePart(part, { open });
  return found;
}

async function readStyles(part: ZipEntry | undefined): Promise<NumberStyle[]> {
  if (!part) return [];
  const formats = new Map<number, string | undefined>();
  const ids: number[] = [];
  let section = '';
  await parseWholePart(part, {
    open(name, { numFmtId = '0', formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') formats.set(Number(numFmtId), formatCode?.slice(0, 255));
      else if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  const styles = new Map([...new Set(ids)].map((id) => [id, numberStyle(id, formats.get(id))]));
  return ids.map((id) => styles.get(id));
}

/** The texts that cells refer to by number, read only as far as needed, so that finding a header is cheap. */
class SharedTexts {
  readonly known: string[] = [];
  private steps?: AsyncGenerator<void>;

  constructor(private readonly part?: ZipEntry) {}

  /** False if the workbook has no such text. */
  async loadThrough(index: number): Promise<boolean> {
    if (!this.part) return index < 0;
    this.steps ??= this.parse(this.part);
    while (index >= this.known.length && !(await this.steps.next()).done);
    return index < this.known.length;
  }

  /** Reading the part to its end is what verifies its checksum. */
  async verify(): Promise<void> {
    for await (const chunk of this.part?.chunks() ?? []) void chunk;
  }

  private parse(part: ZipEntry): AsyncGenerator<void> {
    const content = new CellText();
    return parsePart(part, {
      open: (name) => content.open(name),
      text: (text) => content.text(text),
      close: (name) => (name === 'si' ? void this.known.push(content.take() ?? '') : content.close(name)),
    });
  }
}
