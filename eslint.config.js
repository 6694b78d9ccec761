import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noCycles } from './scripts/lint/no-cycles.js';
import { publicApi } from './scripts/lint/public-api.js';

// The folders of packages/dispatch/src. Each imports only from those before it.
const folders = [
  'http',
  'session',
  'messages',
  'binding',
  'browser',
  'forms',
  'beans',
  'request',
  'resolutions',
  'html',
  'lifecycle',
  'controllers',
  'hosts',
  'app',
  'testing',
  'cli',
];

const entryPoints = ['index', 'jsx-runtime', 'jsx-dev-runtime', 'redis', 'vite'];

const forbidImports = (files, regex, message) => ({
  files: [files],
  ignores: ['**/*.test.*'],
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
    // The rule above does not see `import()`.
    'no-restricted-syntax': [
      'error',
      { selector: `:matches(ImportExpression, TSImportType)[source.value=${new RegExp(regex)}]`, message },
    ],
  },
});

export default defineConfig(
  globalIgnores(['**/dist/', '**/coverage/', 'api/', '**/*.generated.ts']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  {
    files: ['{packages,examples}/*/src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.*'],
    languageOptions: {
      parserOptions: {
        project: ['./tsconfig.json', './packages/dispatch/src/browser/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-deprecated': 'error',
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['**/*.test.*'],
    plugins: { stripes: { rules: { 'public-api': publicApi, 'no-cycles': noCycles } } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'stripes/public-api': 'error',
      'stripes/no-cycles': 'error',
    },
  },
  // Node has no public way to finish reading a refused body before it closes the connection.
  { files: ['packages/dispatch/src/http/body/discard-body.ts'], rules: { 'stripes/public-api': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  forbidImports(
    'packages/!(dispatch)/src/**',
    '^@stripes/|(^|/)(resolver|url-builder|crypto|streaming|interceptors|dispatch)/src/',
    'The five small packages are independent: none imports another.',
  ),
  folders.map((folder, position) =>
    forbidImports(
      `packages/dispatch/src/${folder}/**`,
      `^@stripes/dispatch|^(\\.\\./)+(${[...entryPoints, ...folders.slice(position + 1)].join('|')})(/|\\.js$)`,
      `${folder}/ may import only from the folders before it: ${folders.slice(0, position).join(', ') || 'none'}.`,
    ),
  ),
);
