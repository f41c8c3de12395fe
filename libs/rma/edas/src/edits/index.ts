import { childForms, fromIso, isPremium, LGM, LRP, toIso, type Field, type Subject, type Values } from '../forms';
import { keysOf, Process, type Fault, type Section } from '../section';
import { Draft, Examination, type Proposal, type Surroundings } from './draft';
import { editFlags } from './flags';
import { editCropYear, editDisbursement, editLgmIndemnity, editPayment } from './money';
import { editOffer, editSalesClosing } from './offers';
import { editAdjusterDetail, editAgentDetail, editIdentity, editWorker } from './people';
import { ABROAD, editAddress, editLocation, editProvider, FIRST_YEAR, lastOpenYear } from './places';
import { editLgmPremium, editLrpPremium, editReview } from './premiums';

type Edit = (draft: Draft) => void;

const editCompany: Edit = (draft) => editProvider(draft, 'COMPANY');

const editSuccessor: Edit = (draft) => {
  if (draft.has('SII_DT')) draft.require('SII_PREVIOUS_NUM', 'with an SII_DT');
  else if (draft.proposal.whole) draft.forbid('SII_PREVIOUS_NUM', 'without an SII_DT');
};

const edits: Record<Subject, readonly Edit[]> = {
  agent: [editCompany, editWorker('AGENT_SSN')],
  'agent-detail': [editAgentDetail],
  adjuster: [editCompany, editWorker('ADJUSTER_SSN')],
  'adjuster-detail': [editAdjusterDetail],
  reviewer: [editCompany, editWorker('REVIEWER_SSN')],
  entity: [editCompany, editIdentity],
  'entity-detail': [editAddress],
  sbi: [editIdentity],
  producer: [editCompany, editLocation, editIdentity, editAddress],
  policy: [editCompany, editLocation, editSuccessor],
  'crop-policy': [editCropYear, editLocation, (draft) => editOffer(draft, 'CROP_COMMODITY_CD'), editSalesClosing],
  'lrp-premium': [editCompany, editLocation, editLrpPremium],
  'lgm-premium': [editLgmPremium],
  fund: [editCompany, editLocation],
  'lrp-indemnity': [(draft) => editReview(draft, 'REVIEWER_DT')],
  'lgm-indemnity': [editCompany, editLocation, editLgmIndemnity],
  payment: [editPayment],
  disbursement: [editDisbursement],
  unknown: [],
};

const QUOTED_TAGS = ['INSURED_VALUE', 'GROSS_MARGIN_GUAR', 'LIABILITY', 'TOTAL_PREMIUM', 'PRODUCER_PREMIUM'];

function isExcused({ tag }: Field, { values, quote }: Proposal): boolean {
  if (values.ADDRESS_STATE === ABROAD) return tag === 'ZIP_CODE' || tag === 'ADDRESS_COUNTY';
  return quote && QUOTED_TAGS.includes(tag);
}

/** Every edit of one section that needs no other. Keys are asked for elsewhere, since every process flag needs them. */
export function editProposal(around: Surroundings, proposal: Proposal): Fault[] {
  const draft = new Draft(around, proposal);
  for (const field of proposal.form.data) {
    const value = proposal.values[field.tag];
    if (!value) {
      if (field.need === 'REQ' && !field.key && !isExcused(field, proposal)) draft.require(field.tag);
    } else if (field.past && draft.touches(field.tag) && toIso(value) > around.today) {
      draft.fault('future', field.tag, `${field.tag} may not be after the current date, ${fromIso(around.today)}.`);
    }
  }
  for (const edit of edits[proposal.form.subject]) edit(draft);
  return draft.faults;
}

export const isOpenYear = (year: string, today: string): boolean =>
  /^\d{4}$/.test(year) && +year >= FIRST_YEAR && +year <= lastOpenYear(today);

function editKeys(found: Examination, { form, values: sent }: Section, sound: Values, parent: Values): void {
  const require = (tag: string): void => {
    if (!sent[tag]) found.fault('required', tag, `${tag} is a key, and is always required.`);
  };
  for (const { tag, need } of form.keys) if (need === 'REQ') require(tag);
  if (form.flat && form.subject === 'fund' && sound.INSURANCE_PLAN_CD) {
    const [wanted, other] =
      sound.INSURANCE_PLAN_CD === LRP ? ['ENDORSEMENT_NUM', 'RECORD_NUMBER'] : ['RECORD_NUMBER', 'ENDORSEMENT_NUM'];
    require(wanted);
    if (sent[other])
      found.fault('inapplicable', other, `${other} is for ${sound.INSURANCE_PLAN_CD === LGM ? 'LRP' : 'LGM'}.`);
  }
  if (sound.REINSURANCE_YEAR && !isOpenYear(sound.REINSURANCE_YEAR, found.around.today)) {
    found.fault(
      'year',
      'REINSURANCE_YEAR',
      `REINSURANCE_YEAR must be from ${FIRST_YEAR} to ${lastOpenYear(found.around.today)}.`,
    );
  }
  for (const tag in parent) {
    if (sound[tag] && sound[tag] !== parent[tag] && form.byTag.get(tag)?.inherited)
      found.fault('mismatch', tag, `${tag} differs from that of the section above.`);
  }
}

/** An agent, adjuster or entity has its address, and much else that is required, in its details. */
export function editDetails(found: Examination, { form, children }: Section): void {
  const detail = childForms[form.subject]?.find(({ subject }) => subject.endsWith('-detail'));
  if (detail && !children.some((child) => child.form === detail))
    found.fault('noDetail', undefined, `A new ${form.name} needs at least one ${detail.name}.`);
}

function soundValues({ values, faults }: Section): Pick<Proposal, 'values' | 'faulty'> {
  if (faults.length === 0) return { values };
  const faulty = new Set(
    faults.flatMap(({ rule, tag }) => (tag && tag in values && rule !== 'tagOutput' ? [tag] : [])),
  );
  return {
    values: Object.fromEntries(Object.entries(values).filter(([tag]) => !faulty.has(tag))),
    faulty: faulty.size > 0 ? faulty : undefined,
  };
}

/** The faults of a section and all beneath it, beyond those of single fields. It changes nothing, so it can run again. */
export function editTree(around: Surroundings, top: Section): Map<Section, Fault[]> {
  const all = new Map<Section, Fault[]>();
  const visit = (section: Section, parent: Values, ancestors: readonly Section[]): void => {
    const { form, process } = section;
    if (form.subject === 'unknown') return;
    const found = new Examination(around);
    const { values, faulty } = soundValues(section);
    const keys = keysOf(form, values, parent);
    editFlags(found, section, ancestors);
    editKeys(found, section, values, parent);
    const quote = process === Process.quote && isPremium(form);
    const whole = quote || process === Process.original || process === Process.validateOriginal;
    if (whole) editDetails(found, section);
    if (whole || process === Process.modify || process === Process.validateModify) {
      found.faults.push(...editProposal(around, { form, values, keys, whole, quote, faulty }));
    }
    if (found.faults.length > 0) all.set(section, found.faults);
    for (const child of section.children) visit(child, keys, [...ancestors, section]);
  };
  visit(top, {}, []);
  return all;
}
