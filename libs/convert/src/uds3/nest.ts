import type { AnyLayout } from '@claimwire/fixed-width';
import { formatCents } from '@claimwire/money';
import { UNKNOWN, UNKNOWN_DATE } from '@claimwire/uds-records';
import { shortClaimNumber } from '../import/uds-row';
import { isMoney } from '../record-cells';
import type { Losses } from './losses';
import * as pairs from './pairs';

type Json = Record<string, unknown>;

/** A code's name in its table. */
export type Names = (key: 'coverageCode' | 'transactionCode', code: unknown) => string;

const SAID_BY_THE_BATCH = ['recordType', 'naic', 'locationState', 'locationCode'];
const CONTINUED_NOTE = 999;

/** A record whose values are taken one by one, so that those never taken can be listed. */
export class Taken {
  private readonly left: Json;

  constructor(
    readonly layout: AnyLayout,
    text: string,
    readonly line: number,
    private readonly losses: Losses,
  ) {
    this.left = layout.read(text);
    for (const key of SAID_BY_THE_BATCH) this.left[key] = undefined;
  }

  take(key: string): string | number | undefined {
    const value = this.left[key] as string | number | undefined;
    if (value === undefined || value === '') return undefined;
    this.left[key] = undefined;
    // Up to 15 digits, JSON prints the nearest float with just the digits that it was given.
    return typeof value === 'number' && isMoney(this.layout.fields[key]) ? Number(formatCents(value)) : value;
  }

  text(key: string): string {
    return String(this.take(key) ?? '');
  }

  /** Puts values at their paths. One that an earlier record gave differently is lost, unless it says only "unknown". */
  into(json: Json, paths: pairs.Pairs): Json {
    for (const [key, path] of Object.entries(paths)) this.put(json, path, key, this.take(key));
    return json;
  }

  put(json: Json, path: string, key: string, value: unknown): void {
    if (value === undefined) return;
    const names = path.split('.');
    const name = names.pop() as string;
    const holder = names.reduce((inner, each) => (inner[each] ??= {}) as Json, json);
    if (isUnknown(holder[name])) holder[name] = value;
    else if (holder[name] !== value && !isUnknown(value)) this.lose(key, 'where it differs between records');
  }

  lose(key: string, how = ''): void {
    this.losses.add(`${this.layout.fields[key].name} ${how}`.trim(), this.line);
  }

  finish(): void {
    for (const { key, default: fallback, kind } of this.layout.list) {
      const value = this.left[key];
      if (!isUnknown(value) && value !== kind.read(fallback)) this.lose(key);
    }
  }
}

const isUnknown = (value: unknown): boolean =>
  [undefined, '', UNKNOWN, UNKNOWN_DATE, '1900-01-01'].includes(value as string);
const listIn = (json: Json, name: string): Json[] => (json[name] ??= []) as Json[];
const newPerson = (number: number): Json => ({ Number: number, FirstName: '', LastName: '', Addresses: [] });

function fillPerson(person: Json, record: Taken, who: pairs.Party): Json {
  record.into(person, pairs.nameOf(who));
  if (!(`${who}State` in record.layout.fields)) return person;
  const address = record.into(
    (listIn(person, 'Addresses')[0] ??= { Line1: '', City: '', State: '', ZipCode: '', Country: '' }),
    pairs.addressOf(who),
  );
  address.Country = address.State === 'FC' ? '' : 'US';
  return person;
}

function putTaxId(json: Json, record: Taken, key: string, isPerson: boolean): void {
  record.put(json, `Identification.${isPerson ? 'SSN' : 'EIN'}`, key, record.take(key));
}

/** Nests the records of one policy as UDS 3.0 has them. */
export class PolicyTree {
  private readonly policy: Json = {
    PolicyNumber: UNKNOWN,
    EffectiveDate: UNKNOWN_DATE,
    ExpirationDate: UNKNOWN_DATE,
    Insureds: [newPerson(1)],
  };
  private readonly claims = new Map<number, { json: Json; claimants: Map<number, Json> }>();
  private readonly notes = new Map<string, { json: Json; lines: [number, string][] }>();

  constructor(private readonly names: Names) {}

  /** `claim` is a number that the records of one claim share. */
  add(record: Taken, claim: number): void {
    const { issuingCompanyCode, ...term } = pairs.POLICY;
    record.into(this.policy, term);
    const issuer = record.take('issuingCompanyCode');
    if (/^\d{5}$/.test(String(issuer))) record.put(this.policy, issuingCompanyCode, 'issuingCompanyCode', issuer);
    else if (issuer !== undefined) record.lose('issuingCompanyCode', 'where it is not five digits');
    const insured = fillPerson(listIn(this.policy, 'Insureds')[0], record, 'insured');
    if (record.layout.name === 'B') this.addPremium(record, insured);
    else this.addToClaim(record, claim);
    record.finish();
  }

  json(): Json {
    for (const { json, lines } of this.notes.values()) {
      const texts = lines
        .sort(([a], [b]) => a - b)
        .map(([, text]) => (text.length >= CONTINUED_NOTE ? text.padEnd(1000) : `${text}\n`));
      json.Text = texts.join('').trimEnd();
    }
    return { ...this.policy, Claims: [...this.claims.values()].map(({ json }) => json) };
  }

