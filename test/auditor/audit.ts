// Plays seeded histories, and cuts one that fails down to the least that still fails.
import { inspect } from 'node:util';
import { Disagreement } from './agree';
import { generate, play, type History } from './history';

const subjectOf = (error?: Error) => (error instanceof Disagreement ? error.subject : error?.name);
const without = <T>(items: T[], at: number) => items.toSpliced(at, 1);

function* smaller({ settings, steps }: History): Iterable<History> {
  for (let at = steps.length - 1; at >= 0; at--) yield { settings, steps: without(steps, at) };
  for (const [at, step] of steps.entries()) {
    for (const [name, items] of Object.entries(step)) {
      if (!Array.isArray(items) || items.length < 2) continue;
      for (const item of items.keys())
        yield { settings, steps: steps.with(at, { ...step, [name]: without(items, item) }) };
    }
  }
  for (const at of Object.keys(settings).keys()) {
    yield { settings: Object.fromEntries(without(Object.entries(settings), at)), steps };
  }
}

async function shrink(history: History, error: Error): Promise<string> {
  for (const candidate of smaller(history)) {
    const played = await play(candidate);
    if (subjectOf(played.error) === subjectOf(error))
      return shrink({ ...candidate, steps: played.steps }, played.error!);
  }
  const show = (value: unknown) => inspect(value, { depth: 4, breakLength: Infinity, compact: true });
  const steps = history.steps.map((step) => `  ${show(step).replace(/(\[|\},) \{/g, '$1\n    {')},`);
  const said = error instanceof Disagreement ? error.message : error.stack;
  return [said, `settings: ${show(history.settings)},`, 'steps: [', ...steps, ']'].join('\n');
}

export interface Failure {
  seed: number;
  subject: string;
  /** The disagreement and its smallest history, ready to be pasted into a test. */
  explain(): Promise<string>;
}

export async function audit(seed: number): Promise<{ steps: number; failure?: Failure }> {
  const history = generate(seed);
  const { steps, error } = await play(history);
  if (!error) return { steps: steps.length };
  const explain = async () => `Seed ${seed}: ${await shrink({ ...history, steps }, error)}`;
  return { steps: steps.length, failure: { seed, subject: subjectOf(error)!, explain } };
}
