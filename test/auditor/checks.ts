// What must hold after every step.
import { uds } from '@claimwire/uds-estate';
import type { Office } from '../../libs/uds/estate/test/office';
import { agree, agreeByKey, tally } from './agree';
import { FIGURES, whenOpen, type Figures } from './ledger/actions';
import { claimKey, isPremium, partKey, sum, unique, type Books, type Reported, type Row } from './ledger/books';
import { entriesOf, fold } from './ledger/fold';
import { claimAtReceiver, receiversFigures } from './ledger/receiver';
import { allClaims, awaitingClaims, awaits, heldRecords, historyOf, standing } from './ledger/register';
import { centsOf, fatesIn, type Kept, type Offices } from './offices';
import { activityFile } from './operations/activity';

const cells = (name: string, figures: Figures | Record<string, string>) =>
  FIGURES.map((figure) => {
    const value = figures[figure];
    return [`${name} ${figure}`, typeof value === 'string' ? centsOf(value) : value] as const;
  });

async function balances(office: Office, asOf?: string) {
  const { totals, claims } = (await office.run('balances', { asOf })).data;
  const added = tally(claims.flatMap((claim: any) => cells('all', claim)));
  agreeByKey('The totals of balances are those of its claims', tally(cells('all', totals)), added);
  return claims as any[];
}

export async function checkFund(offices: Offices, books: Books) {
  const claims = await balances(offices.fund);
  const folds = allClaims(books).map((key) => [key, fold(books, key)] as const);
  agree("The fund's claims", claims.map(claimKey).sort(), allClaims(books).sort());
  agreeByKey(
    "The fund's balances",
    tally(claims.flatMap((claim) => cells(claimKey(claim), claim))),
    tally(folds.flatMap(([key, claim]) => cells(key, claim.figures()))),
  );
  agree(
    'The closed loss claims',
    claims
      .filter(({ claim, status }) => claim && status === 'closed')
      .map(claimKey)
      .sort(),
    folds
      .filter(([, { closed }]) => closed)
      .map(([key]) => key)
      .sort(),
  );
  const holds = offices.holds(offices.fund);
  agree('The held rows', holds.flatMap(({ row }) => row ?? []).sort(), books.held.map(({ row }) => row.id).sort());
  agree("The fund's held records", holds.filter(({ row }) => !row).length, heldRecords(books).length);
}

/** Claims that were merged or unmerged are added together, since an earlier day may show them either way. */
export async function checkAsOf(offices: Offices, books: Books, day: string) {
  const table = (claims: (readonly [string, Figures])[]) =>
    tally(
      claims.flatMap(([key, figures]) =>
        books.moved.includes(key)
          ? cells('merged', { ...figures, lossReserve: 0, expenseReserve: 0 })
          : cells(key, figures),
      ),
    );
  agreeByKey(
    "The fund's balances as of an earlier day",
    { day, ...table((await balances(offices.fund, day)).map((claim) => [claimKey(claim), claim])) },
    { day, ...table(allClaims(books).map((key) => [key, fold(books, key, day).figures()])) },
  );
}

export async function checkClaim(offices: Offices, books: Books, claim: string) {
  if (claim.startsWith('policy of')) return;
  const shown = (await offices.fund.run('claim show', { claim: claim.replace('policy ', '') })).data;
  const folded = fold(books, claim);
  agreeByKey(
    "A claim's coverages in claim show",
    tally(shown.parts.flatMap((part: any) => cells(`${claim} ${Number(part.claimant)} ${part.coverage}`, part))),
    tally([...folded.coverages.values()].flatMap((part) => cells(`${claim} ${partKey(part)}`, folded.figures(part)))),
  );
  const listed: string[] = shown.ledger.flatMap(({ id }: any) => id?.match(/^t\d+/) ?? []);
  const posted = entriesOf(books, claim).flatMap(({ id, movedIn }) => (movedIn ? [] : id));
  const isUndone = (id: string) => books.undone.some((entry) => entry.id === id);
  // What was undone, or what an unmerge moved away, may still be listed, with its reversal.
  const own = listed.filter((id) => posted.includes(id) || !(books.moved.includes(claim) || isUndone(id)));
  agree("A claim's posted rows in claim show", unique(own).sort(), posted.sort());
  if (isPremium(claim)) return;
  const count = (type: string) =>
    unique(
      standing(books, type)
        .filter((each) => each.key === claim && !awaits(books, each))
        .map(({ record }) => record.check),
    ).length;
  agree(
    "A claim's notes, documents and Medicare records",
    [claim, shown.notes.length, shown.documents.length, shown.medicareRecords, shown.history.length > 0],
    [claim, count('F'), count('I'), count('M'), historyOf(books, claim).length > 0],
  );
}

