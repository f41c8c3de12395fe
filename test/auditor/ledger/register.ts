// Which claims, claimants and coverages there are: the receiver's batches that stand, and the fund's set-ups.
import { does } from './actions';
import { claimKey, firstOpenDay, isHighLevel, leftOpenIf, partKey, samePart, sum, unique, type Entry } from './books';
import type { Batch, Books, ClaimRecord, Part } from './books';

export const REGISTERING = 'ABE';

/** The records of these types that no replacement has taken back, oldest first. */
export const standing = (books: Books, types: string) =>
  books.batches.flatMap((batch, file) =>
    batch.replaced || !types.includes(batch.type)
      ? []
      : batch.records.map((record) => ({ record, key: claimKey(record), type: batch.type, file })),
  );

export const unmerged = (books: Books, number?: string) =>
  books.setUps.find((setUp) => setUp.number === number && !setUp.merged);

/** The receiver's records of a claim, even those that are held because a set-up has their number. */
export const sentFor = (books: Books, claim: string): ClaimRecord[] =>
  books.batches.flatMap((batch) =>
    batch.replaced || !REGISTERING.includes(batch.type) ? [] : batch.records.filter((each) => claimKey(each) === claim),
  );

/** The parts of a claim at the fund, before any activity. */
export function partsOf(books: Books, claim: string): ClaimRecord[] {
  const own = unmerged(books, claim);
  if (own)
    return own.parts.map((part) => ({ policy: own.policy, lossDate: own.lossDate, insured: own.insured, ...part }));
  const brought = books.setUps.flatMap(({ merged, parts, insured }) =>
    merged?.into !== claim
      ? []
      : parts
          .filter((part) => !merged.unused.includes(partKey(part)))
          .map((part) => ({ ...part, name: part.name ?? insured, claimant: merged.claimants[part.claimant] })),
  );
  const all = [...sentFor(books, claim), ...books.ownParts.filter((part) => claimKey(part) === claim), ...brought];
  return all.filter((part, at) => all.findIndex((other) => samePart(part, other)) === at);
}

export const allClaims = (books: Books) =>
  unique([
    ...standing(books, REGISTERING).map(({ key }) => key),
    ...books.ownParts.map(claimKey),
    ...books.setUps.filter((setUp) => !setUp.merged).map((setUp) => setUp.number),
  ]);

export const startsClosed = (books: Books, claim: string) =>
  !unmerged(books, claim) &&
  books.batches.some((batch) => batch.type === 'E' && batch.records.some((record) => record.claim === claim));

export function takeBatch(books: Books, batch: Batch) {
  const old = books.batches.findLast(({ type, number }) => type === batch.type && number === batch.number);
  books.batches.push({ ...batch, day: books.today });
  if (!batch.replacement || !old) return;
  old.replaced = true;
  if (REGISTERING.includes(old.type)) for (const record of old.records) keepIfInUse(books, record);
}

/** Once the receiver has sent a claimant, a coverage that the fund set up stays only if it has entries. */
export function dropUnused(books: Books, claim: string, addedToo = true) {
  const sent = [...sentFor(books, claim), ...books.ownParts.filter((part) => part.kept && claimKey(part) === claim)];
  requireOwnPartsPlain(books, claim);
  const isUnused = (part: Part & { kept?: boolean }) =>
    !part.kept &&
    sent.some(({ claimant }) => claimant === part.claimant) &&
    !books.entries.some((entry) => entry.claim === claim && samePart(entry, part));
  if (addedToo) books.ownParts = books.ownParts.filter((part) => claimKey(part) !== claim || !isUnused(part));
  const setUp = books.setUps.find(({ merged }) => merged?.into === claim);
  if (!setUp?.merged) return;
  const { claimants, unused } = setUp.merged;
  const dropped = setUp.parts.filter(({ claimant, coverage }) => isUnused({ claimant: claimants[claimant], coverage }));
  setUp.merged = { ...setUp.merged, unused: [...unused, ...dropped.map(partKey)] };
}

function requireNoUndone({ entries, undone }: Books, claim: string, part: Part) {
  const isOn = (entry: Entry) => entry.claim === claim && (samePart(entry, part) || entry.to === part.coverage);
  leftOpenIf(
    undone.some(isOn) && !entries.some((entry) => isOn(entry) && does(entry, 'pay')),
    'whether a coverage stays turns on rows that were undone',
  );
}

export function requireOwnPartsPlain(books: Books, claim: string) {
  const sent = sentFor(books, claim);
  for (const part of partsOf(books, claim)) {
    const theirs = sent.filter(({ claimant }) => claimant === part.claimant);
    if (theirs.length > 0 && !theirs.some((each) => samePart(each, part))) requireNoUndone(books, claim, part);
  }
}

