import type { OpenSink, Source } from '@claimwire/bytes';
import { addDays, endOfMonth, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { recordLocation, type UdsHeader } from '../batch-header';
import { udsFileName } from '../file-name';
import { layoutOf, type RecordType, type UdsRecord } from '../layouts';
import { udsLine } from '../line';
import { writeUds, type WrittenUds } from '../writer';
import { drawsOf, estateOf, pick, type Estate } from './claims';
import { makers } from './records';

export interface UdsGeneration {
  type: RecordType;
  records: number;
  seed: number;
  /** The share of records, from 0 to 1, that have a fault which rejects them and leaves the batch standing. */
  faultShare?: number;
  /** By default estate 21040, liquidated on 2018-01-01, between receiver CA01 and fund NY10, in batch 1. */
  naic?: string;
  receiver?: string;
  fund?: string;
  liquidated?: IsoDate;
  batchNumber?: number;
}

export interface GeneratedUds extends WrittenUds {
  /** The documents of an I index. */
  zip?: Source;
}

export const MAX_GENERATED_RECORDS = 50_000_000;
const PAGE_LINES = 2048;
const FAULTS = { coverageCode: '555120', claimantState: 'ZZ', dateOfLoss: '20170231', claimantNumber: '0000X' };

/**
 * Writes a synthetic batch. The same options give the same bytes, and every other type refers to the claims of the A
 * file of the same seed and size. A C file covers the month of the liquidation.
 */
export async function generateUds(options: UdsGeneration, output: OpenSink): Promise<GeneratedUds> {
  const { type, records, seed, naic = '21040', receiver = 'CA01', fund = 'NY10', liquidated = '2018-01-01' } = options;
  if (!Number.isInteger(records) || records < 0 || records > MAX_GENERATED_RECORDS) {
    throw new Refusal(`The number of records must be from 0 to ${MAX_GENERATED_RECORDS}.`);
  }
  const throughDate = type === 'C' ? endOfMonth(liquidated) : liquidated;
  const way =
    type === 'C'
      ? { sender: fund, recipient: receiver, preparedDate: addDays(throughDate, 15) }
      : { sender: receiver, recipient: fund, preparedDate: liquidated };
  const header = {
    naic,
    type,
    ...way,
    batchNumber: options.batchNumber ?? 1,
    fromDate: liquidated,
    throughDate,
    replacement: false,
  };
  const estate = estateOf(seed, fund.slice(0, 2), liquidated);
  const written = await writeUds(output, header, pagesOf(estate, header, options));
  if (type !== 'I') return written;
  const { writeZip } = await import('@claimwire/zip');
  return {
    ...written,
    zip: await writeZip(await output(udsFileName(header, 'zip')), documentsOf(estate, records, header)),
  };
}

function* pagesOf(estate: Estate, header: UdsHeader, { records, faultShare = 0 }: UdsGeneration): Iterable<string[]> {
  const { type, naic } = header;
  const { fields } = layoutOf(type);
  const faults = Object.entries(FAULTS).filter(([key]) => key in fields);
  const [draw, location] = [drawsOf(estate.seed, -5), recordLocation(header)];
  const place = { naic, locationState: location.slice(0, 2), locationCode: location.slice(2) };
  let lines: string[] = [];
  for (const values of makers[type](estate, records, header)) {
    let line = udsLine(type, Object.assign(values, place) as Partial<UdsRecord<RecordType>>);
    if (draw(1e6) < faultShare * 1e6) {
      const [key, text] = pick(draw, faults);
      line = line.slice(0, fields[key].start) + text + line.slice(fields[key].end);
    }
    if (lines.push(line) < PAGE_LINES) continue;
    yield lines;
    lines = [];
  }
  yield lines;
}

function* documentsOf(
  estate: Estate,
  records: number,
  header: UdsHeader,
): Iterable<{ name: string; chunks(): string[] }> {
  for (const { documentPath = '', documentFilename, documentType } of makers.I(estate, records, header)) {
    yield { name: documentPath.slice(1) + documentFilename, chunks: () => [blankPdf(documentType)] };
  }
}

function blankPdf(title = ''): string {
  const objects = [
    '/Type/Catalog/Pages 2 0 R',
    '/Type/Pages/Kids[3 0 R]/Count 1',
    '/Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]',
  ];
  let [body, index] = [`%PDF-1.4\n% ${title}\n`, '0000000000 65535 f \n'];
  for (const [at, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${at + 1} 0 obj<<${object}>>endobj\n`;
  }
  return `${body}xref\n0 4\n${index}trailer<</Size 4/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
}
