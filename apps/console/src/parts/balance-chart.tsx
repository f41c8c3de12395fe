import { lazy, Suspense, type ReactNode } from 'react';
import type { ChartProps } from './balance-lines';

/** The chart library is most of the console's size, so a page does not wait for it. */
const BalanceLines = lazy(() => import('./balance-lines'));

export const BalanceChart = (props: ChartProps): ReactNode => (
  <figure className="chart" role="img" aria-label="Reserves and payments over time. The table below has the figures.">
    <Suspense>
      <BalanceLines {...props} />
    </Suspense>
  </figure>
);
