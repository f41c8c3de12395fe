// An ESLint rule. Nx refuses circles between projects, and this those within one. The published rules pass over imports of types.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

/** A file's relative imports, each with the file that it names and its place in the text. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const candidates = ['.ts', '.tsx', '/index.ts'].map((ending) => resolve(dirname(file), fileName) + ending);
    const target = fileName.startsWith('.') && candidates.find(existsSync);
    return target ? [{ target, pos }] : [];
  });
}

function importsOf(file) {
  const changed = statSync(file).mtimeMs;
  if (known.get(file)?.changed !== changed)
    known.set(file, { changed, imports: importsIn(file, readFileSync(file, 'utf8')) });
  return known.get(file).imports;
}

function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = route(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const circle = route(target, filename, seen)?.map((file) => basename(file));
        if (circle)
          report({
            loc: sourceCode.getLocFromIndex(pos),
            message: `This import closes a circle: ${circle.join(' > ')}.`,
          });
      }
    },
  }),
};
