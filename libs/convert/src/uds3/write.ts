import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { KeyIndex, NumberColumn, type AnyLayout } from '@claimwire/fixed-width';
import type { Reference, Verdict } from '@claimwire/standard';
import {
  coverageTable,
  isFund,
  layoutOf,
  stateTable,
  transactionTable,
  udsRecords,
  type Fates,
  type UdsHeader,
} from '@claimwire/uds-records';
import type { ConvertOptions, Workbench } from '../options';
import { checkedUds, stem, type CheckedUds } from '../outcome';
import { conversion } from '../rules';
import { Losses } from './losses';
import { PolicyTree, Taken, type Names } from './nest';
import { FUND_TYPES } from './pairs';

/** The records of this many bytes' worth of policies are nested at a time. The files are read again for each such set. */
const BYTES_AT_ONCE = 64 << 20;
const KEY_BYTES = 160;
const POLICY_KEY = ['policyNumber', 'policyEffectiveDate', 'policyExpirationDate', 'insuredName1', 'insuredName2'];

interface Input extends CheckedUds {
  source: Source;
  header: UdsHeader;
  layout: AnyLayout;
  losses: Losses;
  /** By line: a policy's number plus one, and a claim's number. */
  policyAt: NumberColumn;
  claimAt: NumberColumn;
}

/** Numbers the policies and claims of all the files, since UDS 3.0 nests what UDS 2 may send in any order. */
class Grouping {
  private readonly policies = new KeyIndex([{ start: 0, length: KEY_BYTES }]);
  private readonly numbers = new KeyIndex([{ start: 0, length: KEY_BYTES }]);
  private readonly key = Buffer.alloc(KEY_BYTES);
  /** By a claim number's place in `numbers`, each plus one. */
  private readonly claimOf = new NumberColumn();
  private readonly policyOf = new NumberColumn();
  readonly bytesOf = new NumberColumn();
  liquidated?: unknown;

  get size(): number {
    return this.policies.size;
  }

  add(input: Input, text: string, line: number): void {
    const { fields, name: type } = input.layout;
    const [short, long] = [fields.claimNumber?.text(text) ?? '', fields.longClaimNumber?.text(text) ?? ''];
    if (type === 'G' && fields.transactionCode.text(text) === '820') {
      input.batch.findings.add(conversion.leftOut, {
        line,
        message: 'UDS 3.0 has no place for a past payment of return premium.',
      });
      input.batch.rejected++;
      return;
    }
    if (type === 'B') this.liquidated ??= fields.dateOfLoss.value(text);
    const ids = [short, long].filter(Boolean).map((number) => this.enter(this.numbers, number));
    const claim = ids.map((id) => this.claimOf.get(id)).find(Boolean) ?? (ids[0] ?? -1) + 1;
    // A claim with no A record has no term to share with another, so it gets a policy to itself.
    const key = (): string =>
      type === 'A' || type === 'B' ? POLICY_KEY.map((each) => fields[each].raw(text)).join('') : `claim ${claim}`;
    const policy = (claim > 0 && this.policyOf.get(claim)) || this.enter(this.policies, key()) + 1;
    for (const id of ids) this.claimOf.set(id, claim);
    this.policyOf.set(claim, policy);
    this.bytesOf.set(policy, this.bytesOf.get(policy) + text.length);
    input.policyAt.set(line, policy);
    input.claimAt.set(line, claim);
  }

  private enter(index: KeyIndex, key: string): number {
    this.key.fill(' ').write(key, 'latin1');
    return index.add(this.key, 0);
  }
}

