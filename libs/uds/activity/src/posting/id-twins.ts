import type { Records } from '@claimwire/standard';
import { digestOf, rowData, type ActivityItem } from '../item';

const NUMBER = /^\d+$/;

/** Finds rows that were posted before under an id that a spreadsheet has since respelled: 000101 as 101, or the reverse. */
export class IdTwins {
  private spellings?: ((digits: string) => string)[];

  constructor(private readonly records: Records) {}

  /** The earlier id of each of these rows that has one. All else in the two rows is the same. */
  async find(items: readonly ActivityItem[]): Promise<Map<ActivityItem, string>> {
    const numbered = items.filter(({ row }) => NUMBER.test(row.id));
    if (numbered.length === 0) return new Map();
    const spellings = (this.spellings ??= await this.spellingsInUse());
    const candidates = numbered.flatMap((item) => {
      const digits = item.row.id.replace(/^0+(?=\d)/, '');
      return spellings.map((spell) => ({ item, id: spell(digits) })).filter(({ id }) => id !== item.row.id);
    });
    if (candidates.length === 0) return new Map();
    const posted = await this.records.find('activity', [...new Set(candidates.map(({ id }) => id))]);
    const digests = new Map(posted.map(({ owner, data }) => [owner, data]));
    const twins = candidates.filter(
      ({ item, id }) => digests.has(id) && digests.get(id) === digestOf(rowData({ ...item.row, id })),
    );
    return new Map(twins.map(({ item, id }) => [item, id]));
  }

  /** Ids are stored in order, so those with zeros in front are on the first page. */
  private async spellingsInUse(): Promise<((digits: string) => string)[]> {
    const spellings = [(digits: string): string => digits];
    for await (const page of this.records.scan('activity')) {
      const widths = new Set(page.filter(({ owner }) => /^0\d+$/.test(owner)).map(({ owner }) => owner.length));
      for (const width of widths) spellings.push((digits) => digits.padStart(width, '0'));
      if (page.some(({ owner }) => /^\d+\.0$/.test(owner))) spellings.push((digits) => `${digits}.0`);
      break;
    }
    return spellings;
  }
}
