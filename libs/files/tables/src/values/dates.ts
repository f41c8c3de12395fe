import type { IsoDate } from '@claimwire/calendar';
import type { Reading } from './cells';
import { dateForm, NOT_A_DATE, onCalendar, type DateForm } from './date-forms';
import { DateSigns, serialDate, shortDate, showDayFirst, YEARS_AHEAD } from './date-signs';

export interface DateOptions {
  /** A two-digit year is the latest that is no more than 10 years after this day. Without it, 1930 to 2029, as in Excel. */
  today?: IsoDate;
  /** A time of day after the date is dropped. By default only midnight is. */
  dropTime?: boolean;
  /** The file comes from where a comma is the decimal point, and so 03.04.2018 is not to be taken for March. */
  decimalComma?: boolean;
}

const EXCEL_LAST_SHORT_YEAR = 2029;
const MAX_REMEMBERED = 50_000;
const MAX_REMEMBERED_CHARACTERS = 60;
const WRITE_ISO = 'Write the dates as YYYY-MM-DD.';

const atLine = (line?: number): string => (line ? ` (line ${line})` : '');

/**
 * Reads the dates of one column. Show it every date with `observe` before the first `read`: only the whole column can
 * tell whether 03/04/2018 is in March or April, and what 42518 is. One that shows nothing goes by the others of its
 * file, and with no sign anywhere, the month comes first.
 */
export class DateReader {
  private readonly signs = new DateSigns();
  private readonly file: DateSigns[];
  private readonly remembered = new Map<string, Reading<IsoDate>>();
  private readonly observed = new Set<string>();

  /** `beside` is the reader of another column of the same file. */
  constructor(
    private readonly options: DateOptions = {},
    beside?: DateReader,
  ) {
    this.file = beside?.file ?? [];
    this.file.push(this.signs);
  }

  observe(cell: string, line = 0): void {
    const isIso = cell[4] === '-' && cell[7] === '-';
    if (cell === '' || (isIso && this.signs.otherForms) || this.observed.has(cell)) return;
    if (this.observed.size < MAX_REMEMBERED && cell.length <= MAX_REMEMBERED_CHARACTERS) this.observed.add(cell);
    const lastYear = this.lastYear(false);
    this.signs.add(dateForm(cell, lastYear), line, lastYear);
    this.remembered.clear();
  }

  /** What has been taken for granted about the column's dates, to follow "They are read", and a line that shows it. */
  get assumption(): { how: string; line?: number } | undefined {
    const { signs } = this;
    if (this.order() === 'day' && signs.either > 0)
      return { how: 'with the day first', line: signs.dayFirstLine ?? this.first('dayFirstLine') };
    const isPresumed = signs.shortLine === undefined && !this.showsSerials() && this.isAllInApril();
    return isPresumed ? { how: "as Excel's count of days, and not as MMDDYY", line: signs.bothLine } : undefined;
  }

  /** With `past`, as for a birth date, a two-digit year is never in the future. */
  read(cell: string, { past = false } = {}): Reading<IsoDate> {
    if (past || cell.length > MAX_REMEMBERED_CHARACTERS) return this.interpret(cell, past);
    const known = this.remembered.get(cell);
    if (known) return known;
    const reading = this.interpret(cell, false);
    if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(cell, reading);
    return reading;
  }

  private interpret(cell: string, past: boolean): Reading<IsoDate> {
    const lastYear = this.lastYear(past);
    const form = dateForm(cell, lastYear);
    const reading =
      form.kind === 'certain'
        ? form.reading
        : form.kind === 'numbers'
          ? this.inOrder(form)
          : this.ofDigits(form, lastYear);
    if (!reading.value) return reading;
    if (Number.isNaN(form.seconds)) return { problem: 'has a time of day that no clock shows.' };
    return form.seconds && !this.options.dropTime ? { problem: 'has a time of day. Give the date alone.' } : reading;
  }

  private order(): 'month' | 'day' | 'unknown' {
    const { signs, file } = this;
    if (signs.monthFirstLine !== undefined) return signs.dayFirst === 0 ? 'month' : 'unknown';
    if (showDayFirst([signs]) || showDayFirst(file)) return 'day';
    const monthFirst = this.first('monthFirstLine') !== undefined;
    if (this.first('dayFirstLine') === undefined)
      return this.options.decimalComma && !signs.undotted && !monthFirst ? 'unknown' : 'month';
    // A slip in another column of a file that plainly puts the month first leaves this one alone.
    return signs.dayFirst === 0 && monthFirst && !file.some((each) => showDayFirst([each])) ? 'month' : 'unknown';
  }

  private inOrder({ first, second, year }: DateForm & { kind: 'numbers' }): Reading<IsoDate> {
    const [asMonthFirst, asDayFirst] = [onCalendar(year, first, second), onCalendar(year, second, first)];
    const order = this.order();
    if (order === 'month' || !asDayFirst.value || first === second) return asMonthFirst;
    const monthFirstLine = this.signs.monthFirstLine ?? this.first('monthFirstLine');
    const dayFirstLine = this.signs.dayFirstLine ?? this.first('dayFirstLine');
    const standsAlone = monthFirstLine === undefined && this.file.every(({ either }) => either === 0);
    if (order === 'day' || (!asMonthFirst.value && standsAlone)) return asDayFirst;
    const doubt = asMonthFirst.value ? 'could be in either order' : 'has the day first, or is mistyped';
    const cause =
      monthFirstLine !== undefined
        ? `the file has dates with the month first${atLine(monthFirstLine)} and dates with the day first${atLine(dayFirstLine)}`
        : dayFirstLine !== undefined
          ? `too few dates have the day first${atLine(dayFirstLine)} to tell that all do`
          : 'no date of the file shows whether the day or the month comes first';
    return { problem: `${doubt}: ${cause}. ${WRITE_ISO}` };
  }

  private ofDigits({ digits, seconds }: DateForm & { kind: 'digits' }, lastYear: number): Reading<IsoDate> {
    const { signs } = this;
    const serial = serialDate(digits);
    if (!serial) return NOT_A_DATE;
    if (signs.shortLine === undefined) {
      const isNear = parseInt(serial) <= this.lastYear(false);
      const isCertain = isNear && (Boolean(seconds) || !shortDate(digits, lastYear));
      if (isCertain || this.showsSerials() || (isNear && this.isAllInApril())) return { value: serial };
    }
    const shown = signs.shortLine ? `, as line ${signs.shortLine} has` : '';
    return { problem: `could be Excel's count of days, or MMDDYY that lost its first zero${shown}. ${WRITE_ISO}` };
  }

  private showsSerials(): boolean {
    const othersDo = this.first('serialLine') !== undefined && this.first('shortLine') === undefined;
    return this.signs.serialLine !== undefined || othersDo;
  }

  /** As MMDDYY, Excel's days from late 2009 to 2017 are all in April, and of any year at all. */
  private isAllInApril(): boolean {
    const { bothLine, outsideApril, notRecent, otherForms } = this.signs;
    return bothLine !== undefined && !outsideApril && (notRecent || otherForms);
  }

  private first(sign: 'monthFirstLine' | 'dayFirstLine' | 'serialLine' | 'shortLine'): number | undefined {
    return this.file.find((signs) => signs[sign] !== undefined)?.[sign];
  }

  private lastYear(past: boolean): number {
    const { today } = this.options;
    return today ? parseInt(today) + (past ? 0 : YEARS_AHEAD) : EXCEL_LAST_SHORT_YEAR;
  }
}
