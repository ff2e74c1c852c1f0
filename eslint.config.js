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
const RAW_FIELDS = {
  regex: '^@mui/material(/(TextField|Autocomplete|Input|InputBase|OutlinedInput|FilledInput))?$',
  message: 'Use a field of src/renderer/components. It registers with its form, which then refuses bad text.',
};
const TESTING = { regex: '/testing/|^(vitest|fast-check)$', message: 'Only tests use the code that tests share.' };

/** Data flows down each list, so a folder imports only from those before it. */
const CORE = [
  ...[
    'text',
    'drawing',
    'genome',
    'crop',
    'pedigree',
    'population',
    'goal',
    'formats',
    'inference',
    'traits',
    'checks',
  ],
  ...['objective', 'candidates', 'scores', 'search', 'statistics', 'advice', 'field', 'simulation', 'recipients'],
];
const MAIN = ['project', 'pipeline', 'jobs', 'features', 'service', 'hosts'];
const FEATURES = [
  ...['export', 'goal', 'checks', 'plants', 'crosses', 'field', 'panel', 'order', 'imports', 'forecast', 'overview'],
  ...['recipients', 'traits', 'history', 'report', 'projects'],
];

const STAGES = {
  regex: '/core/',
  importNames: [
    ...['gatherPopulation', 'inferHaplotypes', 'inferForGoal', 'applyGoal', 'candidatesOf'],
    ...['runChecks', 'rankCrosses', 'rankByMilp', 'planCrosses'],
  ],
  message: "Only src/main/pipeline runs core's stages. Ask an Analysis.",
};

/** @type {(...names: string[]) => object} */
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way: see the order of folders in eslint.config.js.',
});

/** @type {(order: string[], name: string) => object[]} */
const after = (order, name) => (name === order.at(-1) ? [] : [folders(...order.slice(order.indexOf(name) + 1))]);

const IN_CORE = [NODE, ELECTRON, SQL, REACT, folders('shared', 'main', 'renderer', 'preload')];
const OUTSIDE_MAIN = [REACT, folders('renderer', 'preload')];
const IN_FEATURES = [ELECTRON, SQL, STAGES, ...OUTSIDE_MAIN, ...after(MAIN, 'features')];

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
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.property.name=/^(keep|summary)$/] > ArrowFunctionExpression',
          message: 'A closure is new at each call, so its result would never be reused. Pass a named function.',
        },
      ],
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
  boundary('src/core', ...IN_CORE),
  CORE.map((name) => boundary(`src/core/${name}`, ...IN_CORE, ...after(CORE, name))),
  boundary('src/shared', NODE, ELECTRON, SQL, REACT, folders('main', 'renderer', 'preload')),
  boundary('src/main', ELECTRON, SQL, STAGES, ...OUTSIDE_MAIN),
  boundary('src/main/project', ELECTRON, STAGES, ...OUTSIDE_MAIN, ...after(MAIN, 'project')),
  boundary('src/main/pipeline', ELECTRON, SQL, ...OUTSIDE_MAIN, ...after(MAIN, 'pipeline')),
  boundary('src/main/jobs', ELECTRON, SQL, STAGES, ...OUTSIDE_MAIN, ...after(MAIN, 'jobs')),
  boundary('src/main/features', ...IN_FEATURES),
  FEATURES.map((name) => boundary(`src/main/features/${name}`, ...IN_FEATURES, ...after(FEATURES, name))),
  boundary('src/main/service', ELECTRON, SQL, STAGES, ...OUTSIDE_MAIN, ...after(MAIN, 'service')),
  boundary('src/main/hosts/cli', ELECTRON, SQL, STAGES, ...OUTSIDE_MAIN, folders('desktop')),
  boundary('src/main/hosts/desktop', SQL, STAGES, ...OUTSIDE_MAIN, folders('browser', 'cli')),
  boundary('src/preload', NODE, SQL, REACT, folders('core', 'main', 'renderer')),
  boundary('src/renderer', NODE, ELECTRON, SQL, RAW_FIELDS, folders('main', 'preload')),
  boundary('src/renderer/components', NODE, ELECTRON, SQL, folders('main', 'preload')),
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'localStorage', 'fetch'] },
  },
);
