import { useEffect, useState, type ReactNode } from 'react';
import { useSearchParams } from 'wouter';

export type Choice = readonly [value: string, label: string];

interface Props {
  label: string;
  value: string;
  onChange(value: string): void;
}

const TYPING_PAUSE_MS = 300;

/** A filter that lives in the address, so that a view can be bookmarked and the back button returns to it. */
export function useFilter(name: string, fallback = ''): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = (value: string): void => {
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    setParameters(next, { replace: true });
  };
  return [parameters.get(name) ?? fallback, set];
}

export function Select({ label, value, onChange, choices }: Props & { choices: readonly Choice[] }): ReactNode {
  return (
    <label className="filter">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        {choices.map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

/** It passes on what was typed once the typing pauses. */
export function Typed({ label, value, onChange, type = 'search' }: Props & { type?: 'search' | 'date' }): ReactNode {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  useEffect(() => {
    const timer = setTimeout(() => typed !== value && onChange(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <label className={`filter ${type}`}>
      <span>{label}</span>
      <input type={type} value={typed} onChange={(event) => setTyped(event.target.value)} />
    </label>
  );
}
