import { readParameters } from '@claimwire/rma-providers';
import type { Reference } from '@claimwire/standard';
import type { Designation } from './layouts';

export const NURSERY = '0073';
const [TABLE_GRAPES, GRAPES] = ['0052', '0053'];
const [ARIZONA, CALIFORNIA, FLORIDA] = ['04', '06', '12'];

/** The exhibit names these crops and gives no codes for them, so the codes are parameters. */
export type NamedCrops = Readonly<
  Record<'fruitTrees' | 'forage' | 'macadamiaTrees' | 'aquaculture', readonly string[]>
>;

export async function readNamedCrops(reference: Reference, year: number): Promise<NamedCrops> {
  const parameter = await readParameters(reference);
  const codes = (name: string): string[] => parameter(`das.crops.${name}`, year)?.split(' ') ?? [];
  return {
    fruitTrees: codes('fruit-trees'),
    forage: codes('forage'),
    macadamiaTrees: codes('macadamia-trees'),
    aquaculture: codes('aquaculture'),
  };
}

/** Each type of these grapes is a contract of its own. */
export const isInsuredByType = (state: string, crop: string): boolean =>
  (state === CALIFORNIA && (crop === TABLE_GRAPES || crop === GRAPES)) || (state === ARIZONA && crop === TABLE_GRAPES);

/** Nursery and Florida fruit trees can be insured at any time of year. */
export const isSoldAllYear = ({ state, cropCode }: Designation, crops: NamedCrops): boolean =>
  cropCode === NURSERY || (state === FLORIDA && crops.fruitTrees.includes(cropCode));

export const isNewAllYearContract = (record: Designation, crops: NamedCrops): boolean =>
  isSoldAllYear(record, crops) && record.contractFlag === '0';
