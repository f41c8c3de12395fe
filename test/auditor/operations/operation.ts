import type { Dice } from '../dice';
import type { Books } from '../ledger/books';
import type { Offices } from '../offices';

/** One kind of step. A step is plain data, and must stand alone, because any step before it may be cut away. */
export interface Operation<Step = any, Expected = any> {
  /** How often it is chosen, against the others. */
  weight: number;
  /** The offices that it reaches, which are checked after it. */
  at: ('fund' | 'receiver')[];
  /** The fund's held rows are tried again after it. */
  freesRows?: boolean;
  /** A step that suits the books as they stand, if there is one. */
  make(dice: Dice, books: Books): Step | undefined;
  /** Enters the step in the second ledger, and says what the product should answer. It may throw `LeftOpen`. */
  predict(books: Books, step: Step): Expected;
  /** Does the step in the product, and checks the answer. */
  perform(offices: Offices, step: Step, expected: Expected, books: Books): Promise<void>;
}