  private addPremium(record: Taken, insured: Json): void {
    record.into(this.policy, pairs.CANCELLED_POLICY);
    // The date of loss is the liquidation date, which the batch has.
    record.take('dateOfLoss');
    const claimant = fillPerson(newPerson(Number(record.take('claimantNumber'))), record, 'claimant');
    putTaxId(claimant, record, 'payeeId', record.take('payeeIndicator') !== 'F');
    const premium = record.into(
      { Insured: insured, Claimant: claimant, ReturnPremiumAmount: undefined, UnpaidPremiumAmount: undefined },
      pairs.RETURN_PREMIUM,
    );
    premium.ReturnPremiumAmount ??= 0;
    premium.UnpaidPremiumAmount ??= 0;
    this.name(premium.Coverage, 'coverageCode');
    listIn(this.policy, 'ReturnedPremium').push(premium);
  }

  private addToClaim(record: Taken, number: number): void {
    const [short, long] = [record.text('claimNumber'), record.text('longClaimNumber')];
    const blank = { Number: long || short, TransactionCode: '100', DateOfLoss: UNKNOWN_DATE, ReportDate: UNKNOWN_DATE };
    const claim = this.claims.get(number) ?? {
      json: { ...blank, WorkersCompensation: { Employer: { Addresses: [] } }, Claimants: [] } as Json,
      claimants: new Map<number, Json>(),
    };
    this.claims.set(number, claim);
    if (long !== '' && short !== long && short !== shortClaimNumber(long))
      record.lose('claimNumber', 'where there is a long one');
    record.into(claim.json, pairs.CLAIM);
    if (claim.json.Catastrophe) (claim.json.Catastrophe as Json).Name = '';
    const suit = record.take('suitIndicator');
    if (suit === 'Y') claim.json.Suits = [{ LawFirm: '', Contact: '' }];
    if (suit === 'N') claim.json.Suits ??= [];

    const claimantNumber = Number(record.take('claimantNumber') ?? 0);
    const type = record.layout.name;
    if (claimantNumber === 0 && type !== 'M') return this.addPaper(record, claim.json, `${number} 0`);
    if (!claim.claimants.has(claimantNumber)) {
      claim.claimants.set(claimantNumber, newPerson(claimantNumber));
      listIn(claim.json, 'Claimants').push(claim.claimants.get(claimantNumber) as Json);
    }
    const claimant = fillPerson(claim.claimants.get(claimantNumber) as Json, record, 'claimant');
    if (type === 'A') this.addCoverage(record, claimant);
    else if (type === 'G') this.addPayment(record, claimant);
    else if (type === 'M') claimant.CMS = [claimant.CMS, record.text('section111Data')].filter(Boolean).join('\n');
    else this.addPaper(record, claimant, `${number} ${claimantNumber}`);
  }

  private addCoverage(record: Taken, claimant: Json): void {
    record.into(claimant, { claimantBirthDate: 'BirthDate' });
    putTaxId(claimant, record, 'claimantId', record.take('claimantIdIndicator') !== 'F');
    listIn(claimant, 'Coverages').push(this.name(record.into({}, pairs.COVERAGE), 'coverageCode'));
  }

  private addPayment(record: Taken, claimant: Json): void {
    const payee: Json = { NameLine1: '', NameLine2: '', Identification: {} };
    const payment = record.into({ Payee: payee }, pairs.PAYMENT);
    // G has no indicator, but only a person has a first name.
    putTaxId(payee, record, 'payeeId', payee.NameLine2 !== '' && String(payee.NameLine1).length < 29);
    this.name(payment.Coverage, 'coverageCode');
    this.name(payment.Type, 'transactionCode');
    listIn(claimant, 'Payments').push(payment);
  }

  private addPaper(record: Taken, holder: Json, owner: string): void {
    if (record.layout.name === 'I') return void listIn(holder, 'Documents').push(documentOf(record));
    const json = { OriginalId: record.take('noteId'), Text: '', CreatedOn: `${record.text('entryDate')}T00:00:00Z` };
    const key = `${owner} ${json.CreatedOn} ${json.OriginalId}`;
    if (!this.notes.has(key)) {
      this.notes.set(key, { json, lines: [] });
      listIn(holder, 'Notes').push(json);
    }
    this.notes.get(key)?.lines.push([Number(record.take('noteLine')), record.text('entryText')]);
  }

  private name(coded: unknown, key: Parameters<Names>[0]): Json {
    return Object.assign(coded as Json, { Name: this.names(key, (coded as Json).Code) });
  }
}

function documentOf(record: Taken): Json {
  const name = record.text('documentFilename');
  const path = [...record.text('documentPath').split(/[\\/]/), name].filter(Boolean).map(encodeURIComponent).join('/');
  const time = record
    .text('captureTime')
    .padEnd(8, '0')
    .replace(/(..)(..)(..)(..)/, '$1:$2:$3.$4')
    .replace(/\.00$/, '');
  const json = record.into(
    { Path: `file:///${path}`, CreatedOn: `${record.text('captureDate')}T${time}Z` },
    pairs.DOCUMENT,
  );
  const [id, type] = [record.text('documentId'), record.text('documentType')];
  if (/^(0|[1-9]\d{0,14})$/.test(id)) json.OriginalId = Number(id);
  else if (id !== '') record.lose('documentId', 'where it is not a number');
  if (type !== '') json.Tags = [type];
  if (!name.toUpperCase().endsWith(`.${record.text('fileType').toUpperCase()}`))
    record.lose('fileType', "where it is not the file's extension");
  return json;
}
