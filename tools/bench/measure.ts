import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE, cleanEnv, ROOT, Running, type Env } from '../../test/support';

export interface Measure {
  seconds: number;
  /** The largest resident size of any process of ours. Postgres and Kafka are not counted. */
  peakMb?: number;
  stdout?: string;
}

/** A measure of room, where the others are of time. */
export interface Size {
  bytes: number;
}

export interface Result {
  job: string;
  ours: Measure | Size;
  against: string;
  baseline: Measure | Size;
  /** The most that the ratio may be, and the most memory. */
  target: number;
  mostMb?: number;
}

const HERE = join(ROOT, 'tools', 'bench');

export async function timed(work: () => unknown): Promise<Measure> {
  const began = performance.now();
  await work();
  return { seconds: (performance.now() - began) / 1000 };
}

/** Runs Node from start to exit. Any other status than the one expected spoils the benchmark. */
export async function node(args: string[], env: Env = {}, expectedStatus = 0): Promise<Measure> {
  const began = performance.now();
  const running = new Running(
    spawn(process.execPath, ['-r', join(HERE, 'peak.cjs'), ...args], { env: { ...cleanEnv(), ...env } }),
  );
  const status = await running.ended;
  const seconds = (performance.now() - began) / 1000;
  if (status !== expectedStatus)
    throw new Error(`${args.join(' ')} ended with ${status}:\n${running.stdout.slice(0, 2000)}${running.stderr}`);
  return { seconds, peakMb: Number(/peak-kb (\d+)/.exec(running.stderr)?.[1]) / 1024, stdout: running.stdout };
}

export const command = (args: string[], env?: Env, expectedStatus?: number): Promise<Measure> =>
  node([join(BUNDLE, 'claimwire.js'), ...args], env, expectedStatus);
export const baseline = (...args: string[]): Promise<Measure> => node([join(HERE, 'baselines.mjs'), ...args]);

/** Runs the jobs turn about, so that a busy moment hits both, and gives the median of each. */
export async function medians(runs: number, ...jobs: (() => Promise<Measure>)[]): Promise<Measure[]> {
  const measures: Measure[][] = jobs.map(() => []);
  for (let run = 0; run < runs; run++) for (const [at, job] of jobs.entries()) measures[at].push(await job());
  return measures.map((all) => all.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)]);
}

/** A running service's peak, where the system tells it. */
export function peakMbOf({ child }: Running): number {
  return process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024
    : 0;
}
