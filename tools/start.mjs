// `npm start`: installs and builds as needed, then runs `claimwire demo`, or the command given after `--`.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { prepareWorkspace, root } from './workspace.mjs';

prepareWorkspace();
// npm moves to the package's folder, but paths on the command line are meant from where the user stands.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
if (process.argv.length === 2) process.argv.push('demo');
createRequire(import.meta.url)(join(root, 'dist', 'claimwire.js'));
