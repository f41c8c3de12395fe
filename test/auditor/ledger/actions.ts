/** What each activity word does, and its code on an open claim (UDS manual, chapter 14). */
export const ACTIONS = {
  reserve: { does: 'reserve', code: '130' },
  'expense-reserve': { does: 'reserve', code: '230' },
  payment: { does: 'pay', code: '310' },
  'dcc-expense': { does: 'pay', code: '410' },
  'ao-expense': { does: 'pay', code: '450' },
  'return-premium': { does: 'pay', code: '820' },
  'premium-expense': { does: 'pay', code: '870' },
  void: { does: 'void', code: '' },
  'stop-payment': { does: 'void', code: '' },
  reissue: { does: 'reissue', code: '' },
  reimbursement: { does: 'reimburse', code: '310' },
  'dcc-reimbursement': { does: 'reimburse', code: '410' },
  'ao-reimbursement': { does: 'reimburse', code: '450' },
  'premium-reimbursement': { does: 'reimburse', code: '820' },
  recovery: { does: 'recover', code: '530' },
  'dcc-recovery': { does: 'recover', code: '540' },
  'ao-recovery': { does: 'recover', code: '550' },
  'recovery-reversal': { does: 'give back', code: '530' },
  'dcc-recovery-reversal': { does: 'give back', code: '540' },
  'ao-recovery-reversal': { does: 'give back', code: '550' },
  'excess-recovery': { does: 'give back', code: '530' },
  'dcc-excess-recovery': { does: 'give back', code: '540' },
  'ao-excess-recovery': { does: 'give back', code: '550' },
  close: { does: 'close', code: '030' },
  'close-bar-date': { does: 'close', code: '031' },
  reopen: { does: 'reopen', code: '050' },
  transfer: { does: 'tell', code: '080' },
  'transfer-net-worth': { does: 'tell', code: '081' },
  'no-coverage': { does: 'tell', code: '099' },
  'at-cap': { does: 'mark', code: '090' },
  'at-cap-amount': { does: 'mark', code: '091' },
  deductible: { does: 'tell', code: '610' },
  'excess-of-cap': { does: 'tell', code: '790' },
  offset: { does: 'tell', code: '792' },
  recode: { does: 'recode', code: '' },
  'premium-deductible': { does: 'tell', code: '840' },
  'premium-excess': { does: 'tell', code: '850' },
  'premium-close': { does: 'tell', code: '860' },
  'premium-no-coverage': { does: 'tell', code: '899' },
} as const;

export type Action = keyof typeof ACTIONS;
type Effect = (typeof ACTIONS)[Action]['does'];

export const does = (row: { action: Action }, ...effects: Effect[]) => effects.includes(ACTIONS[row.action].does);
export const isMoney = (row: { action: Action }) =>
  does(row, 'pay', 'void', 'reissue', 'reimburse', 'recover', 'give back');
export const codeOf = (row: { action: Action }): string => ACTIONS[row.action].code;
export const isClaimLevel = (row: { action: Action }) => codeOf(row).startsWith('0');

export const WHEN_CLOSED: Record<string, string> = { 310: '320', 410: '420', 450: '470', 820: '825' };
export const whenOpen = (code: string) => Object.keys(WHEN_CLOSED).find((open) => WHEN_CLOSED[open] === code) ?? code;

/** The payments that each kind of recovery recovers. */
export const RECOVERS: Record<string, string> = { 530: '310', 540: '410', 550: '450' };

/** The codes that are netted when a recovery or reimbursement is weighed: loss, expense and premium apart. */
export const sideOf = (code: string) =>
  [['310', '530'], ['410', '450', '540', '550'], ['820'], ['870']].find((side) => side.includes(code)) ?? [];

export const FIGURES = [
  'lossReserve',
  'expenseReserve',
  'lossPaid',
  'expensePaid',
  'recovered',
  'returnPremiumPaid',
] as const;
export type Figures = Record<(typeof FIGURES)[number], number>;

/** The six figures, from reserves and from amounts that are signed as in a C record. */
export function figuresOf(reserves: (readonly number[])[], records: { code: string; cents: number }[]): Figures {
  const figures = {
    lossReserve: 0,
    expenseReserve: 0,
    lossPaid: 0,
    expensePaid: 0,
    recovered: 0,
    returnPremiumPaid: 0,
  };
  for (const [loss, expense] of reserves) {
    figures.lossReserve += loss;
    figures.expenseReserve += expense;
  }
  for (const { code, cents } of records) {
    if (['310', '320'].includes(code)) figures.lossPaid += cents;
    if (['410', '420', '450', '470', '870'].includes(code)) figures.expensePaid += cents;
    if (['820', '825'].includes(code)) figures.returnPremiumPaid += cents;
    if (code in RECOVERS) figures.recovered -= cents;
  }
  return figures;
}
