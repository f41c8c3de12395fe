import { claimKinds, type ClaimKind } from '@claimwire/uds-ledger';

/** What a row's `action` asks for. */
export interface Action {
  kind: ClaimKind;
  /** What a word multiplies its positive amount by. Absent for a code, whose amount is signed already. */
  sign?: 1 | -1;
  /** The comment that the C record needs, if the row gives none. */
  comment?: string;
  /** It cancels the payment that has its check number, of whatever kind that is. */
  voids?: boolean;
  /** It pays the check that it cancels again, under a new number. */
  reissues?: boolean;
  /** The receiver's share of a recovery, which takes one of the recovery codes R to Z. */
  excess?: boolean;
  code?: string;
}

const refund = { sign: -1, comment: 'REIMBURSEMENT' } as const;
const reversal = { sign: 1, comment: 'RECOVERY REVERSAL' } as const;
const excess = { sign: 1, excess: true, comment: 'RECEIVER SHARE OF RECOVERY' } as const;

/** The words that are not simply the name of a kind with a positive amount. */
// prettier-ignore
const special: Record<string, Action> = {
  'void':                        { kind: 'payment', sign: -1, voids: true, comment: 'VOID' },
  'stop-payment':                { kind: 'payment', sign: -1, voids: true, comment: 'STOP PAYMENT' },
  'reissue':                     { kind: 'payment', sign: -1, voids: true, reissues: true, comment: 'REISSUE' },
  'reimbursement':               { kind: 'payment', ...refund },
  'dcc-reimbursement':           { kind: 'dcc-expense', ...refund },
  'ao-reimbursement':            { kind: 'ao-expense', ...refund },
  'premium-reimbursement':       { kind: 'return-premium', ...refund },
  'recovery':                    { kind: 'recovery', sign: -1 },
  'dcc-recovery':                { kind: 'dcc-recovery', sign: -1 },
  'ao-recovery':                 { kind: 'ao-recovery', sign: -1 },
  'recovery-reversal':           { kind: 'recovery', ...reversal },
  'dcc-recovery-reversal':       { kind: 'dcc-recovery', ...reversal },
  'ao-recovery-reversal':        { kind: 'ao-recovery', ...reversal },
  'excess-recovery':             { kind: 'recovery', ...excess },
  'dcc-excess-recovery':         { kind: 'dcc-recovery', ...excess },
  'ao-excess-recovery':          { kind: 'ao-recovery', ...excess },
  'recode':                      { kind: 'recode', sign: 1 },
};

const reportable = (Object.keys(claimKinds) as ClaimKind[]).filter((kind) => claimKinds[kind].code);

export const actionWords: ReadonlyMap<string, Action> = new Map([
  ...reportable.map((kind): [string, Action] => [kind, { kind, sign: 1 }]),
  ...Object.entries(special),
]);

/** The kind of entry that each current code of the C record stands for. */
export const kindOfCode: ReadonlyMap<string, ClaimKind> = new Map(
  reportable.flatMap((kind) =>
    [claimKinds[kind].code, claimKinds[kind].closedCode].flatMap((code) => (code ? [[code, kind] as const] : [])),
  ),
);

/** Reads a word in any case and spacing, or a code that may have lost its leading zero. */
export function readAction(cell: string): Action | undefined {
  const exact = actionWords.get(cell);
  if (exact) return exact;
  const text = cell
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  const code = text.replace(/\.0+$/, '').padStart(3, '0');
  const kind = kindOfCode.get(code);
  return kind ? { kind, code } : actionWords.get(text);
}

/** Each recovery code, and the code for the receiver's share of such a recovery. */
// prettier-ignore
export const excessRecoveryCodes: Readonly<Record<string, string>> = {
  1: 'Z', 2: 'Y', 3: 'X', 4: 'W', 5: 'V', 6: 'U', 7: 'T', 8: 'S', 9: 'R',
};
