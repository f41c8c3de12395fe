import type { IsoDate } from '@claimwire/calendar';
import type { Field } from '@claimwire/fixed-width';
import type { Cents } from '@claimwire/money';
import type { StoredRecord } from '@claimwire/standard';
import { claimantIn, coverageIn, isOwnAccount, isStandIn, type Claim, type Estate } from '@claimwire/uds-claims';
import type { ClaimPosition, FieldValues } from '@claimwire/uds-ledger';
import {
  fundActivity,
  isKeptAsIs,
  isLossPayment,
  isWorkersCompensation,
  layoutOf,
  strictField,
  strictText,
  UNKNOWN,
  wcioKeys,
  type RecordType,
} from '@claimwire/uds-records';

const c = fundActivity.fields;
type Key = keyof typeof c;

const CLAIMANT_KEYS: readonly Key[] = [
  'claimantName1',
  'claimantName2',
  'claimantAddress1',
  'claimantAddress2',
  'claimantCity',
  'claimantState',
  'claimantZip',
];
const POLICY_KEYS: readonly Key[] = ['policyNumber', 'receiverClaimNumber', 'insuredName1', 'insuredName2'];
// prettier-ignore
const CLAIM_KEYS: readonly Key[] = [
  ...POLICY_KEYS, 'claimNumber', 'catastrophicLossCode', 'recoveryCode', 'suitIndicator', 'secondInjuryFundIndicator',
  'dateOfLoss', 'tpaClaimNumber', 'longClaimNumber',
];
const NOT_STRICT = /[^ -`{-~]/;
const PUNCTUATION = /[,']/;

/** A C record in the making: the characters of each field, by the field's place in the layout. */
export type Draft = string[];

const placeOf = Object.fromEntries(fundActivity.list.map((field, place) => [field.key, place])) as Record<Key, number>;
const blankDraft: Draft = fundActivity.list.map((field) => field.default);

function put(draft: Draft, key: string, value: string | undefined): void {
  draft[placeOf[key as Key]] = strictField(c[key as Key] as Field, value);
}

/** A draft copies from one record several times in a row. */
let lastCopied = { line: '', strict: true };

/** Copies fields from the receiver's record as they stand. A blank one keeps the C record's default. */
function copy(draft: Draft, line: string, keys: readonly Key[]): void {
  const { fields } = layoutOf(line[0] as RecordType);
  if (line !== lastCopied.line) lastCopied = { line, strict: !NOT_STRICT.test(line) };
  const { strict } = lastCopied;
  for (const key of keys) {
    const field = fields[key];
    const raw = field.raw(line);
    if (raw[0] === ' ' && raw.trim() === '') continue;
    draft[placeOf[key]] =
      strict || isKeptAsIs(field) ? raw : strictText(raw.trimEnd(), field.length).padEnd(field.length);
  }
}

/** The manual wants no commas or apostrophes in a person's name. A business has no second name, and keeps its own. */
function tidyName(draft: Draft, first: number): void {
  if (!PUNCTUATION.test(draft[first] + draft[first + 1]) || draft[first + 1].trim() === '') return;
  for (const place of [first, first + 1])
    draft[place] = draft[place].replaceAll("'", '').replace(/, ?/g, ' ').padEnd(draft[place].length);
}

/** What every C record of one claimant's coverage has in common. The part is blank for a record about the whole claim. */
export function draftFor(estate: Estate, claim: Claim, position: ClaimPosition, part: string): Draft {
  const draft = blankDraft.slice();
  const [claimant, coverage] = [claimantIn(part), coverageIn(part)];
  const record = (claimant && claim.recordFor(part)) || claim.lead;
  draft[placeOf.naic] = estate.naic;
  draft[placeOf.locationState] = estate.us.slice(0, 2);
  draft[placeOf.locationCode] = estate.us.slice(2);
  if (claim.premium) {
    copy(draft, record, POLICY_KEYS);
    draft[placeOf.dateOfLoss] = layoutOf('B').fields.cancellationDate.raw(record).trim() || c.dateOfLoss.default;
    draft[placeOf.suitIndicator] = draft[placeOf.secondInjuryFundIndicator] = 'N';
  } else {
    // A claimant that the fund set up itself still belongs to the receiver's claim.
    copy(draft, claim.lead, CLAIM_KEYS);
    const isSent = (row: StoredRecord): boolean => row.data === record && !isStandIn(row);
    if (record !== claim.lead && !isOwnAccount(claim.account) && claim.rows.some(isSent))
      copy(draft, record, CLAIM_KEYS);
    draft[placeOf.fundClaimNumber] = c.fundClaimNumber.write(claim.fundNumber);
  }
  const compensation = !claim.premium && isWorkersCompensation(coverage || record.slice(10, 16));
  if (compensation) copy(draft, record, wcioKeys);
  if (claimant) {
    draft[placeOf.claimantNumber] = claimant;
    if (coverage) draft[placeOf.coverageCode] = coverage;
    if (!claim.premium) draft[placeOf.claimantName1] = UNKNOWN.padEnd(c.claimantName1.length);
    // A claimant who has left with an unmerge has no record here, and must not get another's name.
    if (claim.recordFor(part)) copy(draft, record, CLAIMANT_KEYS);
  }
  for (const [key, value] of Object.entries({ ...position.claim, ...position.claimants?.[claimant] })) {
    const allowed = key.startsWith('wcio') ? compensation : key !== 'tpaClaimNumber' || !claim.premium;
    if (allowed) put(draft, key, value);
  }
  tidyName(draft, placeOf.insuredName1);
  tidyName(draft, placeOf.claimantName1);
  return draft;
}

export interface Transaction {
  code: string;
  part: string;
  date: IsoDate;
  cents: Cents;
  fields?: FieldValues;
  /** Where a transferred file went. */
  to?: string;
}

/** A draft with its unchanging stretches joined, for the two snapshots that nearly every part has. */
export function snapshotLines(draft: Draft): (transaction: Transaction) => string {
  const [head, tail] = [draft.slice(0, placeOf.transactionCode).join(''), draft.slice(placeOf.checkNumber).join('')];
  return ({ code, date, cents }) => head + code + digitsOf(date) + c.transactionAmount.write(cents) + tail;
}

const digitsOf = (date: IsoDate): string => date.slice(0, 4) + date.slice(5, 7) + date.slice(8);

/** One C record, as a line. */
export function cLine(shared: Draft, { code, part, date, cents, fields, to }: Transaction): string {
  const draft = shared.slice();
  draft[placeOf.transactionCode] = code;
  draft[placeOf.transactionDate] = digitsOf(date);
  draft[placeOf.transactionAmount] = c.transactionAmount.write(cents);
  for (const key in fields) put(draft, key, fields[key]);
  if (isLossPayment(code)) {
    const indicator = isWorkersCompensation(coverageIn(part)) ? ' ' : (fields?.policyDeductibleIndicator ?? 'N');
    draft[placeOf.policyDeductibleIndicator] = indicator;
  }
  if (to) [draft[placeOf.locationState], draft[placeOf.locationCode]] = [to.slice(0, 2), to.slice(2)];
  return draft.join('');
}
