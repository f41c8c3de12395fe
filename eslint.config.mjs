import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const source = ['apps/*/src/**/*.ts', 'libs/*/src/**/*.ts'];
const tests = ['**/*.spec.ts', 'libs/*/test/**', 'test/**'];
const servers = ['@nestjs/*', 'typeorm', 'pg', 'pg-*', 'ioredis', 'kafkajs', 'ssh2*', 'nodemailer'];

export default defineConfig(
  { ignores: ['dist', '.nx', '.cache', '.claimwire*', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['apps/**/*.{ts,tsx}', 'libs/**/*.ts'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        {
          // The command loads libraries late, so that `check` starts fast.
          checkDynamicDependenciesExceptions: ['@claimwire/**'],
          depConstraints: [
            { sourceTag: 'pure', onlyDependOnLibsWithTags: ['pure'], bannedExternalImports: servers },
            { sourceTag: 'infrastructure', onlyDependOnLibsWithTags: ['pure', 'infrastructure'] },
            { sourceTag: 'service', onlyDependOnLibsWithTags: ['pure', 'infrastructure'] },
            { sourceTag: 'cli', onlyDependOnLibsWithTags: ['pure', 'infrastructure', 'service'] },
          ],
        },
      ],
    },
  },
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
    files: [
      'libs/{bytes,findings,text,zip,tabular,layout,journal,standard,uds,estate,edas,das,livestock,convert}/src/**',
    ],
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
