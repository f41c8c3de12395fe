import { coverageRows, transactionRows } from '@claimwire/uds-records/terms';

function namer(rows: readonly (readonly string[])[]): (code: string) => string {
  const names = new Map(rows.map(([code, name]) => [code, name]));
  return (code) => `${code} ${names.get(code) ?? ''}`.trim();
}

/** `310 Loss claim payment`. A code that the UDS manual lacks stands alone. */
export const namedTransaction = namer(transactionRows);
export const namedCoverage = namer(coverageRows);
