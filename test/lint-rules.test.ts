import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
// The linted files do not exist, so the compiler could not give their types.
const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });

async function complaints(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

const forms = (specifier) => [
  `import '${specifier}';`,
  `export type { Thing } from '${specifier}';`,
  `export const later = import('${specifier}');`,
  `export type Thing = import('${specifier}').Thing;`,
];

describe('the folders of dispatch', () => {
  test.each([
    ['http/a.ts', '../binding/bind.js'],
    ['http/body/a.ts', '../../app/options.js'],
    ['beans/a.ts', '../lifecycle/run.js'],
    ['forms/a.ts', '../beans/plan.js'],
    ['beans/compile/a.ts', '../../request/exchange.js'],
    ['hosts/a.ts', '../app/options.js'],
    ['html/a.ts', '../index.js'],
    ['html/a.ts', '../testing.js'],
    ['html/a.ts', '../redis.js'],
    ['app/a.ts', '@stripes/dispatch'],
  ])('%s may not import %s', async (file, specifier) => {
    for (const code of forms(specifier)) {
      expect(await complaints(`packages/dispatch/src/${file}`, code), code).toContain('only from the folders before');
    }
  });

  test.each([
    ['binding/a.ts', '../http/limits.js'],
    ['html/forms/a.ts', '../../beans/plan.js'],
    ['http/a.ts', '../setup-error.js'],
    ['http/a.ts', '@stripes/crypto'],
  ])('%s may import %s', async (file, specifier) => {
    for (const code of forms(specifier)) expect(await complaints(`packages/dispatch/src/${file}`, code)).toBe('');
  });

  test('every folder has a place in the order', async () => {
    const entries = readdirSync(`${root}/packages/dispatch/src`, { withFileTypes: true });
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      expect(await complaints(`packages/dispatch/src/${name}/a.ts`, "import '../index.js';")).toContain(`${name}/ may`);
    }
  });
});

describe.each(['resolver', 'url-builder', 'crypto', 'streaming', 'interceptors'])('@stripes/%s', (name) => {
  test.each(['@stripes/dispatch', '@stripes/crypto', '../../streaming/src/index.js'])(
    'may not import %s',
    async (specifier) => {
      for (const code of forms(specifier)) {
        expect(await complaints(`packages/${name}/src/a.ts`, code), code).toContain('none imports another');
      }
    },
  );
});

test.each([
  'socket._httpMessage',
  "response['_closed']",
  'response.finished = true',
  'const { chunkedEncoding } = response',
  'socket.destroySoon()',
  'request._read(1)',
  'server.closeIdleConnections = () => {}',
  'executionAsyncResource()',
  'port.postMessage(undefined, [chunk.buffer])',
])('the source may not have %s', async (code) => {
  for (const name of ['dispatch', 'streaming']) {
    expect(await complaints(`packages/${name}/src/a.ts`, code)).toContain("Keep to Node's public API");
  }
});

test('a cycle of values is refused, and one of types is not', async () => {
  const file = 'packages/dispatch/src/binding/field.ts';
  expect(await complaints(file, "export { bind } from './bind.js';")).toMatch(/field.ts → bind.ts → .* → field.ts/);
  expect(await complaints(file, "export type { bind } from './bind.js';")).toBe('');
});
