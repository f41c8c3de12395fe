/** The first half of every Postgres advisory lock that we take, so that no two uses can collide. */
export const locks = {
  lease: 0x434c_0001,
  migration: 0x434c_0002,
  arrival: 0x434c_0003,
  submission: 0x434c_0004,
  book: 0x434c_0005,
  shared: 0x434c_0006,
  users: 0x434c_0007,
  answer: 0x434c_0008,
  reference: 0x434c_0009,
  outboxOwner: 0x434c_000a,
  backup: 0x434c_0019,
  kept: 0x434c_0020,
  sqlLogins: 0x434c_0021,
} as const;
