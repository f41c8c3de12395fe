/** The deepest real element, a field of an indemnity, is at depth 7. */
export const MAX_XML_DEPTH = 32;

/** Characters between one tag and the next, or within one tag or comment. The widest field has 1,000. */
export const MAX_TEXT_CHARACTERS = 1_000_000;

/** Elements in one top-level section, which is held in memory whole. */
export const MAX_ELEMENTS_IN_A_TRANSACTION = 500_000;

/** Characters in one top-level section. */
export const MAX_TRANSACTION_CHARACTERS = 32_000_000;

/** Stored sections in one policy, agent or entity, and policies of one entity: their edits read them all. */
export const MAX_SECTIONS_IN_A_FOLDER = 5000;

/** A number has only five digits, so a batch may not go on trying them. */
export const MAX_WRONG_AUTHORIZATIONS = 10;

/** About how many sections are judged between one round of queries and the next. More would outlive the young heap. */
export const SECTIONS_IN_A_SLICE = 2500;

/** A slice is also closed once this much of the file has been read into it. */
export const CHARACTERS_IN_A_SLICE = 8_000_000;
