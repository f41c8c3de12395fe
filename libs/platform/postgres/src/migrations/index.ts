import { Pipeline1797800000000 } from './1797800000000-pipeline';
import { Books1797800000001 } from './1797800000001-books';
import { Access1797800000002 } from './1797800000002-access';
import { Drops1797800000003 } from './1797800000003-drops';
import { Mappings1797900000015 } from './1797900000015-mappings';
import { Tries1797900000016 } from './1797900000016-tries';
import { Upkeep1797900000019 } from './1797900000019-upkeep';
import { KeptBalances1797900000020 } from './1797900000020-kept-balances';
import { BooksSchema1797900000021 } from './1797900000021-books-schema';
import { QuickerTotals1797900000022 } from './1797900000022-quicker-totals';

/** Oldest first. A released migration is never edited: a change is a new one. */
export const migrations = [
  Pipeline1797800000000,
  Books1797800000001,
  Access1797800000002,
  Drops1797800000003,
  Mappings1797900000015,
  Tries1797900000016,
  Upkeep1797900000019,
  KeptBalances1797900000020,
  BooksSchema1797900000021,
  QuickerTotals1797900000022,
];
