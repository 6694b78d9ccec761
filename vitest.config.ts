import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  esbuild: { target: 'es2022', jsx: 'automatic', jsxImportSource: '@stripes/dispatch' },
  resolve: {
    // Tests run against the source, so they need no build.
    alias: [
      { find: /^@stripes\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@stripes\/dispatch\/(.+)$/, replacement: `${packages}/dispatch/src/$1.ts` },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'standard',
          include: ['{packages,examples}/*/{src,test}/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
          exclude: ['**/test/legacy/**'],
        },
      },
      {
        extends: true,
        esbuild: { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } },
        test: {
          name: 'legacy decorators',
          include: [
            'packages/*/src/{intercepts,url-binding}.test.ts',
            'packages/dispatch/test/{annotations,beans,binding,controllers,guards,injection,stacks,wizard}.test.{ts,tsx}',
            'packages/dispatch/test/legacy/*.test.ts',
          ],
        },
      },
    ],
    // A hung test fails soon, unless long property tests were asked for.
    testTimeout: process.env.PROPERTY_RUNS ? 0 : 60_000,
    hookTimeout: 60_000,
    coverage: {
      include: ['packages/*/src/**/*.{ts,tsx}'],
      // The script of live forms is tested in Chromium, where this cannot see it.
      exclude: ['packages/dispatch/src/browser/**'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95 },
    },
  },
});
