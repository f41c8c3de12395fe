import { identifierKind, opaqueKind, type AnyLayout, type Field, type RecordOf } from '@claimwire/fixed-width';
import { fundActivity } from './activity';
import { closedClaim, openClaim } from './claims';
import type { RecordType } from './envelope';
import { checkNumberKind } from './fields';
import { claimNote, imageIndex, medicareClaim, paymentHistory } from './history';
import { unearnedPremium } from './premium';

export * from './activity';
export * from './claims';
export * from './envelope';
export * from './history';
export * from './premium';
export { UNKNOWN, UNKNOWN_DATE, wcioKeys } from './fields';

export const udsLayouts = {
  A: openClaim,
  B: unearnedPremium,
  C: fundActivity,
  E: closedClaim,
  F: claimNote,
  G: paymentHistory,
  I: imageIndex,
  M: medicareClaim,
} as const;

export type UdsRecord<T extends RecordType> = RecordOf<(typeof udsLayouts)[T]>;

export const layoutOf = (type: RecordType): AnyLayout => udsLayouts[type];

/** The field that a trailer totals. F, I and M have none. */
export const totalledFields: Partial<Record<RecordType, Field<number | undefined>>> = {
  A: openClaim.fields.transactionAmount,
  B: unearnedPremium.fields.returnPremiumAmount,
  C: fundActivity.fields.transactionAmount,
  E: closedClaim.fields.transactionAmount,
  G: paymentHistory.fields.checkAmount,
};

/** Identifiers, document paths and Medicare data keep their case, accents and leading spaces. */
export const isKeptAsIs = ({ kind }: Field): boolean =>
  kind === identifierKind || kind === checkNumberKind || kind === opaqueKind;
