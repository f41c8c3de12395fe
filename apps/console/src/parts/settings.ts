import type { Field, Values } from './form';

/** A form's field that stands for one setting of a drop or a notification target. */
export interface Setting extends Field {
  as?: 'number' | 'list' | 'limits' | 'secret';
}

const wordsOf = (text = ''): string[] => text.match(/[^\s,;]+/g) ?? [];

/** People type `21040, AB`. A provider's code has two characters, and a NAIC number five. */
export const limitsOf = (text?: string): string[] =>
  wordsOf(text).map((code) => `${code.length === 2 ? 'provider' : 'estate'}:${code}`);

export const limitsText = (limits?: readonly string[] | null): string | undefined =>
  limits?.map((limit) => limit.split(':')[1]).join(', ');

/** The fields, filled in as they stand. A secret never comes back from the server, so left empty it stays. */
export function filledIn(settings: readonly Setting[], standing: Record<string, unknown>): Setting[] {
  return settings.map((setting) => {
    const value = standing[setting.name];
    if (setting.as === 'secret') return { ...setting, required: false, hint: 'Leave it empty to keep it as it is.' };
    if (setting.as === 'limits') return { ...setting, initial: limitsText(value as string[] | null) };
    return { ...setting, initial: Array.isArray(value) ? value.join(', ') : String(value ?? '') };
  });
}

function valueOf({ as, type }: Setting, text?: string): unknown {
  if (type === 'flag') return text === 'true';
  if (as === 'list') return wordsOf(text);
  if (text === undefined) return as === 'secret' ? undefined : null;
  // What is no number goes as it was typed, for the server to refuse by name.
  return as === 'number' ? Number(text) || text : as === 'limits' ? limitsOf(text) : text;
}

/** Every setting: one that was emptied is cleared. */
export const changeOf = (settings: readonly Setting[], values: Values): Record<string, unknown> =>
  Object.fromEntries(settings.map((setting) => [setting.name, valueOf(setting, values[setting.name])]));

/** Only what was filled in, so that the rest takes its default. */
export const additionOf = (settings: readonly Setting[], values: Values): Record<string, unknown> =>
  changeOf(
    settings.filter(({ name }) => name in values),
    values,
  );
