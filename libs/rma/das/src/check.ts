import type { Observation } from '@claimwire/findings';
import { Departure, readRecords, type FileDeparture, type RecordPage } from '@claimwire/fixed-width';
import { PROVIDER_CODE, readPlaces } from '@claimwire/rma-providers';
import { countOf, providerBook, type CheckContext, type Figure, type OpenBatch } from '@claimwire/standard';
import { readNamedCrops } from './crops';
import { yearOf } from './control-fields';
import { report, type EditContext } from './edits/edit';
import { formRules } from './edits/form-rules';
import { recordTypes } from './edits/record-types';
import { TypeChecker, type Arrival } from './edits/type-checker';
import { statefulRules } from './judging/rules';
import { dasLayouts, fundDesignation, otherRecord, RECORD_LENGTH, SENDER_LENGTH } from './layouts';
import { BATCH_TYPE, dasForm } from './record-form';
import { planGroups, SliceWriter } from './sorting';
import { openTables, readSubsidyFactors } from './tables';

export interface DasFacts {
  /** The count of records of each type. */
  types: Record<string, number>;
  /** Some type 09 record refers to a primary county, which may be anywhere in the file. */
  hasSubsequentCounty: boolean;
}

const NO_TYPE = 'none';
/** DAS prescribes no line ends, so only these are worth a warning. */
const STRICT_DEPARTURES: readonly FileDeparture['kind'][] = ['encoding', 'blank-line', 'ctrl-z'];
const { recordType, provider } = otherRecord.fields;

export const typeOf = (text: string): string => (/^\d\d/.test(text) ? recordType.raw(text) : NO_TYPE);

export async function check(context: CheckContext): Promise<void> {
  const slices = context.keeping ? new SliceWriter(await planGroups(context.source)) : undefined;
  const file = new FileCheck(context, await readEditContext(context), slices);
  const onDeparture = ({ kind, line, message }: FileDeparture): void => {
    if (STRICT_DEPARTURES.includes(kind)) file.departures.set(kind, { line, message });
  };
  for await (const page of readRecords(context.source, { ...dasForm, onDeparture })) {
    await file.checkPage(page);
    if (slices?.isFull) await slices.flush();
  }
  await slices?.flush();
  file.finish();
}

async function readEditContext(context: CheckContext): Promise<EditContext> {
  const { reference, today } = context;
  const year = yearOf(context);
  const subsidyFactors = await readSubsidyFactors(reference, year);
  return {
    today,
    year,
    places: await readPlaces(reference),
    crops: await readNamedCrops(reference, year),
    subsidyFactors,
  };
}

class FileCheck {
  /** The first sign of each way in which the file strays from plain records. */
  readonly departures = new Map<string, Observation>();
  private readonly batches = new Map<string, OpenBatch>();
  private readonly checkers = new Map(recordTypes.map((type) => [type.layout.name, new TypeChecker(type)]));

  constructor(
    private readonly context: CheckContext,
    private readonly edits: EditContext,
    private readonly slices?: SliceWriter,
  ) {}

  async checkPage({ bytes, count, starts, lines, departures, lengths }: RecordPage): Promise<void> {
    const arrivals: (Arrival & { batch: OpenBatch; type: string })[] = [];
    for (let index = 0; index < count; index++) {
      const [at, line] = [starts[index], lines[index]];
      const text = otherRecord.line(bytes, at);
      const [type, code] = [typeOf(text), provider.raw(text)];
      // A line that is no record must not open a book in the name of whatever its third and fourth letters are.
      const batch =
        this.batches.get(code) ?? (await this.batchOf(type !== NO_TYPE && PROVIDER_CODE.test(code) ? code : ''));
      const arrival = { line, text, bytes, at, batch, type, findings: batch.findings, rejected: false };
      this.checkForm(arrival, departures[index], lengths[index]);
      arrivals.push(arrival);
    }

    const tables = await openTables(this.context.reference);
    for (const [type, checker] of this.checkers) {
      const ofType = arrivals.filter((arrival) => arrival.type === type);
      if (ofType.length > 0) await checker.check(ofType, this.edits, tables);
    }
    for (const arrival of arrivals) {
      const { batch, type, text, rejected } = arrival;
      const facts = batch.facts as DasFacts;
      batch.total++;
      batch.rejected += Number(rejected);
      facts.types[type] = (facts.types[type] ?? 0) + 1;
      facts.hasSubsequentCounty ||=
        type === fundDesignation.name && fundDesignation.fields.addedCounty.raw(text) === 'S';
      this.slices?.add(batch, arrival);
    }
  }

