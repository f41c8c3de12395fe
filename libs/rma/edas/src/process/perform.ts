import { takes } from '../edits/flags';
import type { Values } from '../forms';
import { Process } from '../section';
import { read, type Act, type SectionHandler } from '../sections/handler';
import type { KeyChange } from './authorization';
import { add, modify } from './save';

function notFound(act: Act): void {
  const { name, keys } = act.section.form;
  const tags = keys.map(({ tag }) => tag).filter((tag) => act.section.values[tag]);
  const which = tags.length > 0 ? `with this ${tags.join(', ')}` : 'for this premium';
  act.fault('sectionMissing', undefined, `No ${name} ${which} has been accepted.`);
}

/** Flag 9 re-instates a crop policy, but deletes a flat producer. */
export const deletes = ({ section: { process, form } }: Act): boolean =>
  process === Process.delete || (process === Process.reinstate && form.subject === 'producer');

/** Only edits it: the deletion itself waits until the sections beneath have been found. */
function editDeletion(act: Act, handler: SectionHandler): void {
  if (!handler.hasPremium?.(act.around, act.keys)) return;
  if (act.section.process !== Process.delete)
    act.fault('hasPremium', 'PROCESS_FLAG', 'The producer has a premium, so process flag 9 can not delete it.');
  else if (!act.approved) {
    act.fault(
      'authorizationNeeded',
      'AUTHORIZATION_NUM',
      `Deleting this ${act.section.form.name} would delete a premium, fund or indemnity, and needs change flag 3 and RMA's AUTHORIZATION_NUM.`,
    );
  }
}

/** Does what the process flag asks of the section itself. `doomed` says that a section above it is being deleted. */
export function perform(act: Act, handler: SectionHandler, doomed: boolean, keyChange?: KeyChange): void {
  const { form, process, flagged } = act.section;
  handler.place?.(act);
  if (act.failed) return;
  const before: Values | undefined = read(handler, act.around, act.keys);

  if (process === Process.original || process === Process.validateOriginal) {
    // A fund is generated with its premium, and the exhibit has the company "resubmit" it.
    if (before && form.subject === 'fund') modify(act, handler, before);
    else if (before) act.fault('sectionExists', undefined, `This ${form.name} has been accepted already.`);
    else add(act, handler, true);
  } else if (process === Process.quote) {
    if (act.quote || !before) add(act, handler, act.quote);
  } else if (process === Process.modify || process === Process.validateModify) {
    // An update may bring new sections, which then have their parent's flag.
    if (before) modify(act, handler, before, keyChange);
    else if (!flagged && !keyChange && hasData(act)) add(act, handler, false);
    else notFound(act);
  } else if (!before) notFound(act);
  else if (deletes(act)) {
    if (!doomed) editDeletion(act, handler);
  } else if (process !== Process.retrieve && takes(form, process))
    handler.setCancelled?.(act, before, process === Process.cancel);
}

/** A section that has only its keys is the way to something beneath it, and was never meant as new. */
function hasData({ section: { form, values } }: Act): boolean {
  return form.data.some(({ tag, key }) => !key && values[tag]);
}
