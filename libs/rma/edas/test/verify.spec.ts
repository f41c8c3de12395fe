import { memoryBook } from '@claimwire/standard/testing';
import { edas } from '../src';
import { agent, element, lgm, lrp, policy, ProviderYear, update, x } from './builders';

const BOOK = 'provider:AB:2014';
let providerYear: ProviderYear;

async function verified() {
  const differences: string[] = [];
  const context = {
    versionsAt: async () => ({}),
    reference: async () => providerYear.reference,
    differs: (text: string) => differences.push(text),
  };
  return { problems: await edas.verify!(memoryBook(BOOK, providerYear.contents(BOOK), 0), context), differences };
}

/** Rewrites the stored records whose keys start so. */
function rewrite(prefix: string, change: (values: Record<string, string | undefined>) => object) {
  for (const record of providerYear.contents(BOOK).records.current.values()) {
    if (record.kind.startsWith('edas-') && record.key.startsWith(prefix) && (prefix || record.key === '')) {
      const values = JSON.parse(record.data);
      record.data = JSON.stringify({ ...values, ...change(values) });
    }
  }
}

beforeEach(async () => {
  providerYear = await ProviderYear.open();
  await providerYear.accept(agent(), policy(lrp(), lgm()));
  providerYear.today = '2014-01-15';
  await providerYear.accept(update({}, lrp({}, x('lrp-indemnity')), lgm({}, x('lgm-indemnity')), x('disbursement')));
});

test('a sound book has nothing to list, even after its policy has moved to a state with no rates', async () => {
  const AUTHORIZATION_NUM = await providerYear.authorize({ key: 'LOCATION_STATE', from: '31', to: '19' });
  await providerYear.accept(update({ change_flag: 3, AUTHORIZATION_NUM }));
  await providerYear.accept(
    element('ENTITY', {
      INSURANCE_PROVIDER: 'AB',
      REINSURANCE_YEAR: 2014,
      ENTITY_KEY_ID: 1,
      process_flag: 2,
      PRGM_IND_CD_LIST: 'BF',
    }),
  );
  expect(await verified()).toEqual({ problems: [], differences: [] });
});

test('an amount that the tables do not give is a problem, and so is a journal that differs from the records', async () => {
  rewrite('indemnity|82', () => ({ INDEMNITY: '5001' }));
  expect((await verified()).problems).toEqual([
    'The journal of policy 31-0000001, indemnity LGM 001 is 1.00 less than its records.',
    'Policy 31-0000001, LGM indemnity 001 is booked with indemnity 5,001.00, worked out as 5,000.00.',
  ]);
});

test("an earlier release's premium that would now differ is listed, and is no problem", async () => {
  for (const prefix of ['premium', 'indemnity'])
    rewrite(prefix, () => ({ TABLES: undefined, OFFER: undefined, PROGRAMS: undefined, PERIOD_START: undefined }));
  rewrite('', (values) => (values.ID_NUMBER ? { PRGM_IND_CD_LIST: 'BF' } : {}));
  expect(await verified()).toEqual({
    problems: [],
    differences: [
      'Policy 31-0000001, LRP premium 00001 is booked with subsidy 312.00, worked out as 552.00; producer premium 2,088.00, worked out as 1,848.00.',
    ],
  });
});
