import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Verdict } from '@claimwire/standard';
import { isObject } from '@claimwire/tables';
import { codesInForce, layoutOf, type RecordType } from '@claimwire/uds-records';
import { planBatch, type BatchPlan } from '../import/batch-plan';
import { CellReader } from '../import/cell-reader';
import { RejectedRows, RowFindings } from '../import/rejected-rows';
import { batchNumbers, UdsBatches } from '../import/uds-batches';
import { UdsRowMaker } from '../import/uds-row';
import type { ConvertOptions, Workbench } from '../options';
import { stem, verdictOn } from '../outcome';
import { conversion } from '../rules';
import { parsePiece, PolicyCutter } from './cutter';
import { flatten, leftovers, take, type FlatRow } from './flatten';
import { Losses } from './losses';
import { FUND_TYPES } from './pairs';

const TYPES: readonly RecordType[] = ['A', 'B', 'F', 'G', 'I', 'M'];

interface Lane {
  batches: UdsBatches;
  findings: RowFindings;
  add(row: FlatRow, line: number): void;
}

/** Makes a UDS 2 batch of each type that a UDS 3.0 file has records for. A finding's line is where its policy starts. */
export async function uds3ToUds(source: Source, options: ConvertOptions, bench: Workbench): Promise<Verdict[]> {
  const { batch, policies } = await readFrame(source);
  const plan = planOf(batch, options, bench.today);
  const [liquidated, rowCount] = [take(batch, 'InsuranceCompany.DateOfLiquidation'), take(batch, 'RowCount')];
  const nextNumber = batchNumbers(plan.batchNumber);
  const lanes = new Map<RecordType, Lane>();
  for (const type of TYPES) lanes.set(type, await openLane(source, { ...plan, type }, nextNumber, options, bench));

  const losses = new Losses();
  for (const path of leftovers(batch, 'Batch')) losses.add(path, 1);
  for await (const pieces of new PolicyCutter().policies(source)) {
    for (const piece of pieces) {
      const policy = parsePiece(piece, 'The policy');
      if (!isObject(policy))
        throw new Refusal(`The element of Batch.Data at line ${piece.line} is not a policy.`, piece.line);
      for (const row of flatten(policy, liquidated)) lanes.get(row.type)?.add(row, piece.line);
      for (const path of leftovers(policy, '')) losses.add(path, piece.line);
    }
    for (const { batches } of lanes.values()) await batches.flush();
  }

  const used = [...lanes.values()].filter(({ batches }) => batches.total > 0);
  if (used.length === 0) throw new Refusal(`${source.name} has no claims and no return premium to convert.`);
  losses.report(used[0].findings, '2');
  if (rowCount !== String(policies)) {
    used[0].findings.add(conversion.rowCount, {
      field: 'RowCount',
      value: rowCount,
      message: `RowCount is not ${policies}, the number of policies in Data.`,
    });
  }
  const verdicts: Verdict[] = [];
  for (const { batches } of used) verdicts.push(verdictOn(source, await batches.close()));
  return verdicts;
}

/** A first pass, since the batch's own fields may come after its policies. */
async function readFrame(source: Source): Promise<{ batch: Record<string, unknown>; policies: number }> {
  const cutter = new PolicyCutter();
  let policies = 0;
  for await (const pieces of cutter.policies(source)) policies += pieces.length;
  const frame = parsePiece({ text: cutter.frame, line: 1 }, 'The batch');
  if (isObject(frame) && isObject(frame.Batch) && Array.isArray(frame.Batch.Data))
    return { batch: frame.Batch, policies };
  throw new Refusal(`${source.name} has no list of policies at Batch.Data.`);
}

function planOf(batch: Record<string, unknown>, options: ConvertOptions, today: string): BatchPlan {
  const kind = take(batch, 'GuarantyFund.Type');
  const location = Object.keys(FUND_TYPES).find((code) => FUND_TYPES[code] === kind) ?? kind;
  const said = {
    estate: take(batch, 'InsuranceCompany.NAIC'),
    sender: `${take(batch, 'Receiver.Address.State')}01`,
    recipient: take(batch, 'GuarantyFund.State') + location,
    batch: take(batch, 'Id'),
    prepared: take(batch, 'CreatedOn').slice(0, 10),
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return planBatch({ ...said, ...Object.fromEntries(given), type: 'M' }, today);
}

async function openLane(
  source: Source,
  plan: BatchPlan,
  nextNumber: () => number,
  options: ConvertOptions,
  bench: Workbench,
): Promise<Lane> {
  const { type } = plan;
  const keys = layoutOf(type).list.map(({ key }) => key);
  const findings = new RowFindings();
  // The text of UDS 3.0 has no limits, so a name or description may be cut, with a warning. No identifier or note is.
  const maker = new UdsRowMaker(
    type,
    new CellReader(bench.today),
    { keepText: options.keepText ?? false, mayCut: () => true },
    findings,
  );
  const rejects = new RejectedRows(`${stem(source.name)}.${type}.rejected.csv`, keys, bench.output);
  const codes = await codesInForce(bench.reference, type);
  const batches = new UdsBatches({ plan, codes, maker, findings, rejects, compensationFunds: [], nextNumber }, bench);
  const add = ({ cells }: FlatRow, line: number): void => {
    const cellOf = (key: string): string => cells[key] ?? '';
    batches.total++;
    findings.begin(line);
    if (!batches.add(maker.read(cellOf))) rejects.add(keys.map(cellOf), findings);
  };
  return { batches, findings, add };
}
