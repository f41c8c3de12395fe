import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forms, type Field } from '../src/forms';
import { edasXsd } from '../src/xsd';
import {
  agent,
  DATE,
  element,
  file,
  lgm,
  lrp,
  ProviderYear,
  policy,
  SWINE,
  valid,
  x,
  type Fields,
  type FormId,
} from './builders';

const idOf = (id: string) => id as FormId;
const parents: Partial<Record<FormId, [FormId, Fields?][]>> = {
  'agent-detail': [['agent']],
  'adjuster-detail': [['adjuster']],
  'entity-detail': [['entity']],
  sbi: [['entity']],
  'entity-policy': [['entity']],
  'crop-policy': [['policy']],
  payment: [['policy']],
  disbursement: [['policy']],
  'lrp-premium': [['policy'], ['crop-policy']],
  'lgm-premium': [['policy'], ['crop-policy', SWINE]],
  fund: [['policy'], ['crop-policy'], ['lrp-premium']],
  'lrp-indemnity': [['policy'], ['crop-policy'], ['lrp-premium']],
  'lgm-indemnity': [['policy'], ['crop-policy', SWINE], ['lgm-premium']],
};
/** The section within its parents, which are only retrieved. */
const placed = (id: FormId, changes: Fields): string =>
  (parents[id] ?? []).reduceRight(
    (inner, [parent, more]) => x(parent, { ...more, process_flag: 7 }, inner),
    x(id, changes),
  );

const INHERITED: Fields = { ...valid['flat-fund'][1], ENTITY_KEY_ID: 1, TYPE_CODE: 810 };
const OPTIONAL: Fields = {
  AGENT_PASSWORD: 'A'.repeat(32),
  LEGAL: '012-034N-005W',
  INS_PLAN_LIST_WEB: '61,63,',
  ZIP_EXTENSION: '1234',
  PHONE_EXTENSION: '12',
  REVIEWER_SSN: '900000300',
  INDEMNITY_REDUCT: '0.000',
  CHANGE_FLAG: 2,
  PRGM_IND_CD_LIST: 'BF',
};

function goodValue(id: FormId, field: Field): string | number {
  const given =
    (valid[id][1] as Fields)[field.tag] ??
    OPTIONAL[field.tag] ??
    (field.inherited && !field.codes ? INHERITED[field.tag] : undefined);
  return given ?? field.codes?.[0] ?? (field.date ? DATE : field.picture.numeric ? '1' : 'Abc');
}

const tooLong = ({ picture }: Field): string => (picture.numeric ? '1' : 'A').repeat(picture.size + 1);
const ONE_FIELD = /^edas\.(field\.(picture|code|characters|range|date)|flag\.invalid|section\.unknown|tag\.)/;

test("the exhibits' field numbers are all declared", () => {
  const last = {
    'RMA Exhibit 111': 26,
    'RMA Exhibit 112': 36,
    'RMA Exhibit 120': 36,
    'RMA Exhibit 121': 34,
    'RMA Exhibit 122': 16,
    'RMA Exhibit 130': 21,
    'RMA Exhibit 135': 49,
    'RMA Exhibit 140-2': 49,
    'RMA Exhibit 150': 10,
    'RMA livestock crop policy exhibit': 11,
    'RMA LGM premium exhibit': 63,
    'RMA payment exhibit': 8,
  };
  for (const [exhibit, count] of Object.entries(last)) {
    const numbers = new Set(
      forms.filter((form) => form.exhibit === exhibit).flatMap((form) => form.fields.map(({ number }) => number)),
    );
    expect([...numbers].filter(Boolean).sort((a, b) => a - b)).toEqual(
      Array.from({ length: count }, (_, at) => at + 1),
    );
  }
});

describe('every field', () => {
  const providerYear = new ProviderYear();
  test.each(forms.map((form) => [form.id, form] as const))(
    'of %s takes a valid value and refuses invalid ones',
    async (name, form) => {
      const id = idOf(name);
      const about = async (field: Field, value: string | number | undefined) => {
        const batches = await providerYear.check(
          'in.xml',
          file(placed(id, { ...(!form.flat && { process_flag: 1 }), [field.tag]: value })),
        );
        return batches
          .flatMap((batch) => batch.findings)
          .filter((finding) => finding.field === field.tag || finding.code === 'edas.section.unknown');
      };
      for (const field of form.fields) {
        if (!field.input) {
          expect(await about(field, 1)).toMatchObject([{ code: 'edas.tag.output' }]);
          continue;
        }
        // An LRP crop policy's practice is output, so the input field is walked as LGM's.
        if (id === 'crop-policy' && field.tag === 'PRACTICE_CODE') continue;
        expect((await about(field, goodValue(id, field))).filter(({ code }) => ONE_FIELD.test(code))).toEqual([]);
        for (const wrong of [tooLong(field), ...(field.picture.numeric || field.date || field.codes ? ['?'] : [])]) {
          const [finding] = await about(field, wrong);
          expect([field.tag, finding?.code]).toEqual([field.tag, expect.stringMatching(ONE_FIELD)]);
          if (field.number > 1) expect(finding.source).toBe(`${form.exhibit}, field ${field.number}`);
        }
        if (field.need === 'REQ' && !field.inherited)
          expect([field.tag, (await about(field, undefined)).length > 0]).toEqual([field.tag, true]);
      }
    },
  );

  test("of an LGM crop policy's practice, too", async () => {
    const codes = async (PRACTICE_CODE: unknown) =>
      (
        await providerYear.check('in.xml', file(policy(x('crop-policy', { ...SWINE, PRACTICE_CODE } as Fields))))
      )[0].findings.map(({ code }) => code);
    expect([await codes(807), await codes('?'), await codes(undefined)]).toEqual([
      [],
      ['edas.field.picture'],
      ['edas.field.required'],
    ]);
  });
});

