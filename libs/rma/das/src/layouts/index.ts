import { digits, fieldOf, layout, opaqueKind, text, type AnyLayout } from '@claimwire/fixed-width';
import { bookOfBusiness } from './book-of-business';
import { fundDesignation } from './fund-designation';
import { payment } from './payment';
import { RECORD_LENGTH, required } from './shared-fields';
import { supplementalPolicy } from './supplemental-policy';

export * from './book-of-business';
export * from './fund-designation';
export * from './overpunch';
export * from './payment';
export * from './shared-fields';
export * from './supplemental-policy';

/** The layouts by record type, in order. */
export const dasLayouts: ReadonlyMap<string, AnyLayout> = new Map(
  [fundDesignation, payment, supplementalPolicy, bookOfBusiness].map((each) => [each.name, each]),
);

/** What every type has in common. The rest may hold a tax number anywhere, so all of it counts as personal. */
export const otherRecord = layout('other', RECORD_LENGTH, {
  recordType: digits(1, 'Record Type', 1, 2, required),
  provider: text(2, 'Approved Insurance Provider', 3, 2, required),
  state: text(3, 'Location State', 5, 2),
  company: text(4, 'Company', 7, 3),
  policyNumber: text(5, 'Policy Number', 10, 7),
  cropYear: text(6, 'Crop Year', 17, 4),
  content: fieldOf(opaqueKind)(7, 'Content', 21, RECORD_LENGTH - 20, { personal: 'whole' }),
});