/** Nests the A, B, F, G, I and M files of one estate and fund in one UDS 3.0 file. Rejected records are left out. */
export async function udsToUds3(
  sources: readonly Source[],
  options: ConvertOptions,
  bench: Workbench,
): Promise<Verdict[]> {
  const checks: CheckedUds[] = [];
  for (const source of sources) checks.push(await checkedUds(source, bench.reference));
  if (checks.some(({ batch }) => batch.refused)) return checks.map((checked) => checked.verdict([]));
  const inputs = checks.map((checked, at) => inputOf(checked, sources[at], checks[0].header));
  // The A records come first, because they put each claim under its policy.
  const ordered = inputs.toSorted((a, b) => a.header.type.localeCompare(b.header.type));
  const grouping = new Grouping();
  for (const input of ordered) await eachRecord(input, (text, line) => grouping.add(input, text(), line));

  const names = await namesOf(bench.reference);
  const sink = await bench.output(`${stem(ordered[0].source.name)}.json`);
  await sink.write(`${JSON.stringify({ Batch: batchOf(ordered[0].header, grouping, options) }).slice(0, -2)},"Data":[`);
  for (let first = 1, end = 1; first <= grouping.size; first = end) {
    for (let bytes = 0; end <= grouping.size && bytes < BYTES_AT_ONCE; end++) bytes += grouping.bytesOf.get(end);
    let text = '';
    for (const [at, records] of (await gather(ordered, first, end)).entries()) {
      const tree = new PolicyTree(names);
      for (const { input, line, record } of records)
        tree.add(new Taken(input.layout, record, line, input.losses), input.claimAt.get(line));
      text += `${first + at > 1 ? ',' : ''}\n${JSON.stringify(tree.json())}`;
      if (text.length < 1 << 20) continue;
      await sink.write(text);
      text = '';
    }
    await sink.write(text);
  }
  await sink.write('\n]}}\n');
  const { name } = await sink.close();
  for (const { losses, batch } of inputs) losses.report(batch.findings, '3.0');
  return inputs.map((input) => input.verdict(input === ordered[0] ? [name] : []));
}

function inputOf(checked: CheckedUds, source: Source, first: UdsHeader | undefined): Input {
  const { header } = checked;
  if (!header || 'CE'.includes(header.type) || isFund(header.sender)) {
    throw new Refusal(
      `UDS 3.0 holds only a receiver's A, B, F, G, I and M records, and ${source.name} is not such a file.`,
    );
  }
  if (header.naic !== first?.naic || header.recipient !== first.recipient) {
    throw new Refusal(
      `${source.name} is for another estate or fund than the first file. A UDS 3.0 file has one of each.`,
    );
  }
  const columns = { policyAt: new NumberColumn(), claimAt: new NumberColumn() };
  return { ...checked, source, header, layout: layoutOf(header.type), losses: new Losses(), ...columns };
}

async function eachRecord(
  { source, header, fates }: Input,
  use: (text: () => string, line: number) => void,
): Promise<void> {
  for await (const page of udsRecords(source, header, fates as Fates)) {
    for (let index = 0; index < page.count; index++) use(() => page.text(index), page.lines[index]);
  }
}

async function gather(
  inputs: readonly Input[],
  first: number,
  end: number,
): Promise<{ input: Input; line: number; record: string }[][]> {
  const policies = Array.from({ length: end - first }, (): Awaited<ReturnType<typeof gather>>[number] => []);
  for (const input of inputs) {
    await eachRecord(input, (text, line) => {
      const policy = input.policyAt.get(line);
      if (policy >= first && policy < end) policies[policy - first].push({ input, line, record: text() });
    });
  }
  return policies;
}

async function namesOf(reference: Reference): Promise<Names> {
  const byCode = async (table: typeof coverageTable): Promise<Map<unknown, string>> =>
    new Map((await reference.rows(table)).map((row) => [row.code, row.name]));
  const tables = { coverageCode: await byCode(coverageTable), transactionCode: await byCode(transactionTable) };
  return (key, code) => tables[key].get(code) ?? '';
}

/** The schema requires contacts and links that UDS 2 doesn't have. They are left empty, never invented. */
function batchOf(header: UdsHeader, grouping: Grouping, { company = '' }: ConvertOptions): object {
  const [state, location] = [header.recipient.slice(0, 2), header.recipient.slice(2)];
  return {
    Id: header.batchNumber,
    CreatedOn: `${header.preparedDate}T00:00:00Z`,
    RowCount: grouping.size,
    InsuranceCompany: { NAIC: header.naic, Name: company, DateOfLiquidation: grouping.liquidated ?? null },
    GuarantyFund: {
      Name: stateTable.rows.find(([code]) => code === state)?.[1] ?? state,
      Type: FUND_TYPES[location] ?? location,
      State: state,
      Contact: { ClaimQuestions: '', ClaimSupervisor: '' },
      Website: { HomePage: 'about:blank', InsolvencyPage: 'about:blank' },
    },
    Receiver: {
      Address: { Line1: '', City: '', State: header.sender.slice(0, 2), ZipCode: '', Country: 'US' },
      Contact: { DataQuestions: '' },
    },
  };
}
