/** A part of a claim is one claimant's coverage: the claimant's five digits, then the coverage's six. */
export const partOf = (claimant: string, coverage: string): string =>
  claimant || coverage ? claimant.padEnd(5) + coverage.padEnd(6) : '';
export const claimantIn = (part: string): string => part.slice(0, 5).trim();
export const coverageIn = (part: string): string => part.slice(5, 11).trim();
