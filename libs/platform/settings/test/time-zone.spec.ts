import { readSettings } from '../src/settings';

test('a misspelt time zone is refused, since Node would take it for UTC', () => {
  expect(() => readSettings({ TZ: 'America/Chicgo' })).toThrow('TZ must name a time zone');
  for (const TZ of ['America/Chicago', 'UTC', 'CST6CDT']) expect(() => readSettings({ TZ })).not.toThrow();
});
