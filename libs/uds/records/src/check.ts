import { FieldEdits, type FileDeparture } from '@claimwire/fixed-width';
import { displayCents } from '@claimwire/money';
import { estateBook, type CheckContext, type OpenBatch } from '@claimwire/standard';
import type { UdsHeader } from './batch-header';
import { BatchReader, type RecordVisitor } from './batch-reader';
import { termsOf } from './clearing';
import { ClearingAhead } from './clearing-ahead';
import { codesInForce } from './codes/in-force';
import { zipRules } from './edits/documents';
import { envelopeRules } from './edits/envelope';
import { Inspection } from './edits/inspection';
import { fileDepartureRules } from './edits/text-form';
import type { Fates } from './fates';
import { layoutOf, type RecordType } from './layouts';
import { readUdsLines } from './read';
import { identifyUds } from './recognise';
import { RecordChecker } from './record-checker';

const TOTAL_LABELS: Partial<Record<RecordType, string>> = {
  A: 'Reserves',
  B: 'Return premium',
  C: 'Net total',
  E: 'Reserves',
  G: 'Payments',
};

export interface UdsCheck {
  batch: OpenBatch;
  /** Absent if no record was read. */
  fates?: Fates;
}

/** Every edit of a UDS file that needs no stored state. The batch's `facts` are its `UdsHeader`. */
export async function checkUds(context: CheckContext): Promise<void> {
  const { batch, fates } = await inspectUds(context);
  if (context.keeping && !batch.refused) await fates?.keep(batch);
}

/** The same edits, for a caller that reads the records itself. A `visitor` takes the place of the records' own edits. */
export async function inspectUds(
  context: Pick<CheckContext, 'source' | 'reference' | 'batch' | 'keeping' | 'threads'>,
  visitor?: (record: Inspection, header: UdsHeader | undefined) => RecordVisitor,
): Promise<UdsCheck> {
  const { source, threads } = context;
  const { type, naic } = (await identifyUds(source)) ?? {};
  const batch = await context.batch(naic ? estateBook(naic) : '', type ?? '');
  if (type === undefined) {
    const message = 'The header has no NAIC number and record type at positions 21 to 26.';
    batch.findings.add(envelopeRules.headerMalformed, { line: 1, message });
    batch.refused = true;
    return { batch };
  }
  if (type === 'D') {
    const message = 'This D file (financial information) is archived as it came, and was not validated.';
    batch.refused = batch.findings.add(envelopeRules.notValidated, { message }) === 'error';
    return { batch };
  }

  const codes = await codesInForce(context.reference, type);
  const record = new Inspection(type, batch, new FieldEdits(layoutOf(type), codes.of));
  const reader = new BatchReader(
    record,
    batch,
    source.name,
    codes.of,
    (header) => visitor?.(record, header) ?? new RecordChecker(record, header, codes),
  );
  const ahead =
    threads && !visitor && source.size >= threads.leastFileBytes
      ? new ClearingAhead(reader, threads, () => termsOf(type, reader.header, codes))
      : undefined;
  const onDeparture = ({ kind, line, message }: FileDeparture): void => {
    const tell = (): void => record.failFile(fileDepartureRules[kind], { line, message });
    return ahead ? ahead.inTurn(tell) : tell();
  };
  const pages = readUdsLines(source, { type, naic }, { onDeparture, unevenPages: true, allocate: ahead?.allocate });
  if (ahead) await ahead.readAll(pages);
  else for await (const page of pages) await reader.read(page);
  reader.end();

  const { fates } = record;
  Object.assign(batch, { facts: reader.header, rejected: fates.rejected, held: fates.held });
  const label = TOTAL_LABELS[type];
  if (label) batch.figures.push({ label, value: displayCents(reader.totals.net.value) });
  if (type === 'I' && !context.keeping && !visitor) {
    for (const rule of zipRules)
      batch.findings.skip(rule, 'The ZIP is compared with its index when both are submitted.');
  }
  return { batch, fates };
}
