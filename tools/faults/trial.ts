import { KeepsKilling } from '@claimwire/events';
import { drawsOf } from '@claimwire/uds-records';
import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '../../test/support';
import { differences, pictureOf, type Totals } from './books';
import { Edges } from './edges';
import { deal, EVENT_TAP, FAULTS } from './faults';
import { persistently, Rig, type Mode } from './rig';
import { handIn, loadRates, makeWorkload, type Workload } from './workload';

export interface TrialOptions {
  mode: Mode;
  faults: number;
  seed: number;
  /** SQL that breaks the installation on purpose, to show that the test can fail. */
  sabotage?: string;
  /** How long the work may stand still, once the faults are over, before it counts as lost. */
  patienceMs?: number;
  say?(line: string): void;
}

export interface TrialResult extends Totals {
  faults: Record<string, number>;
  /** Faults aimed at a process that was seen inside a transaction that had written. */
  inTransaction: number;
  /** Empty if nothing was lost or doubled. */
  problems: string[];
}

const STEPS_PER_FAULT = 2;
/** Past this many unanswered files the next fault waits, so that the services are at work and not only restarting. */
const BACKLOG = 10;

/** Runs one workload with faults and again without, and compares all that came of it. */
export async function runTrial(options: TrialOptions): Promise<TrialResult> {
  const directory = scratchDirectory();
  try {
    const workload = await makeWorkload(options.seed, Math.max(9, options.faults * STEPS_PER_FAULT), directory);
    const faulty = await withRig(options.mode, workload, async (rig) => {
      const edges = options.mode === 'cluster' ? await Edges.open(rig, workload.estates) : undefined;
      return runWithFaults(rig, edges, workload, options).finally(() => edges?.sshd.close());
    });
    options.say?.('The same files again, with no faults.');
    const calm = await withRig('embedded', workload, async (rig) => {
      for (const step of workload.steps) {
        await handIn(rig.installation, step);
        await settle(rig, BACKLOG, 60_000);
      }
      if (!(await settle(rig, 0, 60_000))) throw new Error('The run with no faults did not finish.');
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
  const { mode, seed, sabotage, patienceMs = 90_000, say } = options;
  await rig.sql(EVENT_TAP);
  if (sabotage) await rig.sql(sabotage);
  const faults: Record<string, number> = {};
  const problems: string[] = [];
  let inTransaction = 0;
  const kinds = deal(mode, options.faults, drawsOf(seed, 0));
  const edge = (at: number) => Math.floor((at * steps.length) / kinds.length);
  for (const [at, kind] of kinds.entries()) {
    await FAULTS[mode][kind][1]({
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
    say?.(`${at + 1}. ${kind}; ${(await rig.unanswered()).length} unanswered`);
    if (!(await settle(rig, BACKLOG, patienceMs))) break;
  }

  if (!(await settle(rig, 0, patienceMs))) problems.push(`No answer to ${(await rig.unanswered()).join(', ')}.`);
  problems.push(...((await edges?.problems(patienceMs)) ?? []));
  for (const { name, running } of rig.workers)
    if (!running.alive) problems.push(`${name} ended by itself: ${running.stderr.slice(-1000)}`);
  for (const { service, error } of await rig.installation.deadLetters.list())
    problems.push(`A dead letter in ${service}: ${error}`);
  const { picture, totals } = await pictureOf(rig.installation);
  const verified = await rig.site.run('verify');
  if (verified.status !== 0) problems.push(`verify: ${verified.stdout}${verified.stderr}`);
  return { picture, problems, faults, inTransaction, ...totals };
}

/** Waits until no more than `most` submissions lack an answer. False if the work stands still instead. */
async function settle(rig: Rig, most: number, patienceMs: number): Promise<boolean> {
  for (let least = Infinity, deadline = Infinity; Date.now() < deadline; await sleep(100)) {
    await replayKilled(rig);
    const { length } = await rig.unanswered();
    if (length <= most) return true;
    if (length < least) [least, deadline] = [length, Date.now() + patienceMs];
  }
  return false;
}

/** Three of our kills may strike the same event, which Claimwire can't tell from a file that kills it. */
async function replayKilled({ installation: { deadLetters } }: Rig): Promise<void> {
  const { message } = new KeepsKilling();
  for (const { id, error } of await persistently(() => deadLetters.list()))
    if (error.includes(message)) await deadLetters.replay(id).catch(() => undefined);
}
