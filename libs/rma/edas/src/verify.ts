import { Findings } from '@claimwire/findings';
import { displayCents } from '@claimwire/money';
import { fetching, groupBy } from '@claimwire/rma-providers';
import { scaled } from '@claimwire/rma-rating';
import type { Book, FormerRecord, StoredRecord, TableVersions, VerifyContext } from '@claimwire/standard';
import { formOf, LRP, type Values } from './forms';
import { offerIn, programsOf, versionsIn } from './pricing/basis';
import { priceLgm, settleLgm } from './pricing/lgm';
import { LgmMarket } from './pricing/lgm-market';
import { priceLrp, settleLrp } from './pricing/lrp';
import { Pricing, type Market } from './pricing/pricing';
import { ReferenceData } from './reference-data';
import { amountsOf } from './state/postings';
import { HEAD, only, recordKinds } from './state/record-kinds';

const AMOUNTS: Values = {
  INSURED_VALUE: 'insured value',
  LIABILITY: 'liability',
  GROSS_MARGIN_GUAR: 'guarantee',
  TOTAL_PREMIUM: 'premium',
  SUBSIDY: 'subsidy',
  PRODUCER_PREMIUM: 'producer premium',
  INDEMNITY: 'indemnity',
};
const OFFER_TAGS = ['COMMODITY_CODE', 'INSURANCE_PLAN_CD', 'LOCATION_COUNTY', 'TYPE_CODE', 'PRACTICE_CODE'];

/** A premium or an indemnity, with all that is needed to work it out again. */
interface Booking {
  record: StoredRecord;
  values: Values;
  premium: Values;
  versions: TableVersions;
  /** Only for a premium of an earlier release, which did not note its producer's programs. */
  entity?: Values;
}

const valuesOf = ({ data }: StoredRecord): Values => JSON.parse(data) as Values;
const idOf = ({ owner, key }: Pick<StoredRecord, 'owner' | 'key'>): string => `${owner} ${key}`;

/** The version in which a record got the amounts that it has now. */
function whenPriced(record: StoredRecord, former: readonly FormerRecord[] = []): StoredRecord {
  const amounts = (each: StoredRecord): string => JSON.stringify(only(valuesOf(each), Object.keys(AMOUNTS)));
  return former[former.findLastIndex((each) => amounts(each) !== amounts(record)) + 1] ?? record;
}

async function bookingsOf(book: Book, context: VerifyContext, page: readonly StoredRecord[]): Promise<Booking[]> {
  const byId = new Map(page.map((record) => [idOf(record), record]));
  const sibling = ({ owner }: StoredRecord, key: string): Values =>
    valuesOf(byId.get(idOf({ owner, key })) as StoredRecord);
  const bookings = page
    .filter(({ key }) => /^(premium|indemnity)\|/.test(key))
    .map((record): Booking => {
      const values = valuesOf(record);
      const premium = sibling(record, record.key.replace('indemnity', 'premium'));
      return { record, values, premium, versions: values.TABLES ? versionsIn(values.TABLES) : {} };
    });
  const older = bookings.filter(({ values }) => !values.TABLES);
  if (older.length === 0) return bookings;

  const holderOf = ({ record }: Booking): string => sibling(record, HEAD).ENTITY_KEY_ID;
  const [policies, holders] = [
    [...new Set(older.map(({ record }) => record.owner))],
    [...new Set(older.map(holderOf))],
  ];
  const former = groupBy(await book.records.history(recordKinds.policy.kind, policies), idOf);
  const entities = groupBy(
    [
      ...(await book.records.history(recordKinds.entity.kind, holders)),
      ...(await book.records.find(recordKinds.entity.kind, holders)),
    ],
    idOf,
  );
  const versions = new Map<number, TableVersions>();
  for (const booking of older) {
    const priced = whenPriced(booking.record, former.get(idOf(booking.record)));
    const held = entities.get(idOf({ owner: holderOf(booking), key: HEAD })) ?? [];
    booking.versions = versions.get(priced.batchId) ?? (await context.versionsAt(priced.batchId));
    versions.set(priced.batchId, booking.versions);
    booking.premium = { ...booking.premium, ...only(valuesOf(priced), OFFER_TAGS) };
    booking.entity = valuesOf(held.findLast(({ batchId }) => batchId <= priced.batchId) ?? held[0]);
  }
  return bookings;
}

