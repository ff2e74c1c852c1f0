import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**', 'e2e/**'];

const NODE = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only src/main runs on Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only src/main/hosts/desktop and src/preload know Electron.' };
const SQL = { regex: '^better-sqlite3', message: 'All SQL is in src/main/project.' };
const REACT = { regex: '^(react|react-dom|recharts|@mui|@emotion|@tanstack)(/|$)', message: 'Only the window draws.' };
const TESTING = { regex: '/testing/|^(vitest|fast-check)$', message: 'Only tests use the code that tests share.' };

/** @type {(...names: string[]) => object} */
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point inward: hosts, service, core.',
});
const HOSTS = ['hosts'];
const OUTSIDE_MAIN = [REACT, folders('renderer', 'preload')];

/** @type {(files: string, ...patterns: object[]) => import('eslint').Linter.Config} */
const boundary = (files, ...patterns) => ({
  files: [`${files}/**`],
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [TESTING, ...patterns] }] },
});

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },

  // Of the boundaries that match a file, the last one holds.
  boundary('src/core', NODE, ELECTRON, SQL, REACT, folders('shared', 'main', 'renderer', 'preload')),
  boundary('src/shared', NODE, ELECTRON, SQL, REACT, folders('main', 'renderer', 'preload')),
  boundary('src/main', ELECTRON, SQL, ...OUTSIDE_MAIN, folders(...HOSTS)),
  boundary('src/main/project', ELECTRON, ...OUTSIDE_MAIN, folders(...HOSTS, 'service', 'jobs')),
  boundary('src/main/hosts/cli', ELECTRON, SQL, ...OUTSIDE_MAIN, folders('desktop')),
  boundary('src/main/hosts/desktop', SQL, ...OUTSIDE_MAIN, folders('browser', 'cli')),
  boundary('src/preload', NODE, SQL, REACT, folders('core', 'main', 'renderer')),
  boundary('src/renderer', NODE, ELECTRON, SQL, folders('main', 'preload')),
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'localStorage', 'fetch'] },
  },
);
