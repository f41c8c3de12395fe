// Bundles the command and every private library into dist/. Third-party packages stay outside, as dependencies.
import { build } from 'esbuild';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
    'postgres-watchdog': 'libs/store/src/embedded/watchdog.ts',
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
chmodSync(join(root, 'dist', 'claimwire.js'), 0o755);
writeFileSync(BUILD_STAMP, digest);
