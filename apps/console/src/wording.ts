export const count = (number: number): string => number.toLocaleString('en-US');

export const countOf = (number: number, one: string, many = `${one}s`): string =>
  `${count(number)} ${number === 1 ? one : many}`;

/** Groups an amount's digits as text, so that no cent is lost to a float. */
export const money = (amount?: string): string => amount?.replace(/\d(?=(\d{3})+\.)/g, '$&,').replace('-', '−') ?? '';

export const dollars = (amount: string): string => money(amount).replace(/\d/, '$$$&');

/** Without the zeros that fill it in a record. */
export const checkNumber = (check: string): string => check.replace(/^0+(?=\d)/, '');

/** `2018-05` as `May 2018`. */
export const monthName = (month: string): string =>
  new Date(`${month}-01`).toLocaleDateString('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const asSentence = (text: string): string => capital(text).replace(/(?<![.?!])$/, '.');

/** `lossReserve` and `dcc-expense` as people would write them. */
export const labelOf = (name: string): string =>
  capital(
    name
      .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      .replaceAll('-', ' ')
      .replace(/\b(naic|dcc|ao|zip|sftp|url)\b/g, (word) => word.toUpperCase()),
  );

export const bookName = (book: string | null): string => (book ? capital(book.replaceAll(':', ' ').trim()) : '—');

export const reachOf = ({ limitedTo }: { limitedTo: string[] | null }): string =>
  limitedTo?.map(bookName).join(', ') ?? 'Everything';

const STANDARDS: Record<string, string> = { uds: 'UDS', edas: 'eDAS', das: 'DAS', activity: 'Activity' };
export const standardChoices = Object.entries(STANDARDS);

export function kindOf({ standard, type }: { standard: string | null; type: string }): string {
  if (!standard) return 'Unknown';
  return `${STANDARDS[standard] ?? standard}${standard === 'uds' ? ` ${type}` : ''}`;
}

/** In the reader's own time zone, and in the same order as the dates beside it. */
export const moment = (instant?: string | null): string =>
  instant ? new Date(instant).toLocaleString('sv-SE').slice(0, 16) : 'Never';

export function duration(seconds: number): string {
  if (seconds < 120) return countOf(seconds, 'second');
  return seconds < 7200 ? countOf(Math.round(seconds / 60), 'minute') : countOf(Math.round(seconds / 3600), 'hour');
}

export function size(bytes: number): string {
  if (bytes < 1000) return countOf(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Messages are written for the command line too. Here the buttons stand in for the commands that they suggest. */
export const withoutCommands = (message: string): string =>
  message
    .replace(/Run: claimwire estate add [^\n]*/g, 'An administrator can set it up.')
    .replace(/(with|by) ["`]claimwire reference load[^"`]*["`]/g, 'under Reference tables')
    .replace(/\s*[^.\n]*\b[Rr]un: claimwire [^\n]*/g, '')
    .replace(/(?<=\.) [^.\n]*["`]claimwire [^"`]*["`][^.\n]*\./g, '')
    .replace(/(?<=^|\s)--([a-z][a-z-]+)/g, (_, name: string) => `“${labelOf(name)}”`);