  finish(): void {
    for (const batch of this.batches.values()) {
      for (const departure of this.departures.values()) batch.findings.add(formRules.fileForm, departure);
      const types = Object.entries((batch.facts as DasFacts).types).sort(([a], [b]) => (a < b ? -1 : 1));
      batch.figures = types.map(([type, count]): Figure => ({
        label: describeType(type),
        value: countOf(count, 'record'),
      }));
      if (this.context.keeping) continue;
      for (const rule of types.flatMap(([type]) => statefulRules.get(type) ?? [])) {
        batch.findings.skip(rule, 'It needs the accepted records. Use submit, with --dry-run to keep nothing.');
      }
    }
  }

  private async batchOf(code: string): Promise<OpenBatch> {
    const batch = await this.context.batch(code && providerBook(code, this.edits.year), BATCH_TYPE);
    batch.facts ??= { types: {}, hasSubsequentCounty: false } satisfies DasFacts;
    this.batches.set(code, batch);
    return batch;
  }

  private checkForm(arrival: Arrival, departures: number, length: number): void {
    const { findings, line, text } = arrival;
    const type = typeOf(text);
    if (type === NO_TYPE) {
      report(
        findings,
        formRules.type,
        arrival,
        recordType,
        'The line does not start with a record type of two digits.',
      );
      return;
    }
    if (!PROVIDER_CODE.test(provider.raw(text))) {
      const field = dasLayouts.get(type)?.fields.provider ?? provider;
      report(findings, formRules.providerForm, arrival, field, 'The provider must be two capital letters or digits.');
    }
    if (departures !== 0) this.checkDepartures(arrival, departures, length);
    if (!arrival.rejected && !dasLayouts.has(type)) {
      const message = `Type ${type} was passed through, and not validated.`;
      findings.add(formRules.notValidated, {
        line,
        field: recordType.name,
        position: 1,
        length: 2,
        value: type,
        message,
      });
    }
  }

  private checkDepartures(arrival: Arrival, departures: number, length: number): void {
    const { findings, line, text } = arrival;
    const add = (rule: (typeof formRules)[keyof typeof formRules], position: number, message: string): void => {
      const field = dasLayouts.get(typeOf(text))?.list.find(({ start, end }) => start < position && position <= end);
      if (findings.add(rule, { line, field: field?.name, position, message }) !== 'warning') arrival.rejected = true;
    };
    const firstAccent = (): number => text.search(/[^\0-\x7f]/) + 1 || 1;
    if (departures & Departure.long) {
      add(
        formRules.length,
        RECORD_LENGTH + 1,
        `The record has ${length} characters, and may have only ${RECORD_LENGTH}.`,
      );
    }
    if (departures & Departure.control) {
      add(
        formRules.characters,
        text.search(/\p{Cc}/u) + 1 || 1,
        'The record has a control character, such as a tab or a low-value.',
      );
    }
    if (departures & Departure.ambiguous) {
      add(
        formRules.characters,
        firstAccent(),
        "The record has accents, and it can't be told whether its positions count bytes or characters.",
      );
    } else if (departures & Departure.accents) {
      const replaced = departures & Departure.replaced ? ' One that Windows-1252 lacks was replaced.' : '';
      add(formRules.accents, firstAccent(), `The record has characters beyond ASCII.${replaced}`);
    }
    if (departures & (Departure.short | Departure.padded) && !this.departures.has('length')) {
      const message = `This record, and maybe others, has ${length} characters, not ${SENDER_LENGTH} or ${RECORD_LENGTH}. The difference was taken as spaces.`;
      this.departures.set('length', { line, message });
    }
  }
}

export function describeType(type: string): string {
  if (type === NO_TYPE) return 'No type';
  return dasLayouts.has(type) ? `Type ${type}` : `Type ${type}, not validated`;
}
