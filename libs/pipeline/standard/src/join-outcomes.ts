import type { Outcome } from './operation';

/** The outcome of one query on several books: their lists are joined, and so are their texts. */
export function joinOutcomes(outcomes: readonly Outcome[], whenNone: Outcome): Outcome {
  const data = { ...whenNone.data };
  for (const [name, list] of outcomes.flatMap((outcome) => Object.entries(outcome.data)))
    data[name] = [data[name] ?? [], list].flat();
  const texts = outcomes.map(({ text }) => text).filter(Boolean);
  return { data, text: texts.join('\n') || whenNone.text };
}
