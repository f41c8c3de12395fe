export interface ZipLimits {
  /** Files and folders in the ZIP. */
  readonly entries: number;
  /** The sizes of all its files together, once expanded. */
  readonly expandedBytes: number;
  /** How many times its own size a ZIP may expand to, once past `FREELY_EXPANDED_BYTES`. */
  readonly expansionRatio: number;
}

/** Wide enough for an estate's scanned claim files. A reader of smaller things passes tighter ones. */
export const ZIP_LIMITS: ZipLimits = { entries: 2_000_000, expandedBytes: 2 ** 40, expansionRatio: 500 };

/** A small file of blank-padded records honestly compresses as well as a ZIP bomb does. */
export const FREELY_EXPANDED_BYTES = 2 ** 30;

/** Bounds the memory that the list of entries takes. */
export const MAX_NAME_CHARACTERS_IN_ALL = 250_000_000;
