// Plays seeded histories, and cuts one that fails down to the least that still fails.
import { inspect } from 'node:util';
import { Disagreement } from './agree';
import { generate, play, type History } from './history';

const subjectOf = (error?: Error) => (error instanceof Disagreement ? error.subject : error?.name);
const without = <T>(items: T[], at: number) => items.toSpliced(at, 1);

function* smaller(history: History): Iterable<History> {
  const { steps } = history;
  for (let at = steps.length - 1; at >= 0; at--) yield { ...history, steps: without(steps, at) };
  for (const [at, step] of steps.entries()) {
    for (const [name, items] of Object.entries(step)) {
      if (!Array.isArray(items) || items.length < 2) continue;
      for (const item of items.keys())
        yield { ...history, steps: steps.with(at, { ...step, [name]: without(items, item) }) };
    }
  }
  if (history.second) yield { ...history, second: undefined };
  for (const which of ['settings', 'second'] as const) {
    const settings = Object.entries(history[which] ?? {});
    for (const at of settings.keys()) yield { ...history, [which]: Object.fromEntries(without(settings, at)) };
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
  return [
    said,
    `settings: ${show(history.settings)},`,
    ...(history.second ? [`second: ${show(history.second)},`] : []),
    'steps: [',
    ...steps,
    ']',
  ].join('\n');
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
