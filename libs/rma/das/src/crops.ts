import type { Designation } from './layouts';

export const NURSERY = '0073';
export const FORAGE_PRODUCTION = '0033';
export const MACADAMIA_TREES = '0024';
/** Oysters and clams. */
export const AQUACULTURE = ['0115', '0116'];
const FRUIT_TREES = ['0207', '0208', '0209', '0210', '0211', '0212', '0213', '0214'];
const [TABLE_GRAPES, GRAPES] = ['0052', '0053'];
const [ARIZONA, CALIFORNIA, FLORIDA] = ['04', '06', '12'];

/** Each type of these grapes is a contract of its own. */
export const isInsuredByType = (state: string, crop: string): boolean =>
  (state === CALIFORNIA && (crop === TABLE_GRAPES || crop === GRAPES)) || (state === ARIZONA && crop === TABLE_GRAPES);

/** Nursery and Florida fruit trees can be insured at any time of year. */
export const isSoldAllYear = ({ state, cropCode }: Designation): boolean =>
  cropCode === NURSERY || (state === FLORIDA && FRUIT_TREES.includes(cropCode));

export const isNewAllYearContract = (record: Designation): boolean =>
  isSoldAllYear(record) && record.contractFlag === '0';
