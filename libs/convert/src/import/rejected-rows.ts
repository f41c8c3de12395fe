import type { OpenSink, Sink } from '@claimwire/bytes';
import { Findings, type Observation, type Rule, type Severity } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import { csvLine } from '@claimwire/tables';
import { conversion } from '../rules';

/** They are ignored when a corrected file of rejected rows is converted in its turn. */
export const REASON_COLUMNS = ['rejectedLine', 'rejectedBecause'];
const WRITE_CHARACTERS = 1 << 16;

/** Findings that also keep every error of the row in hand, however many the file has had. */
export class RowFindings extends Findings {
  line = 0;
  reasons: string[] = [];
  /** Fields whose cells could not be read, about which the standard's edits have nothing true to add. */
  private unread: string[] = [];

  begin(line: number): void {
    [this.line, this.reasons, this.unread] = [line, [], []];
  }

  override add(rule: Rule, observation: Observation | (() => Observation)): Severity {
    const observe = (): Observation => ({
      ...(typeof observation === 'function' ? observation() : observation),
      position: undefined,
      length: undefined,
    });
    if (rule.severity !== 'error' && this.unread.length === 0) return super.add(rule, observe);
    const seen = observe();
    if (seen.field !== undefined && this.unread.includes(seen.field)) return rule.severity;
    if (rule.severity === 'error' && !this.reasons.includes(seen.message)) this.reasons.push(seen.message);
    return super.add(rule, seen);
  }

  /** `problem` ends a sentence that starts with the field's name. */
  aboutCell(rule: Rule, field: Field, cell: string, problem: string): void {
    // A cell may be in the wrong column, so nine digits are hidden wherever they are.
    const value = (): string => field.mask(cell.slice(0, 200)).replace(/\b\d{3}[- ]?\d\d[- ]?(?=\d{4}\b)/g, '*****');
    this.add(rule, () => ({ line: this.line, field: field.name, value: value(), message: `${field.name} ${problem}` }));
    if (rule === conversion.cell) this.unread.push(field.name);
  }
}

/** The rows that failed, as they came and with their reasons. The file is begun only if there is one. */
export class RejectedRows {
  count = 0;
  private sink?: Sink;
  private waiting: string;
  private readonly kept: number[];

  constructor(
    private readonly name: string,
    headers: readonly string[],
    private readonly output: OpenSink,
  ) {
    this.kept = [...headers.keys()].filter((at) => !REASON_COLUMNS.includes(headers[at]));
    this.waiting = `\ufeff${csvLine([...this.kept.map((at) => headers[at]), ...REASON_COLUMNS])}`;
  }

  add(cells: readonly string[], { line, reasons }: RowFindings): void {
    this.count++;
    this.waiting += csvLine([...this.kept.map((at) => cells[at]), line, reasons.join(' ')]);
  }

  async flush(least = WRITE_CHARACTERS): Promise<void> {
    if (this.count === 0 || this.waiting.length < least) return;
    await (this.sink ??= await this.output(this.name)).write(this.waiting);
    this.waiting = '';
  }

  /** Gives the file's name, if there is one. */
  async close(): Promise<string[]> {
    await this.flush(0);
    return this.sink ? [(await this.sink.close()).name] : [];
  }
}
