import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'tsup';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  FROM_SOURCE,
  ROOT,
  eventually,
  pageSource,
  project,
  servedAt,
  startNode,
  textAt,
  writeFiles,
} from './command.js';

vi.setConfig({ testTimeout: 120_000 });

const PACKAGE = join(ROOT, 'packages/dispatch');
const BIN = 'node_modules/@stripes/dispatch/bin/stripes.js';
const manifest = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));

test('runs from its source', async () => {
  const run = startNode(
    [...FROM_SOURCE, 'routes', 'src/actions', '--config', 'src/config.ts'],
    join(ROOT, 'examples/quickstart'),
  );
  expect([await run.closed, run.err]).toEqual([0, '']);
  expect(run.out).toMatch(/^\/calculator +CalculatorAction +divide +POST +RequestLog$/m);
});

// `--import tsx` would hide a fault in how the command itself brings in tsx, so these bundle a copy of their own.
describe('installed in a project', () => {
  let bundle;
  beforeAll(async () => {
    bundle = mkdtempSync(join(tmpdir(), 'stripes-bundle-'));
    await build({
      config: false,
      silent: true,
      entry: ['index', 'jsx-runtime', 'cli'].map((name) => join(PACKAGE, `src/${name}.ts`).replaceAll('\\', '/')),
      outDir: join(bundle, 'dist'),
      outExtension: () => ({ js: '.js' }),
      format: 'esm',
      target: 'es2022',
      tsconfig: join(ROOT, 'tsconfig.base.json'),
      noExternal: [/^@stripes\//],
      external: [/^tsx/, ...libraries()],
    });
    cpSync(join(PACKAGE, 'bin'), join(bundle, 'bin'), { recursive: true });
    writeFiles(bundle, { 'package.json': manifest });
  });
  afterAll(() => rmSync(bundle, { recursive: true }));

  function libraries() {
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    return Object.keys(dependencies).filter((name) => !name.startsWith('@stripes/'));
  }

  function install(files, { tsx = true, prefix = undefined } = {}) {
    const folder = project({ 'package.json': { type: 'module' }, ...files }, prefix);
    cpSync(bundle, join(folder, 'node_modules/@stripes/dispatch'), { recursive: true });
    for (const name of [...libraries(), ...(tsx ? ['tsx'] : [])]) {
      mkdirSync(join(folder, 'node_modules', name, '..'), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
    }
    return { folder, stripes: (...args) => startNode([BIN, ...args], folder) };
  }

  const ALIASED = {
    'tsconfig.json': { compilerOptions: { target: 'ESNext', paths: { '~/*': ['./lib/*'] } }, include: ['elsewhere'] },
    'lib/word.tsx': `import { Link } from '@stripes/dispatch';
      import { PageAction } from '../actions/other.js';
      export const word = <Link to={PageAction}>Hello</Link>;`,
    'actions/other.tsx': pageSource('/other', 'Other'),
    'actions/page.tsx': `import { word } from '~/word.js';${pageSource('/', '{word}')}`,
  };
  const BARE = {
    'lib/word.tsx': ALIASED['lib/word.tsx'],
    'actions/other.tsx': ALIASED['actions/other.tsx'],
    'actions/page.tsx': `import { word } from '../lib/word.js';${pageSource('/', '{word}')}`,
  };

  test.each([
    ['module', 'no tsconfig', BARE, '.hidden-'],
    ['commonjs', 'no tsconfig', BARE, undefined],
    ['module', 'a tsconfig that has aliases and no JSX settings', ALIASED, undefined],
    ['commonjs', 'a tsconfig that has aliases and no JSX settings', ALIASED, undefined],
  ])('serves TSX in a %s project with %s', async (type, _, files, prefix) => {
    const config = "const basePath: string = '/app'; export default { basePath };";
    const { stripes } = install({ ...files, 'package.json': { type }, 'config.ts': config }, { prefix });
    const run = stripes('serve', 'actions', '--port', '0', '--config', 'config.ts');
    const url = await servedAt(run);
    expect([new URL(url).pathname, await textAt(url), run.err]).toEqual([
      '/app',
      '<p><a href="/app/other">Hello</a></p>',
      '',
    ]);
  });

  test('serves compiled JavaScript without tsx, and asks for tsx only where it is needed', async () => {
    const { folder, stripes } = install({ 'src/page.tsx': pageSource('/', 'Plain') }, { tsx: false, prefix: 'plain-' });
    const refused = stripes('serve', 'src');
    expect(await refused.closed).toBe(2);
    expect(refused.err).toMatch(/^STRIPES_TSX_MISSING: .*page\.tsx.*npm install tsx.*\n$/);

    const { transformWithEsbuild } = await import('vite');
    const options = { target: 'es2022', jsx: 'automatic', jsxImportSource: '@stripes/dispatch' };
    const { code } = await transformWithEsbuild(pageSource('/', 'Plain'), 'page.tsx', options);
    writeFiles(folder, { 'dist/page.js': code, 'dist/page.d.ts': '' });
    expect(await textAt(await servedAt(stripes('serve', 'dist', '--port', '0')))).toBe('<p>Plain</p>');
  });

  /** It answers only once the server has stopped accepting, and leaves a timer that would keep Node alive. */
  const SLOW = `
    import { connect } from 'node:net';
    import { ActionBean, DefaultHandler, JsonResolution, UrlBinding } from '@stripes/dispatch';
    setInterval(() => {}, 1000);
    const accepts = (port) => new Promise((resolve) => {
      const socket = connect(port, '127.0.0.1', () => resolve(!!socket.destroy())).on('error', () => resolve(false));
    });
    @UrlBinding('/')
    export class SlowAction extends ActionBean {
      @DefaultHandler() async view() {
        console.log('Begun');
        while (await accepts(this.context.request.socket.localPort)) await new Promise((go) => setTimeout(go, 20));
        return new JsonResolution('Finished');
      }
    }`;

  test.skipIf(process.platform === 'win32').each([
    ['SIGTERM', [], 0],
    ['SIGINT', [], 0],
    ['SIGTERM', ['--watch'], 0],
    ['SIGINT', ['--watch'], 0],
    ['SIGKILL', ['--watch'], 'SIGKILL'],
  ])('finishes a running request and leaves no process after %s with %j', async (signal, flags, end) => {
    const run = install({ 'actions/slow.ts': SLOW }).stripes('serve', 'actions', '--port', '0', ...flags);
    const answer = textAt(await servedAt(run));
    await eventually(() => expect(run.out).toContain('Begun'));
    run.child.kill(signal);
    expect([await answer, await run.closed, run.err]).toEqual(['"Finished"', end, '']);
  });

  test('serves each edit under --watch, and outlives one that does not compile', async () => {
    const { folder, stripes } = install({ 'actions/page.tsx': pageSource('/', 'One') });
    const run = stripes('serve', 'actions', '--port', '0', '--watch');
    expect(await textAt(await servedAt(run))).toBe('<p>One</p>');
    writeFiles(folder, { 'actions/page.tsx': 'export class {' });
    await eventually(() => expect(run.err).toMatch(/page\.tsx[^]*Waiting for a change/));
    writeFiles(folder, { 'actions/page.tsx': pageSource('/', 'Two') });
    expect(await textAt(await servedAt(run, 2))).toBe('<p>Two</p>');
  });
});
