import { unguard } from '../csv/formula-guard';
import type { CellMark, Notify, TableRow } from '../table';
import { TOO_WIDE } from '../values/cells';
import type { ColumnKind } from './schema';

/** As a database or a script writes that it has no value. In these spellings only: Null and Nan are people's names. */
const NO_VALUE = String.raw`NULL|null|\\N|[(<[](?:null|NULL|Null|NA|blank)[)>\]]|NaN|nan|NaT|undefined`;
/** As people write it. NA is not here, since it is a surname and an insurance provider's code. */
const NOT_APPLICABLE = `${NO_VALUE}|[Nn]/[Aa]|None`;
const NOTHING = String.raw`${NOT_APPLICABLE}|Null|NA|NONE|none|[-\u2013\u2014?]+`;
const NO_DATE = String.raw`${NOTHING}|0000-00-00(?: 00:00:00)?|00?/00?/(?:00)?00|1/0/1900|/ */`;

const whole = (forms: string): RegExp => new RegExp(`^(?:${forms})$`);
const PLACEHOLDERS: Record<ColumnKind, RegExp | undefined> = {
  text: whole(NO_VALUE),
  name: whole(NOT_APPLICABLE),
  identifier: whole(NOTHING),
  code: whole(NOT_APPLICABLE),
  date: whole(NO_DATE),
  amount: whole(NOT_APPLICABLE),
  percent: whole(NOT_APPLICABLE),
  number: whole(NOT_APPLICABLE),
  verbatim: undefined,
};

const SPREADSHEET_ERROR =
  /^(?:#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR)!|GETTING_DATA|Error|Deleted)|Err:\d{3})$/;
const TOO_NARROW = /^#{3,}$/;
/** As Excel shows an entry such as 12-5 once it has taken it for a date. */
const MADE_A_DATE = /^\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)$/;
const TURNED_INTO_DATE =
  'was turned into a date by Excel. Format the column as Text, and enter it again from the original.';
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const FLOATED = /^[1-9]\d*\.0+$|^0\.0+$/;
const GROUPED = /^[1-9]\d{0,2}(?:[,\u00a0\u202f]\d{3})+(?:\.0+)?$/;
const GROUPED_BY_POINTS = /^[1-9]\d{0,2}(?:\.\d{3})+$/;

