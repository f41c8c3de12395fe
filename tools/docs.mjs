// `npm run docs`: writes the rule reference from the catalogue. With --check, it only fails if the pages are stale.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './workspace.mjs';

const outfile = join(root, '.cache', 'rule-reference.cjs');
const contents = `export * from '@claimwire/cli/standards'; export { ruleReference } from '@claimwire/catalogue';`;
await build({
  stdin: { contents, resolveDir: root },
  outfile,
  bundle: true,
  platform: 'node',
  packages: 'external',
  tsconfig: join(root, 'tsconfig.base.json'),
});
const { ruleReference, standards } = createRequire(import.meta.url)(outfile);

const folder = join(root, 'docs', 'reference', 'rules');
mkdirSync(folder, { recursive: true });
for (const [name, page] of ruleReference(standards)) {
  const path = join(folder, name);
  if (!process.argv.includes('--check')) writeFileSync(path, page);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== page) {
    console.error(`docs/reference/rules/${name} is out of date. Run: npm run docs`);
    process.exitCode = 1;
  }
}