/** What must have been accepted before each form's original can be. */
const groundwork: Partial<Record<FormId, string>> = {
  'agent-detail': x('agent', {}, x('agent-detail', { DETAIL_NUM: 2 })),
  'adjuster-detail': x('adjuster', {}, x('adjuster-detail', { DETAIL_NUM: 2 })),
  'entity-detail': x('entity', {}, x('entity-detail', { DETAIL_NUM: 2 })),
  ...Object.fromEntries(['sbi', 'entity-policy', 'policy'].map((id) => [id, x('entity')])),
  ...Object.fromEntries(['crop-policy', 'payment'].map((id) => [id, agent() + policy()])),
  'lrp-premium': agent() + policy(x('crop-policy')),
  'lgm-premium': agent() + policy(x('crop-policy', SWINE)),
  ...Object.fromEntries(
    ['fund', 'flat-fund', 'lrp-indemnity', 'disbursement'].map((id) => [id, agent() + policy(lrp())]),
  ),
  ...Object.fromEntries(['lgm-indemnity', 'flat-lgm-indemnity'].map((id) => [id, agent() + policy(lgm())])),
  'flat-producer': agent(),
  'flat-lrp-premium': agent() + x('flat-producer'),
};

describe.each(forms.map((form) => [form.id, form] as const))('%s with every process flag', (name, form) => {
  const id = idOf(name);
  const [isPremium, isCrop, isProducer] = [/premium/.test(id), id === 'crop-policy', id === 'flat-producer'];
  const expected = [
    'Y',
    'Y',
    'D',
    'Y',
    'Y',
    isPremium ? 'Y' : 'N',
    'Y',
    isCrop || isProducer ? 'C' : 'N',
    isCrop ? 'Y' : isProducer ? 'D' : 'N',
  ];

  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])('%i', async (flag) => {
    const providerYear = await ProviderYear.open();
    const send = (process: number, more: Fields = {}) =>
      providerYear.send(placed(id, { [form.flat ? 'PROCESS_FLAG' : 'process_flag']: process, ...more }));
    if (groundwork[id]) await providerYear.accept(groundwork[id]);
    if (/indemnity|disbursement/.test(id)) providerYear.today = '2014-01-15';
    if (id === 'disbursement') await providerYear.accept(placed('lrp-indemnity', { process_flag: 1 }));
    if (![1, 4, 6].includes(flag)) expect((await send(1)).findings).toEqual([]);
    if (flag === 9 && isCrop) await send(8);
    const needsRma = flag === 3 && /premium|fund|indemnity/.test(id);
    if (needsRma) expect((await send(3)).codes).toContain('authorization.required');
    const authorized = needsRma ? { change_flag: 3, AUTHORIZATION_NUM: await providerYear.authorize() } : {};
    const state = () =>
      JSON.stringify(
        ['provider:AB:2014', 'edas'].map((book) => [
          [...providerYear.contents(book).records.current],
          providerYear.contents(book).entries,
        ]),
      );
    const before = state();

    const { values, response } = await send(flag, authorized);
    expect(values('TRANSACTION_FLAG')[parents[id]?.length ?? 0]).toBe(expected[flag - 1]);
    const stores = expected[flag - 1] !== 'N' && [1, 3, 8, 9].includes(flag);
    expect(state() !== before).toBe(stores);
    if (flag === 1)
      for (const field of form.fields.filter(({ input, need }) => !input && need === 'REQ'))
        expect(response).toContain(`<${field.tag}>`);
    if (expected[flag - 1] === 'D')
      expect((await send(7)).codes).toEqual([expect.stringMatching(/^section\.(not-found|order)$/)]);
  });
});

test('a quote on a parent reaches its premium, needs no amounts and stores nothing', async () => {
  const providerYear = await ProviderYear.open();
  await providerYear.accept(agent());
  const { values } = await providerYear.accept(
    element(
      'ENTITY',
      { ...valid.entity[1], process_flag: 6 },
      x('entity-policy', {}, lrp({ INSURED_VALUE: undefined, TOTAL_PREMIUM: undefined, PRODUCER_PREMIUM: undefined })),
    ),
  );
  expect([values('TOTAL_PREMIUM'), values('SUBSIDY'), values('APPROVAL_NUMBER')]).toEqual([['2400'], ['312'], []]);
  await providerYear.accept(policy(lrp()));
});

test('docs/reference/edas.xsd is what the declarations generate (UPDATE_DOCS=1 rewrites it)', () => {
  const path = join(__dirname, '../../../../docs/reference/edas.xsd');
  if (process.env.UPDATE_DOCS) writeFileSync(path, edasXsd());
  expect(readFileSync(path, 'utf8')).toBe(edasXsd());
});
