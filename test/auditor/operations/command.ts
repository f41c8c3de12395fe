import { Refusal } from '@claimwire/findings';
import { agree } from '../agree';
import type { Offices } from '../offices';

/** Gives a command at the fund, which must go through or be refused as foreseen. */
export async function command(offices: Offices, name: string, args: Record<string, unknown>, goesThrough = true) {
  const refusal = await offices.fund.run(name, args).then(
    () => undefined,
    (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
  );
  agree(`Whether ${name} goes through`, refusal === undefined, goesThrough, refusal);
}
