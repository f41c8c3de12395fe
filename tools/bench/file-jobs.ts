import { lgmPremium } from '@claimwire/rma-rating';
import { drawsOf, openClaim } from '@claimwire/uds-records';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { baseline, command, medians, node, timed, type Result } from './measure';
import type { Workshop } from './workshop';

export async function check(shop: Workshop): Promise<Result[]> {
  const [clean, faulty] = [await shop.claims(), await shop.claims(shop.records, '--faults', '1')];
  const widths = JSON.stringify(openClaim.list.map((field) => field.length));
  const [ours, script, allFaulty] = await medians(
    shop.runs,
    () => command(['check', clean]),
    () => baseline('readline', clean, widths),
    () => command(['check', faulty], {}, 1),
  );
  return [
    {
      job: '`check`, A records',
      ours,
      against: 'a `readline` script that cuts the fields',
      baseline: script,
      target: 0.55,
    },
    { job: '`check`, every record faulty', ours: allFaulty, against: 'the clean file', baseline: ours, target: 3 },
  ];
}

export async function small(shop: Workshop): Promise<Result[]> {
  const file = await shop.claims(10);
  const [ours, bare] = await medians(
    shop.runs * 5,
    () => command(['check', file]),
    () => node(['-e', '0']),
  );
  return [{ job: '`check`, a small file', ours, against: '`node -e 0`', baseline: bare, target: 6 }];
}

export async function split(shop: Workshop): Promise<Result[]> {
  const [file, out] = [await shop.claims(), join(shop.directory, 'parts')];
  mkdirSync(out);
  const [ours, sorted] = await medians(
    shop.runs,
    () => command(['split', file, '--parts', '10', '--out', out]),
    () => baseline('sortAndWrite', file, out),
  );
  return [
    {
      job: '`split` into ten',
      ours,
      against: 'reading it all, sorting by claim and writing',
      baseline: sorted,
      target: 0.8,
    },
  ];
}

const [DRAWS, MONTHS] = [5000, 10];

function bareLosses(targets: Float64Array, margins: Float64Array, guarantee: number): number {
  let losses = 0;
  for (let draw = 0; draw < DRAWS; draw++) {
    let total = 0;
    for (let month = 0; month < MONTHS; month++) total += targets[month] * margins[draw * MONTHS + month];
    losses += Math.max(0, guarantee - total);
  }
  return losses;
}

export async function lgm(shop: Workshop): Promise<Result[]> {
  const draw = drawsOf(1, 1);
  const targets = Array.from({ length: MONTHS }, () => draw(200));
  const margin = Float64Array.from({ length: DRAWS * MONTHS }, () => 1_000_000 + 100 * draw(20_000));
  const expected = { margin: new Float64Array(MONTHS).fill(2_000_000) };
  const rates = {
    expected,
    draws: { margin },
    liabilityPrice: 1_000_000,
    liabilityFactor: 12_500_000,
    load: 1_030_000,
  };
  const { guaranteeCents, simulatedLossCents } = lgmPremium({ targets }, 0, rates);
  const typed = Float64Array.from(targets);
  const premiums = Math.ceil(shop.records / 100);
  const repeat = (losses: () => number) => () =>
    timed(() => {
      for (let count = 0; count < premiums; count++)
        if (losses() !== simulatedLossCents) throw new Error('The two disagree on the losses.');
    });
  const [ours, bare] = await medians(
    shop.runs,
    repeat(() => lgmPremium({ targets }, 0, rates).simulatedLossCents),
    repeat(() => bareLosses(typed, margin, guaranteeCents * 100) / 100),
  );
  return [
    {
      job: `${premiums.toLocaleString('en-US')} LGM premiums on 5,000 draws`,
      ours,
      against: 'a bare Float64Array loop',
      baseline: bare,
      target: 2,
    },
  ];
}
