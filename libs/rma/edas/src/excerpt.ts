import type { Source } from '@claimwire/bytes';
import { maskWhole, Refusal } from '@claimwire/findings';
import { maskStrays } from './masking';
import { xmlText } from './xml/parse';

const LINE_CHARACTERS_SHOWN = 2000;
/** The end of what came before a line is enough to tell whether the line starts inside a personal field. */
const CONTEXT_CHARACTERS = 400;

/** The content of a personal tag, also a misspelt one, up to its closing tag. */
const PERSONAL_CONTENT = /(<[^\s<>/]{0,60}(?:SSN|ID_?NUM|PAS|PWD)[^<>]{0,200}(?<!\/)>)((?:<!\[CDATA\[|<!--|[^<])*)/gi;

function masked(before: string, line: string): string {
  const hidden = (before + line).replace(
    PERSONAL_CONTENT,
    (_, tag: string, content: string) => tag + maskWhole(content),
  );
  return maskStrays(hidden.slice(before.length)).slice(0, LINE_CHARACTERS_SHOWN);
}

export async function excerpt(source: Source, lines: readonly number[]): Promise<Map<number, string>> {
  const [wanted, found] = [new Set(lines), new Map<number, string>()];
  let [number, before, line, tail, afterReturn] = [1, '', '', '', false];
  try {
    for await (const text of xmlText(source)) {
      const parts = text.slice(afterReturn && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
      afterReturn = text.endsWith('\r');
      for (const [at, part] of parts.entries()) {
        if (at > 0) {
          if (wanted.has(number)) found.set(number, masked(before, line));
          if (found.size === wanted.size) return found;
          [number, before, line] = [number + 1, `${tail}\n`, ''];
        }
        if (line.length < 2 * LINE_CHARACTERS_SHOWN) line += part.slice(0, 2 * LINE_CHARACTERS_SHOWN);
        tail = (tail + part).slice(-CONTEXT_CHARACTERS);
      }
    }
  } catch (error) {
    // The lines before an undecodable one can still be shown.
    if (!(error instanceof Refusal)) throw error;
  }
  if (wanted.has(number)) found.set(number, masked(before, line));
  return found;
}
