const RIGHTS =
  "The database's user lacks a right that Claimwire needs. Make that user the owner of the database and its schema.";
const GONE = 'The database is starting or stopping. Try again in a moment.';
const NO_ROUTE = "The database's server can't be reached. Check the network, and the host and port in DATABASE_URL.";
const DAMAGED = "The database's files are damaged. Restore the last good backup.";

/** By SQLSTATE, or by the system's code for a connection that failed. */
const ADVICE: Readonly<Record<string, string>> = {
  '25006': 'The database is read-only, as a standby is. Point DATABASE_URL at the primary.',
  '28000': 'The database does not let this user in from here. Check DATABASE_URL, its sslmode, and pg_hba.conf.',
  '28P01': 'The database did not accept the user name and password. Check DATABASE_URL.',
  '3D000': 'The server has no database of the name in DATABASE_URL. Create it, or correct the name.',
  '3F000': RIGHTS,
  '42501': RIGHTS,
  '42P07': "The database has another program's tables. Give Claimwire a database of its own.",
  '53100': "The database's disk is full. Make room, and run this again.",
  '53200': 'The database is out of memory.',
  '53300': 'The database has no free connection. Raise its max_connections, or lower CLAIMWIRE_CONCURRENCY.',
  '57014': "The database cancelled a statement. Turn statement_timeout off for Claimwire's user.",
  '57P01': GONE,
  '57P02': GONE,
  '57P03': GONE,
  XX001: DAMAGED,
  XX002: DAMAGED,
};

const CONNECTING: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'Nothing listens at the host and port in DATABASE_URL. Check them, and that Postgres runs.',
  ENOTFOUND: 'The host in DATABASE_URL is not known.',
  EAI_AGAIN: 'The host in DATABASE_URL could not be looked up.',
  EHOSTUNREACH: NO_ROUTE,
  ETIMEDOUT: NO_ROUTE,
  ERR_INVALID_URL: 'DATABASE_URL is not well formed. In a password, write # as %23, / as %2F and ? as %3F.',
};

const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** What a failure that Postgres reported means for the person who runs it, if it is one that they can put right. */
export const databaseAdvice = (error: unknown): string | undefined => ADVICE[codeOf(error)];

export function connectionAdvice(error: unknown): string {
  const certificate = /certificate/i.test(String(error));
  return (
    databaseAdvice(error) ??
    CONNECTING[codeOf(error)] ??
    (certificate ? "Name its certificate's authority with sslrootcert in DATABASE_URL." : 'Check DATABASE_URL.')
  );
}
