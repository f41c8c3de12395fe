import type { Rule, Severity } from '@claimwire/findings';

const EVERY_EXHIBIT = 'RMA Appendix III, every eDAS exhibit';
const OURS = 'Claimwire';
const LRP = 'RMA Exhibit 135';
const LGM = 'RMA LGM premium exhibit';
const CROP = 'RMA livestock crop policy exhibit';
const PAYMENT = 'RMA payment exhibit';
const CORRECT = 'Correct the field, and send the section again.';

// RMA's edits are not ours to soften, and an accepted section must be whole, so no book may change a severity.
const edit = (code: string, source: string, summary: string, advice = CORRECT, severity: Severity = 'error'): Rule => ({
  code: `edas.${code}`,
  severity,
  source,
  summary,
  advice,
  fixed: true,
});

/** The catalogue. A finding about a field also cites that field's own exhibit and number. */
// prettier-ignore
export const rules = {
  sectionUnknown: edit('section.unknown', OURS, 'A section is one that eDAS has, in its proper parent.', 'Rename or move the section.'),
  sectionParent: edit('section.parent-rejected', EVERY_EXHIBIT, 'A section is accepted only if its parent is.', 'Correct the parent, and send both again.'),
  sectionExists: edit('section.exists', EVERY_EXHIBIT, 'An original has a key that has not been accepted before.', 'Use process flag 2 to change it, or give it a new key.'),
  sectionMissing: edit('section.not-found', EVERY_EXHIBIT, 'A section that is changed, deleted or retrieved has been accepted.', 'Check its keys, or send it as an original.'),
  sectionOrder: edit('section.order', EVERY_EXHIBIT, 'An entity is accepted before its policy, a policy before its premium, and a premium before its fund and indemnity.', 'Send the earlier section first.'),
  sectionLimit: edit('section.too-many', OURS, 'A policy, entity or agent holds at most 5,000 sections, and an entity at most 5,000 policies.', 'Use a further policy or entity.'),
  noDetail: edit('section.no-detail', 'RMA Exhibit 121, fields 24 to 32; Exhibit 112, fields 16 to 34; Exhibit 111, fields 14 to 24', 'An entity, agent or adjuster has at least one detail.', 'Send it with its detail.'),
  tagUnknown: edit('tag.unknown', EVERY_EXHIBIT, "Every tag and attribute is in the section's exhibit.", 'Use the suggested name, or remove it.'),
  tagRepeated: edit('tag.repeated', OURS, 'A section gives each tag once.', 'Remove the repeat.'),
  tagOutput: edit('tag.output', EVERY_EXHIBIT, 'Output fields are filled by eDAS, so a value sent for one is ignored.', 'Leave the tag out.', 'warning'),
  tagContent: edit('tag.content', OURS, 'A section holds only tags, and a field only text.', 'Put each value inside its own tag.'),
  required: edit('field.required', EVERY_EXHIBIT, 'A required field, or a conditional one whose condition holds, has a value.', 'Add the field.'),
  picture: edit('field.picture', EVERY_EXHIBIT, "A value fits its field's picture and size."),
  code: edit('field.code', EVERY_EXHIBIT, 'A coded field has one of its listed codes.'),
  characters: edit('field.characters', EVERY_EXHIBIT, 'A name, address, number or list has only the characters, and the form, that its field allows.'),
  range: edit('field.range', EVERY_EXHIBIT, "A number is within its field's range."),
  date: edit('field.date', EVERY_EXHIBIT, 'A date is a real day, written MM/DD/YYYY.'),
  future: edit('field.future', EVERY_EXHIBIT, 'A signature, review or payment is not dated after the current date.'),
  inapplicable: edit('field.not-applicable', EVERY_EXHIBIT, 'A conditional field is left out where it does not apply.', 'Remove the field.'),
  mismatch: edit('field.mismatch', EVERY_EXHIBIT, 'A field that repeats one of a parent, a policy or a premium agrees with it.'),
  year: edit('year.invalid', EVERY_EXHIBIT, 'The reinsurance year is from 2003 to the next one, and crop years and effective dates belong to it.'),

  flagInvalid: edit('flag.invalid', EVERY_EXHIBIT, 'A process flag is 1 to 9, and a change flag 1 to 3.'),
  flagInapplicable: edit('flag.not-applicable', EVERY_EXHIBIT, "A process flag applies to its section, and can be done beneath its parent's flag.", 'Use a flag that the section takes.'),
  changeLevel: edit('change.level', EVERY_EXHIBIT, 'A modify changes only fields whose level of change its change flag reaches.', 'Raise the change flag, with an authorization number for level 3.'),
  authorizationNeeded: edit('authorization.required', EVERY_EXHIBIT, "Change flag 3, and the deletion of a premium, fund or indemnity, need RMA's authorization number.", 'Ask an administrator to run "authorization issue", and send its number with change flag 3.'),
  authorizationInvalid: edit('authorization.invalid', EVERY_EXHIBIT, 'An authorization number was issued for this use and these flags, and has not been used.', 'Check the number and the flags, or ask for a new number.'),
  transferWaiting: edit('transfer.waiting', OURS, 'Records that another provider hands over have keys that are free here.', 'Change or delete the record that has the key; the transfer is then taken in with the next batch.', 'warning'),

  provider: edit('provider.unknown', 'RMA Exhibits 111, 112, 121 and 122, field 1', 'The provider is in the provider table.', 'Correct the code, or load the provider.'),
  company: edit('company.unknown', 'RMA Exhibit 122, field 4; Exhibit 150, field 4', "A company is one of the provider's.", 'Correct the code, or load the company.'),
  state: edit('state.unknown', 'RMA Exhibit 122, field 3; Exhibit 121, field 28', 'A state is in the FIPS table.'),
  county: edit('county.unknown', `${CROP}, field 4; Exhibit 121, field 29`, 'A county is in the FIPS table for its state.'),
  zip: edit('zip.unknown', 'RMA Exhibit 121, field 30', "A ZIP code is a real one in the address's state.", 'Correct it, or load a new code into the zip-codes table.'),
  zipCounty: edit('zip.county', 'RMA Exhibit 121, field 29', "An address's county is valid for its ZIP code.", 'Correct it, or load the pair into the zip-codes table.'),
  zipNeighbour: edit('zip.nearby-county', 'RMA Exhibit 121, field 29', 'A county that is near a ZIP code, but not listed for it, is noted: ZIP codes cross county lines.', 'Check the county. Load the pair into the zip-codes table to end the warning.', 'warning'),
  zipExtension: edit('zip.extension', 'RMA Exhibit 111, field 23', "An adjuster's ZIP extension is valid for the ZIP code."),
  postOffice: edit('address.post-office', 'RMA Exhibit 111, field 18; Exhibit 112, field 26', "An agent's or adjuster's address is a street address.", 'Give the location, not a post office box.'),
  ssa: edit('ssn.unknown', 'RMA Exhibits 111, 112 and 121, field 3', 'A social security number is in the SSA file.', 'Check the number against the card.'),
  ineligible: edit('person.ineligible', `RMA Exhibits 111, 112 and 121, field 3; ${LRP} and ${LGM}, notes`, 'No producer, SBI, agent or adjuster is on the ineligible list.', 'Settle the ineligibility with RMA first.'),
  idNumber: edit('entity.id-number', 'RMA Exhibit 121, field 3; Exhibit 120, field 9', 'An ID number has the form of its ID type.'),
  combination: edit('entity.combination', 'RMA Exhibit 121, fields 2 to 11; Exhibit 120, fields 8 to 16', 'Entity type, ID type and names are a valid combination.', 'Correct them, or load Exhibit 121-1 as the entity-types table.'),
  entityKey: edit('entity.duplicate', 'RMA Exhibit 121, field 5', 'One ID type, ID number and entity type have one entity key ID within a provider.', 'Use the entity that has been accepted.'),
  inactiveDate: edit('agent.inactive-date', 'RMA Exhibit 112, field 20; Exhibit 111, field 17', 'An inactive date is from the processing date to 30 June of the reinsurance year.'),
  identifierTaken: edit('agent.identifier-taken', 'RMA Exhibit 112, fields 4, 5 and 24; Exhibit 111, field 15', "An ID code, user ID or password belongs to one SSN, and an adjuster's ID code is not the SSN.", 'Choose another.'),
  agentUnknown: edit('agent.unknown', `${CROP}, field 8; ${LRP}, fields 13 and 14; Exhibit 120, field 27`, 'The agent has been accepted.', 'Send the AGENT first.'),
  agentInactive: edit('agent.inactive', 'RMA Exhibit 120, field 27', 'The agent is flagged as active, and has not reached an inactive date.', 'Name an active agent.'),
  agentPlan: edit('agent.plan', `${CROP}, field 8`, 'The agent has been accepted for the insurance plan.', "Add the plan to the agent's INS_PLAN_LIST."),
  unknownPlan: edit('agent.plan-unknown', 'RMA Exhibit 112, fields 21 and 22', "An agent's lists have only plans that eDAS takes.", 'Correct the list, or load the parameter agent.plans.'),
  inUse: edit('person.in-use', `RMA Exhibit 122, field 5; ${CROP}, field 8`, 'An agent, adjuster or reviewer, or a detail of one, is not deleted while a policy names it.', 'Make the person inactive, or first give the policy another.'),
  agentState: edit('agent.state', 'RMA Exhibit 112, field 17', 'An agent has a detail for each state serviced.', 'Send an AGENT_DETAIL for the state.', 'warning'),
  reviewer: edit('reviewer.unknown', `${LRP}, field 41; ${LGM}, field 59; Exhibit 140-2, field 42`, 'The reviewer has been accepted.', 'Send the REVIEWER first.'),
  adjuster: edit('adjuster.unknown', 'RMA Exhibit 111, heading', 'The adjuster that an indemnity names has been accepted and is active.', 'Send the ADJUSTER first.'),

  oneEntity: edit('policy.other-entity', 'RMA Exhibit 122, heading', 'A policy belongs to one entity.', 'Use another policy number.'),
  hasPremium: edit('policy.has-premium', 'RMA Exhibit 120, field 30', 'Process flag 9 deletes a producer only if it has no premium.', 'Use process flag 3, with an authorization number.'),
  offer: edit('crop.not-offered', `${CROP}, fields 1, 2, 5 and 6`, 'The commodity, plan, type and practice go together.'),
  offerPlace: edit('crop.not-in-adm', `${CROP}, fields 1, 2 and 5`, 'ADM 2 offers the commodity, plan and type in the county.'),
  salesClosed: edit('crop.sales-closed', `${CROP}, field 7`, 'The insured signed by the modified sales closing date.'),
  cropStatus: edit('crop.status', `${CROP}, process flags 8 and 9`, 'Only an active crop policy is cancelled or takes a premium, and only a cancelled one is re-instated.', 'Retrieve the crop policy to see how it stands.'),
  duplicateCoverage: edit('coverage.duplicate', 'RMA Exhibit 121, field 3; Exhibit 120, field 9', 'A producer has one active policy, with any provider, for a commodity and plan in a county.', 'Have the other policy cancelled first.'),
  bothPlans: edit('coverage.both-plans', `${CROP}, heading; RMA bulletin PM-22-029`, 'LRP and LGM are not both active for a commodity through 2022, and later do not insure one class for the same end month.', 'Cancel the other crop policy first; from 2023, choose another month.'),

  effectiveDate: edit('premium.effective-date', `${LRP}, fields 12 and 18; RMA handbook FCIC-20010`, 'An endorsement is signed and sent by the end of its sales period: its effective date, or after 2004 the next morning.', 'Correct the date. To replay an old file, give its day with --today.'),
  salesPeriod: edit('premium.sales-period', 'RMA ADM A00600; bulletin PM-21-021', 'An LGM premium is signed and sent in the sales period of its margins, which ends on the next day.', "Load the open sales period's margins and draws. To replay an old file, give its day with --today."),
  repeated: edit('premium.repeated', 'RMA handbook FCIC-20010, 21C(4)(a)', 'From 2027 a sales period allows one endorsement for a class and end date. A second of one type is noted.', 'Check that it was not sent twice.', 'warning'),
  conservation: edit('premium.conservation', 'RMA Exhibit 121, field 18; 7 CFR part 12', 'A producer in violation of conservation compliance gets no subsidy.', 'The producer owes the whole premium. If that is wrong, correct the conservation-violations table.', 'warning'),
  length: edit('premium.length', `${LRP}, field 20`, 'The endorsement length is one that is offered.'),
  weight: edit('premium.weight', `${LRP}, field 22`, "The target weight is within the type's range."),
  coverageLevel: edit('premium.coverage-level', `${LRP}, field 26`, 'The coverage level is one that is offered.', 'Choose another coverage price.'),
  rate: edit('premium.no-rate', `${LRP}, fields 24 to 30; ${LGM}, fields 37 to 46`, 'The rates, subsidy rate and yearly parameters that price a premium are known, and offer its terms.', 'Load the table that the message names with "reference load", or correct the terms.'),
  amount: edit('premium.amount', `${LRP}, fields 28, 31 and 37; ${LGM}, fields 48, 49, 51 and 57`, "A premium's amounts are the ones that RMA's formulas give.", 'Send the amount in the message.'),
  headPerApproval: edit('premium.head-per-approval', `${LRP}, field 21; ${LGM}, notes`, 'One approval covers no more than its limit of head or milk.', 'Split it among approvals.'),
  headPerYear: edit('premium.head-per-year', `${LRP} and ${LGM}, notes`, "A crop year's head stay within the limit: for a producer under LRP, and for a policy under LGM.", 'Insure fewer head.'),
  deductible: edit('premium.deductible', `${LGM}, field 47`, "The deductible is one of the commodity's steps."),
  feed: edit('premium.feed', `${LGM}, notes`, "A month's corn and soybean meal are within their ranges for its milk."),
  capacity: edit('premium.capacity', `${LRP}, field 49; ${LGM}, field 63`, "A premium fits in what remains of the fiscal year's underwriting capacity.", 'Send it when capacity is freed or the budget is raised.'),
  settled: edit('premium.has-indemnity', OURS, 'The terms of a premium do not change once it has an indemnity.', 'Delete the indemnity first.'),
  lockdown: edit('fund.locked', 'RMA Exhibit 130, fields 1 and 21', 'A fund designation changes only until its lockdown date, two federal workdays after the premium was accepted.', 'The designation stands.'),

  endingValue: edit('indemnity.no-ending-value', 'RMA Exhibit 140-2, fields 28 to 33; Exhibit 135-2', 'The endorsement or insurance period has ended, and its actual ending value or actual margins are loaded.', 'Load the table that the message names, once RMA has published it.'),
  marketings: edit('indemnity.head', 'RMA Exhibit 140-2, field 20; Exhibit 135-2', "The head claimed for are more than zero, and within the premium's head or the limit for an approval."),
  indemnityAmount: edit('indemnity.amount', 'RMA Exhibit 140-2, fields 36 to 38; Exhibit 135-2', "An indemnity, its adjustment flag and its reduction are the ones that RMA's formulas give.", 'Send the value in the message.'),
  prepayment: edit('payment.prepayment-flag', `${PAYMENT}, field 5`, 'The prepayment flag is 1 for money paid before any premium, and otherwise 0.'),
  paymentSum: edit('payment.sum', `${PAYMENT}, field 4`, "A policy's paid amounts add up to zero or more."),
  stateSubsidy: edit('payment.state-subsidy', `${PAYMENT}, field 4`, "A policy's state subsidy adds up to no more than its producer premium, and no less than zero.", 'Correct the amount, or send the premium first.'),
  notForLivestock: edit('payment.not-for-livestock', `${PAYMENT}, field 3; Exhibit 150, field 5`, 'Payment types 05 and 06, and loss codes D and E, are not used for livestock.'),
  disbursementYear: edit('disbursement.year', 'RMA Exhibit 150, fields 3 and 5', "A credit memo is for the policy's reinsurance year, and a recovery for no later than the next."),
  noClaim: edit('disbursement.no-claim', 'RMA Exhibit 150, heading and field 2', "A disbursement has the claim number of one of its policy's indemnities.", 'Correct the claim number, or send the indemnity first.'),
  overDisbursed: edit('disbursement.exceeds-indemnity', OURS, "A claim's credit memos and recoveries add up to no more than its indemnity.", 'Check the amounts.', 'warning'),
  disbursementSum: edit('disbursement.sum', 'RMA Exhibit 150, field 8', "A claim's disbursements add up to zero or more for each loss code."),
} as const;

export type RuleName = keyof typeof rules;