/** Most cells are passed by this one test: no placeholder, error or damaged number is a word or figure of this form. */
const ORDINARY = /^(?:\d+|[1-9]\d{3}-\d\d-\d\d|(?![Nn]|Err|und)[A-Za-z][\w ,'&-]*)$/;
const ORDINARY_AMOUNT = /^-?\d[\d.]*$/;

/** It takes the place of a cell that can't be trusted, so that a row which is written out and read again stays refused. */
const NO_RESULT = '#VALUE!';

/** Screens the cells of one column for what spreadsheets, databases and scripts leave in place of a value, or do to one. */
export class ColumnScreen {
  /** The column has identifiers such as 1001.2, so that 1001.0 is one too. */
  private hasDecimals = false;
  private readonly ordinary: RegExp;
  private readonly told = new Set<string>();

  constructor(
    private readonly at: number,
    private readonly header: string,
    private readonly kind: ColumnKind,
    private readonly decimalComma: boolean,
  ) {
    this.ordinary = kind === 'amount' ? ORDINARY_AMOUNT : ORDINARY;
  }

  /** Whether this cell can be read only once `observe` has seen the whole column. */
  dependsOnColumn(cell: string): boolean {
    return this.kind === 'identifier' && cell.includes('.') && FLOATED.test(cell.trim());
  }

  observe(cell: string): void {
    if (this.kind === 'identifier') this.hasDecimals ||= /^\s*\d+\.0*[1-9]\d*\s*$/.test(cell);
  }

  /** The cell as it is to be read. One that can't be gives its row a problem. */
  read(row: TableRow, notify?: Notify): string {
    const cell = row.cells[this.at];
    const mark = row.marks?.get(this.at);
    if (!mark && (cell === '' || this.kind === 'verbatim' || this.ordinary.test(cell))) return cell;
    const fault = mark && this.faultOf(mark, cell);
    if (fault) {
      row.problem ??= fault;
      if (mark.merged || mark.format || cell === '') row.cells[this.at] = NO_RESULT;
      return cell;
    }
    if (mark?.literal || this.kind === 'verbatim') return cell;
    if (cell.startsWith('="')) return unguard(cell);
    if (mark?.format === 'percent' && this.kind === 'percent')
      return (row.cells[this.at] = `${Number((Number(cell) * 100).toPrecision(12))}%`);

    const text = cell.trim();
    const damage = this.damageIn(text);
    if (damage) row.problem ??= `The cell under "${this.header}" ${damage}`;
    if (PLACEHOLDERS[this.kind]?.test(text)) {
      const advice = this.kind === 'name' || this.kind === 'text' ? ` If it is meant, write ="${text}".` : '';
      this.tell(
        row,
        notify,
        'empty',
        `has ${text.slice(0, 20)}, here and maybe further on, which is read as an empty cell.${advice}`,
      );
      return '';
    }
    if (this.kind === 'text' || this.kind === 'name') return cell;
    const plain = cell
      .replace(INVISIBLE, '')
      .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
      .replace(/^'(?=\d+$)/, '');
    const restored = this.kind === 'identifier' || this.kind === 'code' ? this.restore(plain.trim()) : undefined;
    if (restored !== undefined && this.kind === 'identifier')
      this.tell(
        row,
        notify,
        'digits',
        'was saved as numbers, such as 1001.0 or 1,001, which are read as their digits: 1001.',
      );
    return restored ?? plain;
  }

  private faultOf({ fault, format, merged }: CellMark, cell: string): string | undefined {
    const under = `The cell under "${this.header}"`;
    if (fault || cell === '') return fault;
    if (merged && this.kind === 'amount')
      return `${under} is merged with the one above, so the amount could be for each row or for all. Give each row its own.`;
    if (format === 'percent' && this.kind === 'amount') return `${under} is a percentage, and not an amount.`;
    if (format === 'date' && this.kind === 'identifier') return `${under} ${TURNED_INTO_DATE}`;
    return undefined;
  }

  private damageIn(text: string): string | undefined {
    if (SPREADSHEET_ERROR.test(text)) return `shows the Excel error ${text} in place of a value. Correct its formula.`;
    if (this.kind !== 'identifier') return undefined;
    if (TOO_NARROW.test(text)) return TOO_WIDE.problem;
    if (MADE_A_DATE.test(text)) return TURNED_INTO_DATE;
    if (this.decimalComma && GROUPED_BY_POINTS.test(text))
      return 'has a point that could be a mark for thousands. Write it without, or if it belongs, as ="1.001".';
    return undefined;
  }

  /** The digits of a whole number that was saved with a decimal point or marks for thousands. */
  private restore(text: string): string | undefined {
    if (this.kind === 'code' && /^[A-Za-z][A-Za-z -]+\.$/.test(text)) return text.slice(0, -1);
    if (this.decimalComma && GROUPED_BY_POINTS.test(text)) return text.replaceAll('.', '');
    if (this.decimalComma && /^\d+,\d+$/.test(text)) return /,00?$/.test(text) ? text.split(',')[0] : undefined;
    const isNumber = GROUPED.test(text) || (FLOATED.test(text) && !this.hasDecimals);
    return isNumber ? text.split('.')[0].replace(/\D/g, '') : undefined;
  }

  /** Once for each kind of thing in the column, however many rows have it. */
  private tell({ line }: TableRow, notify: Notify | undefined, about: string, ending: string): void {
    if (!notify || this.told.has(about)) return;
    this.told.add(about);
    notify({ kind: 'assumed', line, field: this.header, message: `The column "${this.header}" ${ending}` });
  }
}
