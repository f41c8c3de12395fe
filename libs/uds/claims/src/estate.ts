import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Cents } from '@claimwire/money';
import type { Book, WritableBook } from '@claimwire/standard';

/** One failed insurer, and our part in its liquidation. */
export interface Estate {
  naic: string;
  name: string;
  liquidated: IsoDate;
  role: 'fund' | 'receiver';
  /** Our own state and location code, such as `NY10`. */
  us: string;
  /** Where a fund's reports go. Unless it is given, the sender of the first claims. */
  receiver?: string;
  /** The statute's limits. Workers' compensation has neither, unless it is given its own. */
  cap?: Cents;
  deductible?: Cents;
  compensationCap?: Cents;
  compensationDeductible?: Cents;
  /** The cap on a return premium, where it differs from `cap`. */
  premiumCap?: Cents;
  /** For all the claimants of a policy together. */
  premiumDeductible?: Cents;
  /** What a cap on a loss applies to: the claim, unless this is given. */
  capPer?: 'claim' | 'claimant';
  /** Caps of their own, by line (635000) or coverage (635005). */
  lineCaps?: Record<string, Cents>;
  /** How many days after the liquidation a loss is still covered. */
  lossDays?: number;
  barDate?: IsoDate;
  adoptReserves?: boolean;
  /** The receiver has one series of batch numbers for all funds, so a gap in ours says nothing. */
  sharedBatchNumbers?: boolean;
  /** How numbers in this estate are padded: `07` for zeros to seven characters. Excel strips such padding. */
  paddings?: string[];
}

export const naicOf = (book: { name: string }): string => book.name.slice('estate:'.length);

export async function findEstate(book: Book): Promise<Estate | undefined> {
  const [record] = await book.records.find('estate', ['']);
  return record && (JSON.parse(record.data) as Estate);
}

export function saveEstate(book: WritableBook, estate: Estate): Promise<void> {
  return book.records.put([{ kind: 'estate', owner: '', key: '', line: 0, data: JSON.stringify(estate) }]);
}

/** The command that would set an estate up, with as much filled in as is known. */
export function setUpCommand(naic: string, known: { role?: string; us?: string } = {}): string {
  return `claimwire estate add ${naic} --name NAME --liquidated YYYY-MM-DD --role ${known.role ?? 'fund'} --us ${known.us ?? 'LOCATION'}`;
}

export async function estateOf(book: Book, role?: Estate['role']): Promise<Estate> {
  const estate = await findEstate(book);
  if (!estate) throw new Refusal(`Estate ${naicOf(book)} is not set up. Run: ${setUpCommand(naicOf(book), { role })}`);
  if (role && estate.role !== role)
    throw new Refusal(`Only a ${role} does this, and in estate ${estate.naic} we are the ${estate.role}.`);
  return estate;
}
