import { PROVIDER_CODE, fetching } from '@claimwire/rma-providers';
import { providerBook, type CheckContext, type OpenBatch } from '@claimwire/standard';
import { editTree, isOpenYear } from './edits';
import { isPremium } from './forms';
import { CHARACTERS_IN_A_SLICE, SECTIONS_IN_A_SLICE } from './limits';
import { BATCH_TYPE } from './recognise';
import { ReferenceData } from './reference-data';
import { report } from './report';
import { rules } from './rules';
import { countSections, hasError, parentRejected, personalNumbers, type Section, type Transaction } from './section';
import { packTransactions } from './slices';
import { readXml } from './xml/parse';
import { readTransaction } from './xml/read-section';

function bookOf({ values }: Section, today: string): string {
  const { INSURANCE_PROVIDER: provider = '', REINSURANCE_YEAR: year = '' } = values;
  return PROVIDER_CODE.test(provider) && isOpenYear(year, today) ? providerBook(provider, year) : '';
}

function tally(batch: OpenBatch, section: Section, keeping: boolean, orphaned = false): void {
  if (orphaned && !hasError(section.faults)) section.faults.push(parentRejected);
  const rejected = hasError(section.faults);
  batch.total++;
  if (rejected) batch.rejected++;
  report(batch.findings, section, section.faults);
  if (!keeping && isPremium(section.form))
    batch.findings.skip(rules.rate, 'Premiums are priced by "submit", on the loaded rates.');
  for (const child of section.children) tally(batch, child, keeping, rejected);
}

type Packing = [batch: OpenBatch, slice: Promise<Buffer>][];

async function keep(packing: Packing): Promise<void> {
  for (const [batch, slice] of packing) await batch.keep(await slice);
}

/** Edits a run of transactions, and starts to pack each book's share of them as one slice. */
async function checkRun(
  context: CheckContext,
  data: ReferenceData,
  transactions: readonly Transaction[],
): Promise<Packing> {
  const { today, keeping } = context;
  const shares = new Map<OpenBatch, Transaction[]>();
  await data.fetchPeople(personalNumbers(transactions));
  for (const transaction of transactions) {
    const batch = await context.batch(bookOf(transaction.section, today), BATCH_TYPE);
    const found = await fetching(() => editTree({ today, data, findings: batch.findings }, transaction.section));
    for (const [section, faults] of found) section.faults.push(...faults);
    tally(batch, transaction.section, keeping);
    const share = shares.get(batch) ?? [];
    shares.set(batch, share);
    share.push(transaction);
  }
  data.trim();
  return keeping ? [...shares].map(([batch, share]) => [batch, packTransactions(share)]) : [];
}

export async function check(context: CheckContext): Promise<void> {
  const data = await ReferenceData.open(context.reference);
  let run: Transaction[] = [];
  let [ordinal, sections, characters] = [0, 0, 0];
  let packing: Packing = [];
  // Each run is compressed while the next is being read.
  const endRun = async (): Promise<void> => {
    const ended = run;
    [run, sections, characters] = [[], 0, 0];
    await keep(packing.splice(0));
    packing = await checkRun(context, data, ended);
  };
  try {
    for await (const stretch of readXml(context.source)) {
      for (const element of stretch.elements) {
        const section = readTransaction(element, stretch.root);
        run.push({ ordinal: ++ordinal, section });
        sections += countSections(section);
      }
      characters += stretch.characters;
      if (sections >= SECTIONS_IN_A_SLICE || characters >= CHARACTERS_IN_A_SLICE) await endRun();
    }
  } finally {
    // What came before a fault in the XML is edited too, so that the sender hears of everything at once.
    await endRun();
    await keep(packing);
  }
}
