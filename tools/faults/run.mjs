// `npm run faults`: builds the command and the fault test, and runs it with any arguments given.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { prepareWorkspace, root } from '../workspace.mjs';

prepareWorkspace();
const { build } = await import('esbuild');
// Two folders down, as the test support that it uses expects to be.
const outfile = join(root, '.cache', 'faults', 'main.cjs');
await build({
  entryPoints: [join(root, 'tools', 'faults', 'main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  packages: 'external',
  tsconfig: join(root, 'tsconfig.base.json'),
});
createRequire(import.meta.url)(outfile);
