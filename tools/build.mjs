// Bundles the command, every private library and the console into dist/. The command's third-party packages stay outside.
import { build } from 'esbuild';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as buildConsole } from 'vite';
import { BUILD_STAMP, root, sourceDigest } from './workspace.mjs';

/** esbuild drops the type metadata that Nest's injection reads, so files with decorators go through swc. */
const decorators = {
  name: 'decorators',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!/^\s*@[A-Z]\w+\(/m.test(source)) return undefined;
      const { transform } = await import('@swc/core');
      const parser = { syntax: 'typescript', decorators: true };
      const jsc = { target: 'es2022', parser, transform: { legacyDecorator: true, decoratorMetadata: true } };
      return { contents: (await transform(source, { filename: path, swcrc: false, jsc })).code, loader: 'js' };
    });
  },
};

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const digest = sourceDigest();

await build({
  absWorkingDir: root,
  entryPoints: {
    claimwire: 'apps/cli/src/main.ts',
    worker: 'apps/cli/src/worker.ts',
    'postgres-watchdog': 'libs/platform/postgres/src/embedded/watchdog.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  packages: 'external',
  // A late import becomes a late require, which is faster than starting the ES module loader.
  supported: { 'dynamic-import': false },
  tsconfig: 'tsconfig.base.json',
  define: { CLAIMWIRE_VERSION: JSON.stringify(version) },
  banner: { js: '#!/usr/bin/env node' },
  plugins: [decorators],
  logLevel: 'warning',
});
// Vite would otherwise ship React's development build wherever NODE_ENV says so.
process.env.NODE_ENV = 'production';
await buildConsole({
  root: join(root, 'apps', 'console'),
  configFile: false,
  logLevel: 'warn',
  build: {
    outDir: join(root, 'dist', 'console'),
    emptyOutDir: true,
    // The content security policy allows only files.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    // "use client" means nothing where there is no server rendering.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
chmodSync(join(root, 'dist', 'claimwire.js'), 0o755);
writeFileSync(BUILD_STAMP, digest);
