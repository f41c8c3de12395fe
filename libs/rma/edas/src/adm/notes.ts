import { YEAR } from '@claimwire/rma-providers';
import { countOf, type Row } from '@claimwire/standard';
import { commodityName } from '../livestock';

/** What a load found of one commodity in one year. */
interface Reach {
  states: Set<string>;
  dates: Set<string>;
}

/** Gathers rows into one sentence for each thing that is said of a commodity in a year. */
export class Notes {
  private readonly reaches = new Map<string, Reach>();

  /** `say` is given words such as `swine of 2025`. It may use `#` for the states and dates. */
  add(row: Row, date: string | undefined, say: (what: string) => string): void {
    const sentence = say(`${commodityName(row['Commodity Code'])} of ${row[YEAR]}`);
    const reach = this.reaches.get(sentence) ?? { states: new Set<string>(), dates: new Set<string>() };
    this.reaches.set(sentence, reach);
    reach.states.add(row['State Code']);
    if (date) reach.dates.add(date);
  }

  sentences(): string[] {
    return [...this.reaches].map(([sentence, { states, dates }]) => {
      const [first, ...later] = [...dates].sort();
      const when =
        later.length > 0
          ? `, ${countOf(dates.size, 'date')} from ${first} to ${later.at(-1)}`
          : first
            ? `, ${first}`
            : '';
      return sentence.replace('#', `(${countOf(states.size, 'state')}${when})`);
    });
  }
}
