import type { Source } from '@claimwire/bytes';
import { containerOf } from '@claimwire/containers';
import { das } from '@claimwire/das';
import { Findings, Refusal } from '@claimwire/findings';
import type { Verdict } from '@claimwire/standard';
import { peekText } from '@claimwire/text';
import { recogniseUds } from '@claimwire/uds-records';
import { dasTable } from './export/das-table';
import { udsTable } from './export/uds-table';
import { writeTable, type TableFormat } from './export/write-table';
import { tableToDas } from './import/table-to-das';
import { tableToUds } from './import/table-to-uds';
import type { ConvertOptions, Target, Workbench } from './options';
import { checkedUds, stem, verdictOn } from './outcome';
import { uds3ToUds } from './uds3/to-uds';
import { udsToUds3 } from './uds3/write';

export type Format = 'uds' | 'das' | 'uds3' | 'table';

export async function formatOf(source: Source): Promise<Format> {
  if (source.size === 0) throw new Refusal(`${source.name} is empty.`);
  const container = await containerOf(source);
  if (container.kind === 'closed') throw new Refusal(`${source.name} ${container.problem}`);
  if (/^\s*\{\s*("\$schema"\s*:\s*"[^"]*"\s*,\s*)?"Batch"\s*:/.test((await peekText(source, 4096)) ?? ''))
    return 'uds3';
  if (await recogniseUds(source)) return 'uds';
  return (await das.recognise(source)) ? 'das' : 'table';
}

const CAN_BECOME: Record<Format, string> = {
  uds: 'is UDS, which can become csv, xlsx, jsonl, uds3 or a clean uds',
  das: 'is DAS, which can become csv, xlsx or jsonl',
  uds3: 'is UDS 3.0, which can become uds',
  table: 'is not UDS or DAS. If it is CSV, Excel or JSON Lines, it can become uds or das',
};

/** Converts a file, or several of one estate into a single UDS 3.0 file. Each verdict's `outputs` names what was written. */
export async function convert(
  sources: readonly Source[],
  to: Target,
  options: ConvertOptions,
  bench: Workbench,
): Promise<Verdict[]> {
  const formats = await Promise.all(sources.map(formatOf));
  const cannot = (at: number): Refusal => new Refusal(`${sources[at].name} ${CAN_BECOME[formats[at]]}.`);
  if (to === 'uds3') {
    const odd = formats.findIndex((format) => format !== 'uds');
    if (odd >= 0) throw cannot(odd);
    return udsToUds3(sources, options, bench);
  }
  if (sources.length !== 1) throw new Refusal('Convert one file at a time. Only --to uds3 takes several.');
  const [[source], [format]] = [sources, formats];
  if (to === 'das' && format === 'table') return [verdictOn(source, await tableToDas(source, options, bench))];
  if (to === 'uds' && format === 'table') return [verdictOn(source, await tableToUds(source, options, bench))];
  if (to === 'uds' && format === 'uds3') return uds3ToUds(source, options, bench);
  if (to === 'uds' && format === 'uds') return [await cleanUds(source, options, bench)];
  if (to === 'uds' || to === 'das' || format === 'table' || format === 'uds3') throw cannot(0);
  return [format === 'uds' ? await udsToTable(source, to, bench) : await dasToTable(source, to, bench)];
}

async function udsToTable(source: Source, format: TableFormat, { reference, output }: Workbench): Promise<Verdict> {
  const checked = await checkedUds(source, reference);
  return checked.verdict([await writeTable(udsTable(source, checked), format, stem(source.name), output)]);
}

async function dasToTable(source: Source, format: TableFormat, { output }: Workbench): Promise<Verdict> {
  const findings = new Findings();
  const { table, total, faulty } = await dasTable(source, findings);
  const outputs = [await writeTable(table, format, stem(source.name), output)];
  return verdictOn(source, { standard: 'das', type: 'crop', total, rejected: faulty, findings, outputs });
}

/** A batch that is out of balance is not written again, which would give it a trailer that hides the fault. */
async function cleanUds(source: Source, options: ConvertOptions, bench: Workbench): Promise<Verdict> {
  const checked = await checkedUds(source, bench.reference);
  if (checked.batch.refused) return checked.verdict([]);
  return verdictOn(source, await tableToUds(source, options, bench, udsTable(source, checked)));
}
