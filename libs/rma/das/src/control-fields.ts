import type { IsoDate } from '@claimwire/calendar';
import { reinsuranceYearOf } from '@claimwire/rma-providers';
import type { FileContext } from '@claimwire/standard';
import type { Line } from './edits/edit';
import { bookOfBusiness, fundDesignation, RECORD_LENGTH } from './layouts';

export const MAX_BATCH_NUMBER = 9999;

/** What DAS adds to an accepted type 09 record. */
export interface Acceptance {
  cutoff?: IsoDate;
  firstDate: IsoDate;
  firstBatch: number;
}

export const yearOf = ({ options, today }: FileContext): number => options.year ?? reinsuranceYearOf(today);

const yearFirst = (date: IsoDate): string => date.replaceAll('-', '');
const monthFirst = (date: IsoDate): string => yearFirst(date).slice(4) + date.slice(0, 4);
const { fields } = fundDesignation;

/** Fills positions 551 to 600 of a batch's records, which must come in sorted order. */
export class ControlFields {
  private sequence = 0;
  private readonly monthFirstStart: string;
  private readonly yearFirstStart: string;

  constructor(context: FileContext, batchNumber: number) {
    const time = context.time.slice(0, 2) + context.time.slice(3, 5);
    const batch = fields.reinsuranceYear.write(String(yearOf(context))) + fields.batchNumber.write(String(batchNumber));
    this.monthFirstStart = time + monthFirst(context.today) + batch;
    this.yearFirstStart = time + yearFirst(context.today) + batch;
  }

  /** The whole record, with its line end. */
  stamp({ text, rejected }: Line, acceptance?: Acceptance): string {
    const start = text.startsWith(bookOfBusiness.name) ? this.yearFirstStart : this.monthFirstStart;
    // The source flag I says that the record came from the input file.
    const control = `${start}${String(++this.sequence).padStart(fields.sequenceNumber.length, '0')}${rejected ? 'Y' : 'N'}I`;
    if (!acceptance) return `${(text + control).padEnd(RECORD_LENGTH)}\n`;
    const cutoff = acceptance.cutoff && yearFirst(acceptance.cutoff);
    const highRiskCutoff = fields.highRiskFund.text(text) ? cutoff : undefined;
    const dated = fields.highRiskCutoff.replace(fields.cutoffDate.replace(text, cutoff), highRiskCutoff);
    const first = monthFirst(acceptance.firstDate) + fields.firstAcceptedBatch.write(String(acceptance.firstBatch));
    return `${(dated + control + first).padEnd(RECORD_LENGTH)}\n`;
  }
}
