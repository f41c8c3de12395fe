import type { RecordType } from '@claimwire/uds-records';
import { isObject } from '@claimwire/tables';
import * as pairs from './pairs';

type Json = Record<string, unknown>;
type Cells = Record<string, string>;

export interface FlatRow {
  type: RecordType;
  cells: Cells;
}

/** Reading a value removes it, so that what is left of a policy afterwards is just what UDS 2 can't hold. */
export function take(from: unknown, path: string): string {
  const names = path.split('.');
  const holder = names.slice(0, -1).reduce((inner, name) => (isObject(inner) ? inner[name] : undefined), from);
  const name = names[names.length - 1];
  if (!isObject(holder) || holder[name] === undefined || typeof holder[name] === 'object') return '';
  const value = holder[name];
  holder[name] = undefined;
  // Such a number has lost digits already, and in this form no reader of cells takes it for a value.
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

const takeAll = (from: unknown, paths: pairs.Pairs): Cells =>
  Object.fromEntries(Object.entries(paths).map(([key, path]) => [key, take(from, path)]));

const listAt = (from: unknown, name: string): Json[] =>
  isObject(from) && Array.isArray(from[name]) ? from[name].filter(isObject) : [];

/** The path of each value that is still there. */
export function* leftovers(value: unknown, path: string): Iterable<string> {
  if (Array.isArray(value)) for (const each of value) yield* leftovers(each, path);
  else if (isObject(value))
    for (const [name, each] of Object.entries(value)) yield* leftovers(each, path ? `${path}.${name}` : name);
  else if (value !== undefined && value !== null && value !== '') yield path.slice(0, 200);
}

function person(json: unknown, who: pairs.Party): Cells {
  const [address] = listAt(json, 'Addresses');
  const cells = {
    ...takeAll(json, pairs.nameOf(who)),
    ...takeAll(address, pairs.addressOf(who)),
    [`${who}Number`]: take(json, 'Number'),
  };
  cells[`${who}Name2`] = `${cells[`${who}Name2`]} ${take(json, 'MiddleName')}`.trim();
  take(address, 'Type');
  const country = take(address, 'Country');
  if (/^(US|USA)?$/i.test(country)) return cells;
  // The manual puts a foreign town and postal code in the second line, and the country in place of the city.
  const town = ['Address2', 'City', 'State', 'Zip']
    .map((part) => cells[who + part])
    .filter(Boolean)
    .join(' ');
  return { ...cells, [`${who}Address2`]: town, [`${who}City`]: country, [`${who}State`]: 'FC', [`${who}Zip`]: '' };
}

function taxId(json: unknown, indicator: string, number: string): Cells {
  const ssn = take(json, 'Identification.SSN');
  const id = ssn || take(json, 'Identification.EIN');
  return { [indicator]: ssn ? 'S' : id && 'F', [number]: id };
}

function document(json: Json): Cells {
  const path = take(json, 'Path');
  const [origin] = /^\w+:\/\/[^/]*/.exec(path) ?? [''];
  if (origin !== 'file://') json['Path (its host)'] = origin;
  const [, folder, name, query] = /^([^?#]*\/)?([^/?#]*)([^]*)$/.exec(path.slice(origin.length)) ?? [];
  json['Path (its query)'] = query;
  const [captureDate, time = ''] = take(json, 'CreatedOn').split('T');
  const documentType =
    Array.isArray(json.Tags) && typeof json.Tags[0] === 'string' ? (json.Tags.shift() as string) : '';
  const captureTime = time.replace(/^(\d\d):(\d\d):(\d\d)(?:\.(\d\d?))?.*/, '$1$2$3$4');
  const cells = {
    documentId: take(json, 'OriginalId'),
    captureDate,
    captureTime: captureTime && captureTime.padEnd(8, '0'),
    documentType,
  };
  return {
    ...takeAll(json, pairs.DOCUMENT),
    ...cells,
    documentPath: unescaped(folder ?? ''),
    documentFilename: unescaped(name),
  };
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function* papers(holder: Json, owner: Cells): Iterable<FlatRow> {
  const used = new Set<string>();
  const notes = listAt(holder, 'Notes').map((note) => {
    const [entryDate, time = ''] = take(note, 'CreatedOn').split('T');
    if (/[1-9]/.test(time)) note['CreatedOn (its time)'] = time;
    // An id must have four digits at most, and be the only one of its day. Any other note is numbered anew.
    const id = String(note.OriginalId);
    const usable = /^\d{1,4}$/.test(id) && !used.has(`${entryDate} ${id}`);
    used.add(`${entryDate} ${id}`);
    return { ...owner, entryDate, entryText: take(note, 'Text'), noteId: usable ? take(note, 'OriginalId') : '' };
  });
  for (const cells of notes.toSorted((a, b) => Number(a.noteId === '') - Number(b.noteId === '')))
    yield { type: 'F', cells };
  for (const each of listAt(holder, 'Documents')) yield { type: 'I', cells: { ...owner, ...document(each) } };
}

function* claimRows(json: Json, policy: Cells): Iterable<FlatRow> {
  const suitIndicator = Array.isArray(json.Suits) ? (json.Suits.length > 0 ? 'Y' : 'N') : '';
  const claim = { ...policy, ...takeAll(json, pairs.CLAIM), claimNumber: take(json, 'Number'), suitIndicator };
  const transactionCode = take(json, 'TransactionCode');
  const claimants = listAt(json, 'Claimants');
  const hasOneCoverage = claimants.flatMap((claimant) => listAt(claimant, 'Coverages')).length === 1;
  const rows = [...papers(json, { ...claim, claimantNumber: '0' })];
  for (const each of claimants) {
    const claimant = {
      ...claim,
      ...person(each, 'claimant'),
      ...taxId(each, 'claimantIdIndicator', 'claimantId'),
      claimantBirthDate: take(each, 'BirthDate'),
    };
    const before = rows.length;
    for (const coverage of listAt(each, 'Coverages')) {
      const cells: Cells = { ...claimant, ...takeAll(coverage, pairs.COVERAGE), transactionCode };
      if (hasOneCoverage) cells.transactionAmount ||= take(json, 'TransactionAmount');
      take(coverage, 'Name');
      rows.push({ type: 'A', cells });
    }
    for (const payment of listAt(each, 'Payments')) {
      for (const name of ['Coverage.Name', 'Type.Name']) take(payment, name);
      rows.push({
        type: 'G',
        cells: {
          ...claimant,
          ...takeAll(payment, pairs.PAYMENT),
          ...taxId(payment.Payee, 'payeeIndicator', 'payeeId'),
        },
      });
    }
    for (const row of papers(each, claimant)) rows.push(row);
    for (const section111Data of take(each, 'CMS').split(/\r?\n/).filter(Boolean))
      rows.push({ type: 'M', cells: { ...claimant, section111Data } });
    // With nothing to make a record of, the claimant is rejected for want of a coverage, and is not dropped unseen.
    if (rows.length === before) rows.push({ type: 'A', cells: { ...claimant, transactionCode } });
  }
  yield* rows.length > 0 ? rows : [{ type: 'A' as const, cells: { ...claim, transactionCode } }];
}

/** The UDS 2 rows of one policy. `liquidated` is the date of loss of its return premium. */
export function* flatten(json: Json, liquidated: string): Iterable<FlatRow> {
  const [premiums, claims] = [listAt(json, 'ReturnedPremium'), listAt(json, 'Claims')];
  if (premiums.length + claims.length === 0) return;
  const policy = { ...takeAll(json, pairs.POLICY), ...person(listAt(json, 'Insureds')[0], 'insured') };
  const cancelled = premiums.length > 0 ? takeAll(json, pairs.CANCELLED_POLICY) : {};
  for (const premium of premiums) {
    const insured = premium.Insured ? person(premium.Insured, 'insured') : {};
    const claimant = {
      ...person(premium.Claimant, 'claimant'),
      ...taxId(premium.Claimant, 'payeeIndicator', 'payeeId'),
    };
    take(premium, 'Coverage.Name');
    yield {
      type: 'B',
      cells: {
        ...policy,
        ...cancelled,
        ...insured,
        ...claimant,
        ...takeAll(premium, pairs.RETURN_PREMIUM),
        dateOfLoss: liquidated,
      },
    };
  }
  for (const claim of claims) yield* claimRows(claim, policy);
}
