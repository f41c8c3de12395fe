/** The five stages, in the order in which a file meets them. */
export const stages = ['ingest', 'validator', 'rules', 'ledger', 'reports'] as const;
export type Stage = (typeof stages)[number];