export async function checkReceiver(offices: Offices, books: Books) {
  const { records } = books.receiver;

  const holds = offices.holds(offices.receiver);
  const table = (held: Reported[]) =>
    tally(
      held.map((each) => [
        `${each.claim} ${partKey(each)} ${each.date} ${whenOpen(each.code)}`,
        each.check ? each.cents : each.cents + 1,
      ]),
    );
  agreeByKey(
    "The receiver's held C records",
    table(holds.flatMap(({ record }) => record ?? [])),
    table(records.filter(({ held }) => held)),
  );
  agree(
    "The receiver's other held records",
    holds.filter(({ record }) => !record).length,
    awaitingClaims(books).length,
  );
  const number = (key: string) => key.replace(/^(\d+) of .*/, '$1');
  agreeByKey(
    "The receiver's balances",
    tally((await balances(offices.receiver)).flatMap((claim) => cells(claimKey(claim), claim))),
    tally(receiversFigures(books).flatMap(([key, figures]) => cells(number(key), figures))),
  );
}

/** With every report taken in and nothing held, the receiver has the fund's figures as of the last one. */
export function checkAgreement(books: Books) {
  const { receiver, reports } = books;
  const last = reports.at(-1);
  if (
    !last ||
    receiver.altered ||
    receiver.delivered.length < reports.length ||
    receiver.records.some(({ held }) => held)
  )
    return;
  const theirs = receiversFigures(books);
  const paid = (figures: Figures[]) =>
    tally(figures.flatMap((each) => cells('all', { ...each, lossReserve: 0, expenseReserve: 0 })));
  agreeByKey(
    "The receiver's payments and recoveries are the fund's",
    paid(theirs.map(([, figures]) => figures)),
    paid(allClaims(books).map((claim) => fold(books, claim, last.through).figures())),
  );
  for (const [claim, parts] of Object.entries(last.reserves)) {
    const latest = receiver.records.findLast((record) => record.claim === claim && record.through === last.through);
    const found = theirs.find(([key]) => key === (latest ? claimAtReceiver(books, latest) : claim))?.[1];
    if (Object.keys(parts).length === 0) continue;
    agree(
      "The receiver's reserves are the fund's",
      [claim, found?.lossReserve ?? 0, found?.expenseReserve ?? 0],
      [claim, sum(Object.values(parts), ([loss]) => loss), sum(Object.values(parts), ([, expense]) => expense)],
    );
  }
}

export async function checkVerify(office: Office) {
  const name = 'estate:21040';
  const differences: string[] = [];
  const problems = await uds.verify!(office.rehearsal.book(name), {
    versionsAt: async () => ({}),
    reference: async () => office.rehearsal.reference,
    differs: (text) => differences.push(text),
  });
  differences.push(...(await office.rehearsal.differencesInKept(name)));
  agree(`What verify finds at ${office.us}`, [...problems, ...differences], []);
}

export async function checkIssued(offices: Offices, books: Books) {
  for (const [at, first] of offices.firstIssued.entries()) {
    if (at < (books.movedIn?.reports ?? 0)) continue;
    const [[name, content]] = (await offices.fund.run('report c', { through: books.reports[at].through })).outputs;
    agree(
      'An issued file, asked for again',
      [name, content.toString('latin1')],
      [first.name, first.content.toString('latin1')],
    );
  }
}

async function sendAgain(office: Office, name: string, content: Buffer | string) {
  const state = () => {
    const { entries, holds } = office.rehearsal.contents('estate:21040');
    return { entries: entries.length, held: holds.flatMap(({ id, outcome }) => (outcome ? [] : id)) };
  };
  const before = state();
  const verdict = await office.submit(name, content);
  agree('Sending something again changes nothing', state(), before, [name, verdict.findings]);
  return verdict;
}

/** The held rows and the latest posted ones. Blank lines make it a new file, so that each row is judged. */
export async function checkRowsAgain(offices: Offices, books: Books, turn: number) {
  const posted = books.entries
    .slice(-3)
    .flatMap(({ id, movedIn }): Row[] => (movedIn ? [] : JSON.parse(books.posted[id])));
  const held = books.held.map(({ row }) => row);
  if (posted.length + held.length === 0) return;
  const verdict = await sendAgain(
    offices.fund,
    'again.csv',
    activityFile([...held, ...posted], books) + '\n'.repeat(turn),
  );
  const fates = [...held.map(() => 'held'), ...posted.map(() => 'posted')];
  agree('The fates of rows that are sent again', fatesIn(verdict), fates, verdict.findings);
}

/** With other line ends, so that it is not known by its bytes. A replacement in other bytes would be a new one. */
export async function checkFileAgain({ to, file, replacement }: Kept) {
  const text = (file.content as Buffer).toString('latin1');
  await sendAgain(to, file.name, Buffer.from(replacement ? text : text.replaceAll('\r\n', '\n'), 'latin1'));
}
