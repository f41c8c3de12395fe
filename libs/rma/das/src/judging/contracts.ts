import { trimSpaces } from '@claimwire/fixed-width';
import type { NewRecord, WritableRecords } from '@claimwire/standard';
import type { Acceptance } from '../control-fields';
import type { Line } from '../edits/edit';
import { contractKey, contractOwner, Kept, type Contract } from '../keys';
import { fundDesignation, type Designation } from '../layouts';
import { viewOf } from '../record-view';

/** The designation in force for a crop policy. */
export interface Designated extends Acceptance {
  readonly record: Designation;
  /** Its line, if it came in the page being judged. */
  readonly line?: number;
}

/** The accepted designations of the policies that one page names, with that page's changes. */
export class Contracts {
  private readonly policies = new Map<string, Map<string, Designated>>();
  private readonly changed = new Map<string, NewRecord>();

  static async load(records: WritableRecords, wanted: readonly Contract[]): Promise<Contracts> {
    const contracts = new Contracts();
    for (const { data } of await records.find(Kept.designation, [...new Set(wanted.map(contractOwner))])) {
      const { text, ...acceptance } = JSON.parse(data) as Acceptance & { text: string };
      contracts.set({ ...acceptance, record: viewOf(fundDesignation, text) });
    }
    return contracts;
  }

  get(contract: Contract): Designated | undefined {
    return this.policies.get(contractOwner(contract))?.get(contractKey(contract));
  }

  /** Every designation of the same policy number and crop year, in any state. */
  ofPolicy(contract: Contract): Designation[] {
    return [...(this.policies.get(contractOwner(contract))?.values() ?? [])].map(({ record }) => record);
  }

  accept({ line, text }: Line, record: Designation, acceptance: Acceptance): void {
    const [owner, key] = [contractOwner(record), contractKey(record)];
    const data = JSON.stringify({ text: trimSpaces(text), ...acceptance });
    this.changed.set(`${owner} ${key}`, { kind: Kept.designation, owner, key, line, data });
    this.set({ ...acceptance, record, line });
  }

  async save(records: WritableRecords): Promise<void> {
    await records.put([...this.changed.values()]);
  }

  private set(designated: Designated): void {
    const owner = contractOwner(designated.record);
    const policy = this.policies.get(owner) ?? new Map<string, Designated>();
    this.policies.set(owner, policy.set(contractKey(designated.record), designated));
  }
}
