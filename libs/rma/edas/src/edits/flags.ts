import { isPremium, type Form } from '../forms';
import { isTrial, Process, type Section } from '../section';
import type { Examination } from './draft';

const NAMES = [
  '',
  'original',
  'modify',
  'delete',
  'validate original',
  'validate modify',
  'quote',
  'retrieve',
  'cancel',
  're-instate',
];
const AUTHORIZED_FLAGS = '12345';

/** Whether a process flag asks something of this section itself, rather than of one beneath it. */
export function takes(form: Form, process: string): boolean {
  if (process === Process.quote) return isPremium(form);
  if (process >= Process.cancel) return form.subject === 'crop-policy' || form.subject === 'producer';
  return true;
}

const handsDown = (section: Section): boolean =>
  section.children.some(
    (child) => child.process === section.process && (takes(child.form, child.process) || handsDown(child)),
  );

const hasNumber = (section: Section): boolean => Boolean(section.values.AUTHORIZATION_NUM);
const hasNumberWithin = (section: Section): boolean => hasNumber(section) || section.children.some(hasNumberWithin);

const holdsMoney = (form: Form): boolean =>
  isPremium(form) || form.subject === 'fund' || form.subject.endsWith('indemnity');

function editProcess(found: Examination, section: Section, ancestors: readonly Section[]): void {
  const { form, process, flagged } = section;
  const refuse = (why: string): void =>
    found.fault('flagInapplicable', 'PROCESS_FLAG', `Process flag ${process} (${NAMES[+process]}) ${why}.`);
  if (form.flat && !flagged) found.fault('required', 'PROCESS_FLAG', 'PROCESS_FLAG is required.');
  if (flagged && !takes(form, process) && !handsDown(section)) refuse(`does not apply to ${form.name}`);
  else if (process !== Process.delete && ancestors.at(-1)?.process === Process.delete)
    refuse('can not stand in a section that is being deleted');
  else if (!isTrial(process) && process !== Process.retrieve && ancestors.some((each) => isTrial(each.process))) {
    refuse('can not stand in a section that is only validated or quoted');
  }
}

function editAuthorization(found: Examination, section: Section, ancestors: readonly Section[]): void {
  const { form, process, change } = section;
  const tag = 'AUTHORIZATION_NUM';
  const flags = form.authorizedFlags ?? AUTHORIZED_FLAGS;
  const listed = [...flags].join(', ');
  if (hasNumber(section)) {
    if (!flags.includes(process))
      found.fault('authorizationInvalid', tag, `${tag} goes only with process flag ${listed}.`);
    else if (change === '1' || (form.flat && change !== '3'))
      found.fault('authorizationInvalid', tag, `${tag} goes with change flag 3.`);
  } else if (change === '3' && flags.includes(process) && !ancestors.some(hasNumber) && !hasNumberWithin(section)) {
    found.fault('authorizationNeeded', tag, `Change flag 3 needs an ${tag}.`);
  } else if (change === '3' && form.flat && isPremium(form) && !flags.includes(process)) {
    found.fault('flagInapplicable', 'CHANGE_FLAG', `Change flag 3 goes only with process flag ${listed}.`);
  }
  if (
    process === Process.delete &&
    change !== '3' &&
    holdsMoney(form) &&
    ancestors.at(-1)?.process !== Process.delete
  ) {
    found.fault('authorizationNeeded', tag, `Deleting a ${form.name} needs change flag 3 and an ${tag}.`);
  }
}

/** Whether the flags make sense together, and with those above and beneath them. */
export function editFlags(found: Examination, section: Section, ancestors: readonly Section[]): void {
  editProcess(found, section, ancestors);
  if (section.change === '3' || section.process === Process.delete || hasNumber(section))
    editAuthorization(found, section, ancestors);
}
