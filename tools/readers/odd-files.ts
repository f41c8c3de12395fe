import { writeFileSync } from 'node:fs';
import type { Reader } from './contenders';

export const HEADERS = ['id', 'estate', 'claim', 'action', 'date', 'amount', 'check', 'payee', 'comment'];

export const payment = (at: number, comment = 'ROOF'): string[] =>
  `t${at}|21040|${13456 + (at % 5000)}|payment|2018-06-15|${100 + (at % 900)}.00|${1000 + at}|ARDEN LEE|${comment}`.split(
    '|',
  );

const csv = (comments: string[], ends = ['\r\n']): string =>
  [HEADERS, ...comments.map((comment, at) => payment(at, comment))]
    .map((cells, at) => cells.join() + ends[at % ends.length])
    .join('');

/** Each has four payments. */
const ODD_FILES: Record<string, string> = {
  'two stray quotes': csv(['"RUSH', 'A', 'PIPE 2"', 'B']),
  'an unclosed quote': csv(['A', '"RUSH', 'B', 'C']),
  'text after a quote': csv(['"AL" KIM', 'A', 'B', '"C"']),
  'an inch mark': csv(['PIPE 2" WIDE', 'A', '"B"', 'C']),
  'a quoted line break': csv(['"ONE\r\nTWO"', 'A', 'B', 'C']),
  'mixed line ends': csv(['A', 'B', 'C', 'D'], ['\r\n', '\n']),
};

/** The odd files from which a reader does not give all four rows, each with whether it says so. */
export async function filesThatLoseRows(read: Reader, path: string): Promise<string[]> {
  const lost: string[] = [];
  for (const [name, text] of Object.entries(ODD_FILES)) {
    writeFileSync(path, text);
    const ids: unknown[] = [];
    let told = false;
    await read(path, (cells, faulty) => {
      ids.push(cells[0]);
      told ||= faulty === true || cells.length !== HEADERS.length;
    }).catch(() => (told = true));
    if (ids.join() !== 't0,t1,t2,t3') lost.push(told ? name : `${name} (in silence)`);
  }
  return lost;
}
