import { balanceNames } from '@claimwire/uds-ledger/terms';
import type { ReactNode } from 'react';
import {
  CartesianGrid,
  Legend,
  Line,
  LineChart,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
  type XAxisProps,
} from 'recharts';
import type { Balance } from '../server/outcomes';
import { labelOf, money } from '../wording';

export interface ChartProps {
  series: readonly (Balance & { date: string })[];
  /** For a figure that stands until the next entry. */
  steps?: boolean;
}

const COLOURS: Balance = {
  lossReserve: '#1d5c8f',
  lossPaid: '#1d5c8f',
  expenseReserve: '#9a5205',
  expensePaid: '#9a5205',
  recovered: '#17653e',
  returnPremiumPaid: '#7146a8',
};
const dollars = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  style: 'currency',
  currency: 'USD',
  maximumSignificantDigits: 3,
});

const dayOf = (instant: number): string => new Date(instant).toISOString().slice(0, 10);

/** Entries come on any day, so they are spaced by time. */
const TIME_AXIS: XAxisProps = {
  type: 'number',
  dataKey: ({ date }: { date: string }) => Date.parse(date),
  domain: ['dataMin', 'dataMax'],
  padding: { left: 8, right: 8 },
  tickFormatter: dayOf,
};

/** Amounts become floats only to be drawn. */
export default function BalanceLines({ series, steps }: ChartProps): ReactNode {
  const names = balanceNames.filter((name) => series.some((point) => Number(point[name]) !== 0));
  return (
    <ResponsiveContainer>
      <LineChart data={[...series]} accessibilityLayer={false} margin={{ top: 8, right: 36 }}>
        <CartesianGrid vertical={false} stroke="#dfe4ea" />
        <XAxis
          dataKey="date"
          tickLine={false}
          minTickGap={16}
          interval="preserveStartEnd"
          {...(steps && { ...TIME_AXIS, ticks: series.map(({ date }) => Date.parse(date)) })}
        />
        <YAxis tickFormatter={(amount: number) => dollars.format(amount)} axisLine={false} tickLine={false} />
        <Tooltip
          labelFormatter={(label) => (steps ? dayOf(Number(label)) : label)}
          formatter={(amount) => money(Number(amount).toFixed(2))}
        />
        <Legend iconType="plainline" />
        {names.map((name) => (
          <Line
            key={name}
            name={labelOf(name)}
            dataKey={(point: Balance) => Number(point[name])}
            type={steps ? 'stepAfter' : 'linear'}
            stroke={COLOURS[name]}
            strokeWidth={2}
            strokeDasharray={name.endsWith('Reserve') ? '6 4' : undefined}
            dot={{ r: 2, fill: COLOURS[name], strokeDasharray: 'none' }}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
    </ResponsiveContainer>
  );
}