function keepIfInUse(books: Books, record: ClaimRecord) {
  const claim = claimKey(record);
  if (sentFor(books, claim).some((other) => samePart(other, record)) || unmerged(books, claim)) return;
  leftOpenIf(
    standing(books, 'FGIM').some((each) => each.key === claim && awaits(books, each)),
    'a replacement drops what history or notes are on',
  );
  requireNoUndone(books, claim, record);
  leftOpenIf(
    books.undone.some((entry) => entry.claim === claim) && sentFor(books, claim).length === 0,
    'a replacement drops a claim with rows that were undone',
  );
  leftOpenIf(books.moved.includes(claim), 'a replacement drops part of a merged claim');
  leftOpenIf(
    books.ownParts.some(
      (part) => claimKey(part) === claim && part.claimant === record.claimant && isHighLevel(record.coverage),
    ),
    'a replacement drops a high level beside a coverage that the fund set up',
  );
  const entries = books.entries.filter((entry) => entry.claim === claim);
  const wasReported = books.adoptions.some(
    (each) => each.claim === claim && samePart(each, record) && each.cents > 0 && each.booked < firstOpenDay(books),
  );
  if (wasReported || entries.some((entry) => samePart(entry, record) && does(entry, 'pay', 'recover', 'reserve'))) {
    books.ownParts.push({ ...record, cents: undefined, kept: true });
    return;
  }
  const left = partsOf(books, claim);
  const orphaned = entries.some(
    (entry) =>
      samePart(entry, record) ||
      does(entry, 'recode') ||
      !left.some((part) => part.claimant === (entry.claimant ?? part.claimant)),
  );
  leftOpenIf(orphaned, 'a replacement drops a coverage with entries but no money');
}

/** Notes each change in what the latest A records give, on the first day that is still open. */
export function adopt(books: Books) {
  if (!books.settings.adoptReserves) return;
  const records = standing(books, 'A').filter(({ key }) => !unmerged(books, key));
  const parts = [...records.map(({ record, key }) => ({ ...record, claim: key })), ...books.adoptions];
  for (const { claim, claimant, coverage } of parts) {
    const part = { claimant, coverage };
    const latest = records.findLast(({ key, record }) => key === claim && samePart(record, part));
    const now = { cents: latest?.record.cents ?? 0, file: latest?.file ?? -1 };
    const last = books.adoptions.findLast((adoption) => adoption.claim === claim && samePart(adoption, part));
    if (last?.file !== now.file) books.adoptions.push({ claim, ...part, ...now, booked: firstOpenDay(books) });
  }
}

/** A claim's G records. One that a later file repeats counts once, but one file may have the same check twice. */
export function historyOf(books: Books, claim: string) {
  const counted: ClaimRecord[] = [];
  const alike = (a: ClaimRecord) => (b: ClaimRecord) =>
    samePart(a, b) && a.code === b.code && a.check === b.check && a.cents === b.cents;
  for (const { type, replaced, records } of books.batches) {
    if (type !== 'G' || replaced || unmerged(books, claim)) continue;
    for (const record of records.filter(
      (each) => each.claim === claim && !awaits(books, { record: each, key: claim, type }),
    )) {
      if (counted.filter(alike(record)).length < records.filter(alike(record)).length) counted.push(record);
    }
  }
  return counted;
}

/** Whether a claimant's return premiums are above its latest 815 and all its 835s. */
export function isAboveCertified(books: Books, claim: string, claimant: number, paid: number) {
  const records = sentFor(books, claim).filter((record) => record.claimant === claimant);
  const adjustments = records.filter((record) => record.code === '835');
  return (
    paid > (records.findLast((record) => record.code === '815')?.cents ?? 0) + sum(adjustments, (each) => each.cents)
  );
}

interface Attached {
  record: ClaimRecord;
  key: string;
  type: string;
}

/** A G record needs its claimant and coverage. The others need their claimant, and 00001 may mean the whole claim. */
const belongsTo = ({ record, type }: Attached, part: ClaimRecord) =>
  type === 'G' ? samePart(part, record) : record.claimant === 1 || record.claimant === part.claimant;

export const awaits = (books: Books, each: Attached) => !sentFor(books, each.key).some((part) => belongsTo(each, part));

export const awaitingClaims = (books: Books) => standing(books, 'FGIM').filter((each) => awaits(books, each));

/** The receiver's records that the fund holds: those whose number a set-up has, and those whose claim has not come. */
export const heldRecords = (books: Books) => [
  ...standing(books, 'AE').filter(({ key }) => unmerged(books, key)),
  ...awaitingClaims(books),
];

export function requirePlainHistory(books: Books) {
  for (const each of standing(books, 'FGIM')) {
    const reported = books.receiver.records.filter(({ claim }) => claim === each.key);
    // The receiver keeps a replaced coverage on which any C record has ever stood.
    const once = books.batches
      .filter(({ type }) => REGISTERING.includes(type) && books.receiver.periods.length > 0)
      .flatMap(({ records }) => records.filter(({ claim }) => claim === each.key));
    const isFunds = [...partsOf(books, each.key), ...reported, ...once].some((part) => belongsTo(each, part));
    leftOpenIf(
      unmerged(books, each.key) || (isFunds && awaits(books, each)),
      'history or notes on what only the fund has set up',
    );
  }
}
