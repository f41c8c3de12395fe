import type { OpenSink } from '@claimwire/bytes';
import { rmaOperations, rmaTables } from '@claimwire/rma-providers';
import type { Standard } from '@claimwire/standard';
import type { EdasGeneration, GeneratedEdas } from './generate';
import { edasOperations } from './operations';
import type { LrpRating, RatingContext } from './rate-lrp/rate';
import { recognise } from './recognise';
import { rules } from './rules';
import { bookkeeping } from './state/bookkeeping';
import { edasTables } from './tables';

// Each stage is loaded when it is first run, so that checking a file of another standard pays for none of them.
export const edas: Standard = {
  name: 'edas',
  title: 'RMA eDAS: livestock insurance',
  rules: Object.values(rules),
  tables: [...rmaTables, ...edasTables],
  operations: [...rmaOperations, ...edasOperations],
  bookkeeping,
  recognise,
  check: async (context) => (await import('./check')).check(context),
  judge: async (context) => (await import('./judge')).judge(context),
  answer: async (context) => (await import('./answer')).answer(context),
  verify: async (book, context) =>
    book.name.startsWith('provider:') ? (await import('./verify')).verify(book, context) : [],
  excerpt: async (source, lines) => (await import('./excerpt')).excerpt(source, lines),
};

export type { EdasGeneration, GeneratedEdas, LrpRating, RatingContext };

/** Prices a table of LRP endorsements on the loaded rates, and keeps nothing. */
export const rateLrp = async (context: RatingContext): Promise<LrpRating> =>
  (await import('./rate-lrp/rate')).rateLrp(context);

/** Writes a synthetic file of policies with LRP premiums, and the rates that price it. */
export const generateEdas = async (options: EdasGeneration, output: OpenSink): Promise<GeneratedEdas> =>
  (await import('./generate')).generateEdas(options, output);
