import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCircles } from './tools/no-import-circles.mjs';

const source = ['apps/*/src/**/*.ts', 'libs/**/src/**/*.ts'];
const tests = ['**/*.spec.ts', '{apps,libs}/**/test/**', 'test/**'];
const servers = ['@nestjs/*', 'typeorm', 'pg', 'pg-*', 'ioredis', 'kafkajs', 'ssh2*', 'nodemailer'];
const services = ['ingest', 'validator', 'rules', 'ledger', 'reports', 'gateway'].map((name) => `@claimwire/${name}`);

/** Lowest first. A library imports from its own group and from earlier tiers, so `uds` and `rma` never meet. */
const tiers = [['core'], ['files'], ['pipeline'], ['uds', 'rma'], ['convert'], ['platform']];
const tagsOf = (groups) => groups.flat().map((group) => `group:${group}`);
const groupConstraints = tiers.flatMap((tier, at) =>
  tier.map((group) => ({
    sourceTag: `group:${group}`,
    onlyDependOnLibsWithTags: tagsOf([group, ...tiers.slice(0, at)]),
  })),
);

const boundaries = (allow = []) => [
  'error',
  {
    allow,
    // The command loads libraries late, so that `check` starts fast.
    checkDynamicDependenciesExceptions: ['@claimwire/**'],
    depConstraints: [
      { sourceTag: 'pure', onlyDependOnLibsWithTags: ['pure'], bannedExternalImports: servers },
      ...groupConstraints,
      { sourceTag: 'service', onlyDependOnLibsWithTags: tagsOf(tiers) },
      { sourceTag: 'cli', onlyDependOnLibsWithTags: tagsOf(tiers) },
    ],
  },
];

export default defineConfig(
  { ignores: ['dist', '.nx', '.cache', '.claimwire*', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['apps/**/*.{ts,tsx}', 'libs/**/*.ts'],
    plugins: { '@nx': nx, local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'local/no-import-circles': 'error',
      '@nx/enforce-module-boundaries': boundaries(),
    },
  },
  // The command is the one app that puts the others together.
  { files: ['apps/cli/**/*.ts'], rules: { '@nx/enforce-module-boundaries': boundaries(services) } },
  {
    files: source,
    ignores: [...tests, 'apps/console/**'],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['libs/{core,files,pipeline,uds,rma}/*/src/**', 'libs/convert/src/**'],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns: ['node:fs*', 'node:net', 'node:http*', 'node:child_process'] }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: 'A pure library has no clock: take the date as an argument.',
        },
      ],
    },
  },
  { files: ['apps/console/**'], languageOptions: { globals: globals.browser } },
  { files: tests, languageOptions: { globals: globals.jest }, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
