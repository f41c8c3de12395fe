import type { Row } from '@claimwire/standard';
import { byMonth, type Season } from './season';

/** In cents: a market's price in month 0, what it gains each month, and what it moves by for each unit of shock. */
const MARKETS: Record<string, number[]> = {
  swine: [4125, 75, -917],
  cattle: [18050, 225, -6133],
  LE: [19037, 41, -519],
  GF: [25511, 63, 107],
  C: [453, 3, 11],
  DA: [1842, 7, -163],
  SM: [33170, 110, 790],
};
const PREFIXES: Row = { LE: 'Live Cattle ', GF: 'Feeder Cattle ', C: 'Corn ', DA: 'Dairy ', SM: 'SoyM ' };
const RATION: Record<string, Row> = {
  LE: { 'Live Cattle Equivalent Default Value': '12.50' },
  GF: { 'Feeder Cattle Equivalent Default Value': '7.50' },
  C: { 'Corn Equivalent Default Value': '50.000000' },
};
/** Expected prices have no shock, and actual ones a shock of 1. */
const DRAWN_SHOCKS = [2, -1, 1];

export const ANIMALS = {
  swine: { codes: ['808', '0815', '804'], price: '88.35', last: 6 },
  cattle: { codes: ['908', '0803', '808'], price: '191.45', last: 11 },
  dairy: { codes: ['908', '0847', '997'], price: '18.61', last: 11 },
} as const;
export type Animal = keyof typeof ANIMALS;

const price = (market: string, shock: number) => (month: number) => {
  const [base, step, move] = MARKETS[market];
  return ((base + step * month + move * shock) / 100).toFixed(2);
};

/** Synthetic rows of A00600 and A00610, in the layout of the season's year. */
export function lgmRows(season: Season, animal: Animal, withActuals: boolean): { margins: Row[]; draws: Row[] } {
  const { year, today } = season;
  const { codes, price: liability, last } = ANIMALS[animal];
  const { 'Reinsurance Year': _, ...offer } = season.offer(codes[1], '82', codes[2], codes[0]);
  const keys: Row = {
    ...(year > 2011 && { 'Reinsurance Year': _ }),
    'Commodity Year': _,
    ...offer,
    ...(year >= 2022 && { 'Sales Effective Date': today }),
  };
  const markets =
    animal === 'dairy' ? ['DA', 'C', 'SM'] : animal === 'cattle' && year >= 2025 ? ['LE', 'GF', 'C'] : [animal];
  const priceColumn =
    year >= 2025 ? 'Liability Price' : animal === 'dairy' ? 'Liability Milk Price' : 'Three Day Cme Cwt Price';
  const symbolOf = (market: string): Row => ({ 'Market Symbol Code': market in PREFIXES ? market : '' });

  const margins = markets.flatMap((market, at): Row[] => {
    const [expected, actual] = [price(market, 0), withActuals ? price(market, 1) : () => ''];
    const row = {
      ...keys,
      ...symbolOf(market),
      [priceColumn]: at === 0 ? liability : '',
      ...(animal === 'cattle' && RATION[market]),
    };
    if (year >= 2023)
      return [
        {
          ...row,
          ...byMonth('# Expected Gross Margin Amount', expected, 2, last),
          ...byMonth('# Actual Gross Margin Amount', actual, 2, last),
        },
      ];
    return Array.from({ length: last }, (_, month) => ({
      ...row,
      'Calendar Month Number': String(month + 1),
      'Expected Gross Margin Amount': expected(month + 1),
      'Actual Gross Margin Amount': actual(month + 1),
    }));
  });
  const draws = DRAWN_SHOCKS.flatMap((shock, at): Row[] => {
    const row = { ...keys, 'Margin Draw Number': String(at + 1) };
    if (year < 2023)
      return markets.map((market) => ({
        ...row,
        ...symbolOf(market),
        ...byMonth('# Margin Draw Amount', price(market, shock), 1, last),
      }));
    return [
      Object.assign(
        row,
        ...markets.map((market) =>
          byMonth(`${PREFIXES[market] ?? ''}# Margin Draw Amount`, price(market, shock), 2, last),
        ),
      ),
    ];
  });
  return { margins, draws };
}
