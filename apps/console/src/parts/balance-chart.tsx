import { balanceNames } from '@claimwire/uds-ledger/terms';
import type { ReactNode } from 'react';
import type { Claim } from '../server/outcomes';
import { count, labelOf, money } from '../wording';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [1000, 200, 76, 980, 12, 172];
const DATE_LABEL_WIDTH = 90;
const DAY_MS = 86_400_000;

/** Round values, about four steps apart, that take in zero and all the amounts. */
function gridOf(amounts: number[]): number[] {
  const [low, high] = [Math.min(0, ...amounts), Math.max(4, ...amounts)];
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power * ([1, 2, 5].find((times) => times * power * 4 >= high - low) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** Steps, because a figure stands until the next entry. Amounts become floats only to be drawn. */
export function BalanceChart({ series }: Pick<Claim, 'series'>): ReactNode {
  const lines = balanceNames.filter((name) => series.some((point) => Number(point[name]) !== 0));
  const grid = gridOf(series.flatMap((point) => lines.map((name) => Number(point[name]))));
  const [start, end] = [series[0], series[series.length - 1]].map(({ date }) => Date.parse(date));
  const span = Math.max(DAY_MS, end - start) * 1.08;
  const x = (date: string): number => LEFT + ((Date.parse(date) - start) / span) * (RIGHT - LEFT);
  const y = (amount: string | number): number =>
    BOTTOM - ((Number(amount) - grid[0]) / (grid[grid.length - 1] - grid[0])) * (BOTTOM - TOP);
  const labelled: string[] = [];
  for (const { date } of series)
    if (labelled.every((earlier) => x(date) - x(earlier) > DATE_LABEL_WIDTH)) labelled.push(date);
  return (
    <figure className="chart">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="Reserves and payments over time. The ledger below has the entries."
      >
        {grid.map((amount) => (
          <g key={amount}>
            <line x1={LEFT} x2={RIGHT} y1={y(amount)} y2={y(amount)} />
            <text x={LEFT - 10} y={y(amount) + 4} textAnchor="end">
              {count(amount)}
            </text>
          </g>
        ))}
        {labelled.map((date) => (
          <text key={date} x={x(date)} y={HEIGHT - 6} textAnchor="middle">
            {date}
          </text>
        ))}
        {lines.map((name) => (
          <g key={name} className={name}>
            <path
              d={`M${LEFT} ${y(series[0][name])} ${series.map((point) => `H${x(point.date)} V${y(point[name])}`).join(' ')} H${RIGHT}`}
            />
            {series.map(
              (point, at) =>
                point[name] !== series[at - 1]?.[name] && (
                  <circle key={point.date} cx={x(point.date)} cy={y(point[name])} r={3.5}>
                    <title>{`${labelOf(name)} on ${point.date}: ${money(point[name])}`}</title>
                  </circle>
                ),
            )}
          </g>
        ))}
      </svg>
      <figcaption>
        {lines.map((name) => (
          <span key={name} className={name}>
            {labelOf(name)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
