import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { eventually } from './waiting';

export const ROOT = join(__dirname, '..', '..');
export const BUNDLE = join(ROOT, 'dist');

export type Env = Record<string, string | undefined>;

/** The environment without anything that could lead a test to the developer's own data. */
export const cleanEnv = (): Env =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(CLAIMWIRE_|KAFKA_|DATABASE_URL|REDIS_URL|PG)/.test(name)),
  );

/** A child process, and all that it has printed. */
export class Running {
  stdout = '';
  stderr = '';
  readonly ended: Promise<number | null>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.ended = once(child, 'close').then(([status]) => status);
  }

  get alive() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Waits for `serve` to say that it is ready, and gives its port. */
  ready() {
    return eventually('the service to be ready', () => {
      if (!this.alive) throw new Error(`The service ended: ${this.stderr}`);
      const line = this.stderr.split('\n').find((each) => each.includes('Claimwire is ready'));
      return line ? (JSON.parse(line).port as number) : undefined;
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.ended;
  }
}

/** Starts the built command. */
export function startClaimwire(args: string[], env: Env = {}, cwd?: string) {
  return new Running(
    spawn(process.execPath, [join(BUNDLE, 'claimwire.js'), ...args], { cwd, env: { ...cleanEnv(), ...env } }),
  );
}

export async function claimwire(args: string[], env: Env = {}, cwd?: string) {
  const running = startClaimwire(args, env, cwd);
  const status = await running.ended;
  return { status, stdout: running.stdout, stderr: running.stderr };
}
