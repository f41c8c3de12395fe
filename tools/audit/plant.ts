// Builds the product with one fault in it. The source on disk is not touched.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { audit } from '../../test/auditor/audit';

export interface Fault {
  kind: 'identity' | 'order' | 'replacement' | 'held money' | 'splits and limits' | 'slips';
  name: string;
  /** Under libs/uds. */
  file: string;
  /** Text that stands once in the file, and what takes its place. */
  right: string;
  wrong: string;
}

const root = join(__dirname, '..', '..');
const pathOf = (fault: Fault): string => join(root, 'libs', 'uds', fault.file);

export function faultySource(fault: Fault): string {
  const pieces = readFileSync(pathOf(fault), 'utf8').split(fault.right);
  if (pieces.length !== 2) {
    throw new Error(
      `"${fault.name}" no longer applies: ${fault.file} has its text ${pieces.length - 1} times, not once.`,
    );
  }
  return pieces.join(fault.wrong);
}

export async function auditWith(fault: Fault): Promise<typeof audit> {
  const outfile = join(__dirname, 'faults', `${fault.name.replace(/\W+/g, '-')}.cjs`);
  let planted = false;
  await build({
    entryPoints: [join(root, 'test', 'auditor', 'audit.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    tsconfig: join(root, 'tsconfig.base.json'),
    plugins: [
      {
        name: 'fault',
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
            if (path !== pathOf(fault)) return undefined;
            planted = true;
            return { contents: faultySource(fault), loader: 'ts' };
          }),
      },
    ],
  });
  if (!planted) throw new Error(`"${fault.name}" no longer applies: the product does not use ${fault.file}.`);
  return createRequire(__filename)(outfile).audit;
}
