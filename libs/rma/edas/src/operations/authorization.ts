import { Refusal } from '@claimwire/findings';
import { readProviders } from '@claimwire/rma-providers';
import { textTable, type InstructionContext, type Outcome, type QueryContext } from '@claimwire/standard';
import { randomInt } from 'node:crypto';
import { describePicture, forms, normalise, type Field, type Values } from '../forms';
import { maskValue } from '../masking';
import { HEAD, recordKinds } from '../state/record-kinds';
import { readPolicyName } from './policy-name';

const [LEAST_NUMBER, MOST_NUMBER] = [10_000, 99_999];
/** With half of all numbers issued, this many tries would still fail only once in a million million. */
const TRIES = 40;

const changeableKeys = forms.flatMap((form) => form.keys).filter(({ level }) => level !== 'NA');

function readKeyValue(field: Field, option: string, given: unknown): string {
  if (given === undefined) throw new Refusal('A change of key needs --key, --from and --to.');
  const value = normalise(field, String(given));
  if (value === undefined) throw new Refusal(`${option} must be ${describePicture(field.picture)}.`);
  if (field.constraint && !field.constraint.holds(value))
    throw new Refusal(`${option} must be ${field.constraint.expected}.`);
  return value;
}

async function readKeyChange({ args, reference }: InstructionContext): Promise<Values> {
  if (args.key === undefined) {
    if (args.from !== undefined || args.to !== undefined)
      throw new Refusal('A change of key needs --key, --from and --to.');
    if (args.level === '2') throw new Refusal('Level 2 is for a change of key: give --key, --from and --to.');
    return { LEVEL: '3' };
  }
  const fields = changeableKeys.filter(({ tag }) => tag === args.key);
  if (fields.length === 0)
    throw new Refusal(`--key must be one of ${[...new Set(changeableKeys.map(({ tag }) => tag))].join(', ')}.`);
  const [FROM, TO] = [readKeyValue(fields[0], '--from', args.from), readKeyValue(fields[0], '--to', args.to)];
  const least = Math.min(...fields.map(({ level }) => Number(level)));
  if (FROM === TO) throw new Refusal('--from and --to are the same.');
  if (Number(args.level ?? least) < least) throw new Refusal(`A change of ${args.key} needs level ${least}.`);
  if (args.key === 'INSURANCE_PROVIDER') {
    if (FROM !== args.provider)
      throw new Refusal(
        'Only the provider that holds a record may give it away, so --from must be the same as --provider.',
      );
    if ((await readProviders(reference))?.has(TO) === false)
      throw new Refusal(`Provider ${TO} is not in the providers table.`);
  }
  return { LEVEL: String(args.level ?? least), TAG: fields[0].tag, FROM, TO };
}

function describe({
  LEVEL,
  POLICY,
  TAG,
  FROM,
  TO,
  REASON,
  ISSUED,
  USED,
}: Values): Record<string, string | number | null> {
  const field = changeableKeys.find(({ tag }) => tag === TAG);
  const show = (value: string): string | null => (!field ? null : field.secret ? maskValue(field, value) : value);
  const usedInBatch = USED ? Number(USED.split('.')[0]) : null;
  return {
    level: +LEVEL,
    policy: POLICY ?? null,
    key: TAG ?? null,
    from: show(FROM),
    to: show(TO),
    reason: REASON,
    issued: ISSUED,
    usedInBatch,
  };
}

export async function issueAuthorization(context: InstructionContext): Promise<Outcome> {
  const { args, book, today } = context;
  const { kind } = recordKinds.authorization;
  const terms = {
    ...(await readKeyChange(context)),
    ...(args.policy !== undefined && { POLICY: readPolicyName(args.policy) }),
  };
  const candidates = Array.from({ length: TRIES }, () => String(randomInt(LEAST_NUMBER, MOST_NUMBER + 1)));
  const taken = new Set((await book.records.find(kind, [...new Set(candidates)])).map(({ owner }) => owner));
  const number = candidates.find((candidate) => !taken.has(candidate));
  if (!number) throw new Refusal("Nearly all of the year's five-digit numbers have been issued.");
  const authorization: Values = { ...terms, NUMBER: number, REASON: String(args.reason), ISSUED: today };
  await book.records.add([{ kind, owner: number, key: HEAD, line: 0, data: JSON.stringify(authorization) }]);
  return {
    data: { number, ...describe(authorization) },
    text: `Authorization number ${number}. Send it as AUTHORIZATION_NUM, with change flag ${authorization.LEVEL}. One transaction may use it.`,
  };
}

export async function listAuthorizations({ book }: QueryContext): Promise<Outcome> {
  const authorizations = [];
  for await (const page of book.records.scan(recordKinds.authorization.kind)) {
    for (const { owner, data } of page) authorizations.push({ number: owner, ...describe(JSON.parse(data) as Values) });
  }
  const headings = ['Number', 'Level', 'Policy', 'Key', 'From', 'To', 'Reason', 'Issued', 'Used in batch'];
  const rows = authorizations.map((each) => Object.values(each).map((value) => String(value ?? '')));
  return {
    data: { authorizations },
    text: rows.length > 0 ? textTable(headings, rows) : 'No numbers have been issued.',
  };
}
