import { drawsOf } from '@claimwire/uds-records';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '../../test/support';
import { differences, pictureOf, type Totals } from './books';
import { Edges } from './edges';
import { deal, EVENT_TAP, FAULTS } from './faults';
import { describeStuck, progressOf, settle } from './progress';
import { PATIENCE_MS, persistently, Rig, type Mode } from './rig';
import { handIn, loadRates, makeWorkload, type Workload } from './workload';

export interface TrialOptions {
  mode: Mode;
  faults: number;
  seed: number;
  /** SQL that breaks the installation on purpose, to show that the test can fail. */
  sabotage?: string;
  say?(line: string): void;
}

export interface TrialResult extends Totals {
  faults: Record<string, number>;
  /** Faults aimed at a process that was seen inside a transaction that had written. */
  inTransaction: number;
  duringLargeFile: number;
  /** Events that the services sent again, because their work stood still. */
  sentAgain: number;
  /** Empty if nothing was lost or doubled. */
  problems: string[];
}

const STEPS_PER_FAULT = 2;
/** Past this many unanswered files the next fault waits, so that the services are at work and not only restarting. */
const BACKLOG = 10;
/** A fault waits for several things in turn, and some, such as a process that will not end, have no limit of their own. */
const LONGEST_FAULT_MS = 2 * PATIENCE_MS;

/** Runs one workload with faults and again without, and compares all that came of it. */
export async function runTrial(options: TrialOptions): Promise<TrialResult> {
  const directory = scratchDirectory();
  try {
    const workload = await makeWorkload(options.seed, Math.max(9, options.faults * STEPS_PER_FAULT), directory);
    const faulty = await withRig(options.mode, workload, async (rig) => {
      const edges = options.mode === 'cluster' ? await Edges.open(rig, workload.estates) : undefined;
      return runWithFaults(rig, edges, workload, options).finally(() => edges?.sshd.close());
    });
    for (const problem of faulty.problems) options.say?.(problem);
    options.say?.('The same files again, with no faults.');
    const calm = await withRig('embedded', workload, async (rig) => {
      for (const step of workload.steps) {
        await handIn(rig.installation, step);
        if (!(await settle(rig, BACKLOG))) break;
      }
      if (!(await settle(rig, 0)))
        throw new Error(['The run with no faults did not finish.', ...(await describeStuck(rig))].join('\n'));
      return pictureOf(rig.installation);
    });
    const { picture, problems, ...counts } = faulty;
    return { ...counts, problems: [...problems, ...differences(calm.picture, picture)] };
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

async function withRig<T>(mode: Mode, workload: Workload, work: (rig: Rig) => Promise<T>): Promise<T> {
  const rig = new Rig(mode);
  try {
    await rig.open();
    await loadRates(rig.installation, workload);
    return await work(rig);
  } finally {
    await rig.close();
  }
}

async function runWithFaults(rig: Rig, edges: Edges | undefined, { steps }: Workload, options: TrialOptions) {
  const { mode, seed, sabotage, say } = options;
  await rig.sql(EVENT_TAP);
  if (sabotage) await rig.sql(sabotage);
  const faults: Record<string, number> = {};
  const problems: string[] = [];
  let [inTransaction, duringLargeFile, large, moving] = [0, 0, false, true];
  const kinds = deal(mode, options.faults, drawsOf(seed, 0));
  const edge = (at: number) => Math.floor((at * steps.length) / kinds.length);
  for (const [at, kind] of kinds.entries()) {
    duringLargeFile += Number(large);
    const struck = FAULTS[mode][kind][1]({
      rig,
      edges,
      draw: drawsOf(seed, at + 1),
      async feed() {
        for (const step of steps.slice(edge(at), edge(at + 1)))
          await persistently(() => (edges && 'via' in step ? edges.send(step) : handIn(rig.installation, step)));
      },
      struck(writing = false) {
        faults[kind] = (faults[kind] ?? 0) + 1;
        inTransaction += Number(writing);
      },
    });
    const failure = await failureOf(struck);
    if (failure) problems.push(`Fault ${at + 1}, ${kind}: ${failure}`);
    moving = !failure && (await settle(rig, BACKLOG));
    if (!moving) break;
    const progress = await progressOf(rig);
    large = progress.large;
    say?.(`${at + 1}. ${kind}; ${progress.unanswered} unanswered`);
  }

  if (moving && (await settle(rig, 0))) problems.push(...((await edges?.problems()) ?? []));
  else problems.push(...(await describeStuck(rig)));
  for (const { name, running } of rig.workers)
    if (!running.alive) problems.push(`${name} ended by itself: ${running.stderr.slice(-1000)}`);
  for (const { service, error } of await rig.installation.deadLetters.list())
    problems.push(`A dead letter in ${service}: ${error}`);
  const { picture, totals } = await pictureOf(rig.installation);
  const verified = await rig.site.run('verify');
  if (verified.status !== 0) problems.push(`verify: ${verified.stdout}${verified.stderr}`);
  const sentAgain = rig.timesLogged('Work stood still');
  return { picture, problems, faults, inTransaction, duringLargeFile, sentAgain, ...totals };
}

async function failureOf(fault: Promise<void>): Promise<string | undefined> {
  const late = sleep(LONGEST_FAULT_MS, 'It did not end.', { ref: false });
  return Promise.race([fault.then(() => undefined, String), late]);
}
