import { Refusal } from '@claimwire/findings';
import type { Row, TableDefinition } from '@claimwire/standard';
import { codeTable, type CodeTable } from './code-table';
import { coverageRows } from './coverage-rows';
import { cancellationRows, expenseRows, locationRows, recoveryRows, stateRows } from './general-rows';
import { transactionRows } from './transaction-rows';
import * as wcio from './wcio-rows';

export const coverageTable = codeTable('uds-coverage', 'UDS coverage codes', coverageRows, 6);
export const stateTable = codeTable('uds-state', 'UDS state codes', stateRows, 2);
export const locationTable = codeTable('uds-location', 'UDS file location codes', locationRows, 2);
export const cancellationTable = codeTable('uds-cancellation', 'UDS cancellation codes', cancellationRows, 1);
export const recoveryTable = codeTable('uds-recovery', 'UDS recovery codes', recoveryRows, 1);
export const expenseTable = codeTable('uds-expense', 'UDS codes for DCC expenses', expenseRows, 2);

const plainTransactions = codeTable('uds-transaction', 'UDS transaction codes', transactionRows, 3);

/** `records` lists the record types that take a code, as `CG`; `discontinued` is Y or N. */
export const transactionTable: CodeTable = {
  ...plainTransactions,
  columns: ['code', 'name', 'records'],
  optionalColumns: ['discontinued'],
  builtIn: () => transactionRows.map(([code, name, records, discontinued]) => ({ code, name, records, discontinued })),
  tidy(row): Row {
    const records = row.records.toUpperCase().replace(/[\s,]/g, '');
    if (!/^[ABCEG]+$/.test(records) || !/^\s*\d+\s*$/.test(row.code)) {
      throw new Refusal(`Transaction "${row.code}" needs a code of digits and its record types, such as C or CG.`);
    }
    return { ...plainTransactions.tidy?.(row), records, discontinued: /^y/i.test(row.discontinued) ? 'Y' : 'N' };
  },
};

export const wcioTables = {
  injury: codeTable('uds-wcio-injury', 'WCIO injury codes', wcio.injuryRows, 2, 3),
  partOfBody: codeTable('uds-wcio-part-of-body', 'WCIO parts of the body', wcio.partOfBodyRows, 2, 3),
  nature: codeTable('uds-wcio-nature', 'WCIO natures of injury', wcio.natureRows, 2, 3),
  cause: codeTable('uds-wcio-cause', 'WCIO causes of injury', wcio.causeRows, 2, 3),
  act: codeTable('uds-wcio-act', 'WCIO acts', wcio.actRows, 2, 3),
  lossType: codeTable('uds-wcio-loss-type', 'WCIO types of loss', wcio.lossTypeRows, 2, 3),
  recoveryType: codeTable('uds-wcio-recovery-type', 'WCIO types of recovery', wcio.recoveryTypeRows, 2, 3),
  coverageType: codeTable('uds-wcio-coverage-type', 'WCIO types of coverage', wcio.coverageTypeRows, 2, 3),
  settlementType: codeTable('uds-wcio-settlement-type', 'WCIO types of settlement', wcio.settlementTypeRows, 2, 3),
};

const WCIO_TABLES = new Set<unknown>(Object.values(wcioTables));

/** Whether a code that its table lacks could be one that WCIO has added since: two digits, left-justified. */
export const isWellFormedWcio = (field: { codes?: unknown }, code: string): boolean =>
  WCIO_TABLES.has(field.codes) && /^\d\d ?$/.test(code);

export const udsTables: readonly TableDefinition[] = [
  transactionTable,
  coverageTable,
  stateTable,
  locationTable,
  cancellationTable,
  recoveryTable,
  expenseTable,
  ...Object.values(wcioTables),
];
