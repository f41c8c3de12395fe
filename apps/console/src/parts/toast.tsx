import { useEffect, useState, type ReactNode } from 'react';
import { withoutCommands } from '../wording';
import { Notice, type Tone } from './states';

interface Said {
  text: string;
  tone: Tone;
}

const GOOD_NEWS_MS = 8000;
const channel = new EventTarget();

/** Tells the user what came of something, even if what they pressed has left the screen. */
export function announce(text: string, tone: Tone = 'good'): void {
  channel.dispatchEvent(new CustomEvent('said', { detail: { text, tone } }));
}

export function Toast(): ReactNode {
  const [said, setSaid] = useState<Said>();
  useEffect(() => {
    const hear = (event: Event): void => setSaid((event as CustomEvent<Said>).detail);
    channel.addEventListener('said', hear);
    return () => channel.removeEventListener('said', hear);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => said?.tone === 'good' && setSaid(undefined), GOOD_NEWS_MS);
    return () => clearTimeout(timer);
  }, [said]);
  return (
    <div className="toast" aria-live="polite">
      {said && (
        <Notice tone={said.tone} action={<button onClick={() => setSaid(undefined)}>Dismiss</button>}>
          {withoutCommands(said.text)}
        </Notice>
      )}
    </div>
  );
}
