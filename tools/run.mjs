// `npm run bench`, `audit` and the like: builds the command and the tool named first, and runs it with the other arguments.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { prepareWorkspace, root } from './workspace.mjs';

const [tool] = process.argv.splice(2, 1);
prepareWorkspace();
const { build } = await import('esbuild');
// Two folders down, as the test support that it uses expects to be.
const outfile = join(root, '.cache', tool, 'main.cjs');
await build({
  entryPoints: [join(root, 'tools', tool, 'main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  packages: 'external',
  tsconfig: join(root, 'tsconfig.base.json'),
});
createRequire(import.meta.url)(outfile);
