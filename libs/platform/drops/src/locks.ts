/** The first halves of this library's advisory locks. They lie above those of the store. */
export const dropLocks = {
  settings: 0x434c_0101,
  watcher: 0x434c_0102,
} as const;
