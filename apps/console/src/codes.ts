import { coverageRows, transactionRows } from '@claimwire/uds-records/terms';

function namer(rows: readonly (readonly string[])[]): (code: string) => string {
  const names = new Map(rows.map(([code, name]) => [code, name]));
  return (code) => `${code} ${names.get(code) ?? ''}`.trim();
}

/** `310 Loss claim payment`. A code that the UDS manual lacks stands alone. */
export const namedTransaction = namer(transactionRows);
export const namedCoverage = namer(coverageRows);

const COMMODITIES: Record<string, string | undefined> = {
  '0801': 'feeder cattle',
  '0802': 'fed cattle',
  '0803': 'cattle',
  '0804': 'lamb',
  '0815': 'swine',
  '0847': 'dairy cattle',
};

/** `LRP 0801 feeder cattle`, for a plan and a commodity. */
export const namedLivestock = (coverage: string): string =>
  `${coverage} ${COMMODITIES[coverage.slice(-4)] ?? ''}`.trim();
