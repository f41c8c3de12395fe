import { allRules } from '@claimwire/catalogue';
import { standards } from '../src/standards';

test('no two rules share a code, and no two tables a name', () => {
  const codes = allRules(standards).map((rule) => rule.code);
  const tables = standards.flatMap((standard) => standard.tables.map((table) => table.name));
  expect(codes.filter((code, at) => codes.indexOf(code) !== at)).toEqual([]);
  expect(tables.filter((name, at) => tables.indexOf(name) !== at)).toEqual([]);
});

test('every rule has a well-formed code, a source, a summary and advice', () => {
  const lacking = allRules(standards).filter(
    ({ code, source, summary, advice }) => !/^[a-z]+(\.[a-z0-9_-]+)+$/.test(code) || !source || !summary || !advice,
  );
  expect(lacking).toEqual([]);
});
