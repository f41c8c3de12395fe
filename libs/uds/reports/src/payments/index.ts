import type { Operation } from '@claimwire/standard';
import { reportChecks } from './check-register';
import { reportPositivePay, setPositivePay, showPositivePay } from './positive-pay';
import { reportPayees } from './report-payees';

export const paymentOperations: Operation[] = [
  reportPayees,
  reportChecks,
  reportPositivePay,
  setPositivePay,
  showPositivePay,
];
