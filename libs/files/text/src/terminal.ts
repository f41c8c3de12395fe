/** What a terminal would act on, or that would make a line read in another order than it has. */
const ACTIVE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** Text that a terminal only shows. Line ends and tabs stay. */
export const inert = (text: string): string =>
  text.replaceAll('\r\n', '\n').replace(ACTIVE, (character) => ('\n\t'.includes(character) ? character : '\ufffd'));

/** The same on one line, for a cell of a table. */
export const inertLine = (text: string): string => inert(text.replace(/\r\n|[\t\n\r]/g, ' '));

/** JSON that a terminal only shows, with the same meaning. `JSON.stringify` escapes just the first 32 controls. */
export const inertJson = (json: string): string =>
  json.replace(ACTIVE, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** How many of a terminal's columns the text takes. */
export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text.replace(NO_WIDTH, '').replace(DOUBLE_WIDTH, '..')].length;
