import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { peekText } from '@claimwire/text';
import { openJsonLines } from './json-lines';
import { openOrRefuse } from './open-table';
import type { Table } from './table';

/**
 * Opens CSV, Excel or JSON Lines at the row that looks most like its header, on whichever sheet that is.
 * Undefined if no row scores above zero.
 */
export async function openRows(
  source: Source,
  score: (normalisedHeaders: string[]) => number,
  sheet?: string,
): Promise<Table | undefined> {
  if (source.size === 0) throw new Refusal(`${source.name} is empty.`);
  if ((await peekText(source, 1024))?.trimStart().startsWith('{')) return openJsonLines(source);
  let [best, rows] = [0, 0];
  const weigh = (headers: string[]): boolean => {
    [best, rows] = [Math.max(best, score(headers)), rows + 1];
    return false;
  };
  await openOrRefuse(source, { sheet, isHeader: weigh });
  if (rows === 0) {
    throw new Refusal(
      sheet
        ? `${source.name} has no sheet "${sheet}" with rows.`
        : `${source.name} holds no table: it is not UDS, DAS, CSV, Excel or JSON Lines.`,
    );
  }
  return best > 0 ? openOrRefuse(source, { sheet, isHeader: (headers) => score(headers) === best }) : undefined;
}
