import { money, withoutCommands } from '../src/wording';

test.each([
  ['0.00', '0.00'],
  ['-1234.50', '−1,234.50'],
  ['90071992547409931.01', '90,071,992,547,409,931.01'],
])('%s is shown as %s', (amount, shown) => expect(money(amount)).toBe(shown));

test.each([
  [
    'Estate 21040 is not set up. Run: claimwire estate add 21040 --name NAME',
    'Estate 21040 is not set up. An administrator can set it up.',
  ],
  ['It is due by 2018-08-15. Run: claimwire report c --estate 21040', 'It is due by 2018-08-15.'],
  ['Record 7 is not held. "claimwire held list" shows what is.', 'Record 7 is not held.'],
  ['Load the newer table with `claimwire reference load`.', 'Load the newer table under Reference tables.'],
  ['--adopt-reserves is for a fund.', '“Adopt reserves” is for a fund.'],
  ['The cap is 300,000.00 -- and no more.', 'The cap is 300,000.00 -- and no more.'],
])('a message leaves out what is only for the command line: %s', (message, shown) =>
  expect(withoutCommands(message)).toBe(shown),
);