/** How the booked amounts differ from those worked out again, if they do. */
function differenceOf(around: Market, year: string, { record, values, premium, entity }: Booking): string | undefined {
  const [kind, plan, number] = record.key.split('|');
  const keys: Values = {
    REINSURANCE_YEAR: year,
    LOCATION_STATE: record.owner.slice(0, 2),
    ...only(premium, OFFER_TAGS),
    ...(values.OFFER && offerIn(values.OFFER)),
  };
  const name = plan === LRP ? 'lrp' : 'lgm';
  const pricing = new Pricing(around, formOf(`${name}-${kind}`), keys);
  pricing.quote = true;
  const again = {
    ...values,
    ...(entity && kind === 'premium' && { PROGRAMS: programsOf(around.data, entity) }),
  } as Values;
  if (kind === 'premium') (plan === LRP ? priceLrp : priceLgm)(pricing, again);
  else (plan === LRP ? settleLrp : settleLgm)(pricing, again, { ...premium, TYPE_CODE: keys.TYPE_CODE });

  const what = `Policy ${record.owner}, ${name.toUpperCase()} ${kind} ${number}`;
  const stop = pricing.faults.find(({ rule }) => rule === 'rate' || rule === 'endingValue' || rule === 'length');
  if (stop) return `${what} can not be worked out on the tables of its time. ${stop.message}`;
  const shown = (amount: string): string => displayCents(scaled(amount, 2));
  const differing = Object.keys(AMOUNTS).filter((tag) => values[tag] !== again[tag]);
  const parts = differing.map((tag) => `${AMOUNTS[tag]} ${shown(values[tag])}, worked out as ${shown(again[tag])}`);
  return parts.length > 0 ? `${what} is booked with ${parts.join('; ')}.` : undefined;
}

/** The journal must come to what the policies' records say. */
async function ledgerProblems(book: Book, page: readonly StoredRecord[]): Promise<string[]> {
  const gaps = new Map<string, number>();
  const add = (policy: string, kind: string, part: string, cents: number): void => {
    const what = `policy ${policy}, ${kind} ${part}`;
    gaps.set(what, (gaps.get(what) ?? 0) + cents);
  };
  for (const record of page)
    for (const { kind, part, cents } of amountsOf(record.key, valuesOf(record))) add(record.owner, kind, part, -cents);
  for (const { account, kind, part, cents } of await book.journal.find([...new Set(page.map(({ owner }) => owner))]))
    add(account, kind, part, cents);
  return [...gaps]
    .filter(([, gap]) => gap !== 0)
    .map(
      ([what, gap]) =>
        `The journal of ${what} is ${displayCents(Math.abs(gap))} ${gap > 0 ? 'more' : 'less'} than its records.`,
    );
}

/** Works out every premium and indemnity of a provider's book again, on the tables that stood when it was accepted. */
export async function verify(book: Book, context: VerifyContext): Promise<string[]> {
  const year = book.name.split(':')[2];
  const problems: string[] = [];
  for await (const page of book.records.scan(recordKinds.policy.kind)) {
    for (const problem of await ledgerProblems(book, page)) problems.push(problem);
    const byVersions = groupBy(await bookingsOf(book, context, page), ({ versions }) => JSON.stringify(versions));
    for (const bookings of byVersions.values()) {
      const reference = await context.reference(bookings[0].versions);
      const data = await ReferenceData.open(reference);
      const around = { data, market: new LgmMarket(reference), findings: new Findings(), today: `${year}-06-30` };
      await data.fetchPeople(bookings.flatMap(({ entity }) => entity?.ID_NUMBER ?? []));
      for (const booking of bookings) {
        const difference = await fetching(() => differenceOf(around, year, booking));
        if (difference && booking.values.TABLES) problems.push(difference);
        else if (difference) context.differs(difference);
        around.market.trim();
      }
    }
  }
  return problems;
}
