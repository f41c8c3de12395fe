import { countOf, optionName, type Book, type Instruction, type Outcome, type Query } from '@claimwire/standard';
import { csvLine } from '@claimwire/tables';
import { estateOf, estateOption, inEstate, type Estate } from '@claimwire/uds-claims';
import { bankRows, columnsOf, layoutFrom, layoutParameters, type BankLayout } from './bank-layout';
import { checkSelection, checkTotals, isCheckNumber, selectedChecks, type Check } from './check-register';

const KIND = 'bank-layout';

async function savedLayout(book: Book, { us }: Estate): Promise<BankLayout | undefined> {
  const [record] = await book.records.find(KIND, [us]);
  return record && (JSON.parse(record.data) as BankLayout);
}

const described = (layout?: BankLayout): Outcome => ({
  data: { layout: layout ?? null },
  text: layout
    ? Object.entries(layout)
        .map(([name, value]) => `${optionName(name)} ${value}`)
        .join('\n')
    : 'No layout is saved. Save one with "claimwire positive-pay set".',
});

export const setPositivePay: Instruction = {
  kind: 'instruction',
  command: 'positive-pay set',
  summary: "Save the layout of the bank's positive-pay file, in place of any earlier one",
  role: 'administrator',
  parameters: [estateOption, ...layoutParameters],
  book: inEstate,
  async run({ book, args }) {
    const { us } = await estateOf(book, 'fund');
    const layout = layoutFrom(args);
    await book.records.put([{ kind: KIND, owner: us, key: '', line: 0, data: JSON.stringify(layout) }]);
    return described(layout);
  },
};

export const showPositivePay: Query = {
  kind: 'query',
  command: 'positive-pay show',
  summary: "Show the saved layout of the bank's positive-pay file",
  role: 'submitter',
  parameters: [estateOption],
  book: inEstate,
  run: async ({ book }) => described(await savedLayout(book, await estateOf(book, 'fund'))),
};

export const reportPositivePay: Query = {
  kind: 'query',
  command: 'report positive-pay',
  summary: 'Write the checks that were issued or voided as a CSV file for the bank',
  role: 'submitter',
  writesFiles: true,
  parameters: [estateOption, ...checkSelection, ...layoutParameters],
  book: inEstate,
  async run(context) {
    const estate = await estateOf(context.book, 'fund');
    const layout = layoutFrom(context.args, await savedLayout(context.book, estate));
    const { checks: all, name } = await selectedChecks(context);
    const checks = all.filter(({ check }) => isCheckNumber(check));
    const marked = columnsOf(layout).includes('mark');
    // The bank would take a void check with no mark for a good one.
    const whyNot = ({ doubt, voided }: Check): string | undefined =>
      doubt ?? (voided && !marked ? 'It is void, and the columns have no mark.' : undefined);
    const sent = checks.filter((check) => !whyNot(check));
    const leftOut = checks.filter(whyNot).map((each) => ({ check: each.check, reason: whyNot(each) }));
    if (sent.length > 0) {
      const sink = await context.output(`${estate.naic}-${estate.us}-positive-pay-${name}.csv`);
      await sink.write(bankRows(sent, layout).map(csvLine).join(''));
      await sink.close();
    }
    const [totals, otherPayments] = [checkTotals(sent), all.length - checks.length];
    const text = [
      totals.text,
      ...leftOut.map(({ check, reason }) => `Check ${check} is left out, so tell the bank of it yourself. ${reason}`),
      ...(otherPayments > 0 ? [`Not listed: ${countOf(otherPayments, 'payment')} with no check number.`] : []),
    ];
    return {
      data: { totals: totals.data, leftOut, otherPayments },
      text: text.join('\n'),
      unfinished: leftOut.length > 0,
    };
  },
};
