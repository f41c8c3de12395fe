import { amountFault } from '../amounts';
import type { Choice } from '../parts/filters';
import type { Field } from '../parts/form';
import { labelOf } from '../wording';

const EXPENSES = [
  'Declaratory judgment or coverage',
  'Investigation',
  'Damage assessment or control',
  'Legal',
  'Other',
  'Penalties and interest',
  "Receiver's fee for collecting a deductible",
];
const RECOVERIES = [
  'Multiple',
  'Salvage',
  'Subrogation',
  'Deductible',
  'Second injury',
  'Net worth',
  'Other',
  'Unknown',
];

const numbered = (names: string[], digits: number): Choice[] =>
  names
    .map((name, at) => [String(at + 1).padStart(digits, '0'), name] as const)
    .map(([code, name]) => [code, `${code} ${name}`]);

const amount: Field = {
  name: 'amount',
  label: 'Amount',
  required: true,
  fault: (typed) => amountFault(typed) ?? (/^\s*[-−]/.test(typed) ? 'Give it without a sign.' : undefined),
  hint: 'Positive, such as 1250.00.',
};
const anyAmount: Field = { ...amount, required: false };
const check: Field = { name: 'check', label: 'Check number', required: true };
const payment = [amount, check, { name: 'payee', label: 'Payee', required: true }];
const receipt = [amount, check, { name: 'payee', label: 'Received from', required: true }];
export const recoveryCode: Field = {
  name: 'recovery_code',
  label: 'Kind of recovery',
  choices: numbered(RECOVERIES, 1),
};
const recovery = [...receipt, recoveryCode];
export const expenseCode: Field = {
  name: 'expense_code',
  label: 'Kind of expense',
  required: true,
  choices: numbered(EXPENSES, 2),
};
const cancellation = [check, { ...anyAmount, hint: 'Only if several payments have that check number.' }];
const reissue = [...cancellation, { name: 'new_check', label: 'New check number', required: true }];
const transfer = [
  { name: 'to', label: 'To', required: true, hint: 'The location that the file went to, such as FL11.' },
];
const servicePeriod: Field[] = [
  { name: 'service_from', label: 'Service from', type: 'date', hint: "For workers' compensation." },
  { name: 'service_through', label: 'Service through', type: 'date' },
];

/** Each action's word in a file of activity, and what it asks for beyond the claim and the date. */
export const lossActions: Record<string, Field[]> = {
  payment: [...payment, ...servicePeriod],
  reserve: [{ ...amount, hint: 'The new level, not the change.' }],
  'expense-reserve': [{ ...amount, hint: 'The new level, not the change.' }],
  'dcc-expense': [...payment, expenseCode],
  'ao-expense': payment,
  void: cancellation,
  'stop-payment': cancellation,
  reissue,
  reimbursement: [...receipt, ...servicePeriod],
  'dcc-reimbursement': [...receipt, expenseCode],
  'ao-reimbursement': receipt,
  recovery,
  'dcc-recovery': [...recovery, { ...expenseCode, required: false }],
  'ao-recovery': recovery,
  'recovery-reversal': recovery,
  close: [],
  'close-bar-date': [],
  reopen: [],
  transfer,
  'transfer-net-worth': transfer,
  recode: [
    { name: 'to', label: 'New coverage', required: true },
    { name: 'new_claimant', label: 'New claimant' },
  ],
  deductible: [{ ...anyAmount, hint: "Leave empty for the estate's statutory deductible." }],
  'at-cap': [],
  'at-cap-amount': [amount],
  'excess-of-cap': [amount],
  offset: [amount],
  'no-coverage': [],
};

export const premiumActions: Record<string, Field[]> = {
  'return-premium': payment,
  'premium-expense': payment,
  void: cancellation,
  'stop-payment': cancellation,
  reissue,
  'premium-reimbursement': receipt,
  'premium-deductible': [anyAmount],
  'premium-excess': [amount],
  'premium-close': [],
  'premium-no-coverage': [],
};

export const actionChoices = (actions: Record<string, Field[]>): Choice[] =>
  Object.keys(actions).map((word) => [word, labelOf(word)]);
