import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { runCommand } from '../src/cli/run-command.js';
import { eventually, project, servedAt, textAt, writeFiles } from './command.js';

// Vitest compiles what this process imports, so tsx is only watched here. command-process.test.ts uses the real one.
const tsx = vi.hoisted(() => ({ settings: [] }));
vi.mock('tsx/cjs/api', () => ({ register: () => undefined }));
vi.mock('tsx/esm/api', async () => {
  const { readFileSync } = await import('node:fs');
  return { register: ({ tsconfig }) => tsx.settings.push(JSON.parse(readFileSync(tsconfig, 'utf8'))) };
});

afterEach(() => vi.unstubAllEnvs());

function start(args, self = []) {
  const run = { out: '', err: '' };
  const stopped = new Promise((resolve) => (run.stop = resolve));
  run.code = runCommand(args, {
    print: (text) => (run.out += `${text}\n`),
    complain: (text) => (run.err += `${text}\n`),
    untilStopped: () => stopped,
    self,
  });
  onTestFinished(async () => void (await Promise.all([run.stop(), run.code])));
  return run;
}

async function finish(...args) {
  const run = start(args);
  return { code: await run.code, out: run.out, err: run.err };
}

const SHOP = {
  'actions/shop.ts': `
    import { ActionBean, DefaultHandler, HandlesEvent, InterceptorRef, JsonResolution, UrlBinding } from '@stripes/dispatch';
    import { BasicLookupDispatchController, Controller, DispatchMethod } from '@stripes/dispatch/controllers';
    @UrlBinding('/items/{id}', { name: 'item' })
    export class ItemAction extends ActionBean {
      @DefaultHandler() view() { return new JsonResolution(this.context.translate('buy')); }
      @HandlesEvent({ name: 'crash', methods: ['GET'] }) fail() { throw new Error('A secret cause'); }
    }
    @UrlBinding('/cart') @Controller(BasicLookupDispatchController)
    export class CartAction extends ActionBean {
      preBind() {} execute() {} cancel() {}
      @DispatchMethod({ key: 'buy' }) @InterceptorRef('login') buy() {}
    }`,
  'config.ts': `
    import { Intercepts } from '@stripes/dispatch';
    @Intercepts('EventHandling')
    class Pass {
      init() { globalThis.lives?.push('init'); }
      destroy() { globalThis.lives?.push('destroy'); }
      intercept(context) { globalThis.lives?.push('intercept'); return context.proceed(); }
    }
    export default {
      basePath: '/shop', messages: { en: { buy: 'Buy' } }, logger: { warn() {}, error() {} },
      interceptors: { audit: Pass, login: Pass },
      stacks: { defaultStack: [{ ref: 'audit', params: { excludeMethods: 'view, execute' } }] },
    };`,
};

function shop(files = {}) {
  const folder = project({ ...SHOP, ...files }, 'shop-');
  const lives = [];
  vi.stubGlobal('lives', lives);
  onTestFinished(() => void vi.unstubAllGlobals());
  return { folder, lives, args: [join(folder, 'actions'), '--config', join(folder, 'config.ts')] };
}

test.each([['--help'], ['serve', '-h']])('prints help for %s', async (...args) => {
  expect(await finish(...args)).toEqual({ code: 0, out: expect.stringContaining('stripes routes <folder>'), err: '' });
});

test.each([
  [[], 'Name a command'],
  [['start', '.'], 'no command "start"'],
  [['serve'], 'Name one folder'],
  [['serve', '.', '..'], 'Name one folder'],
  [['serve', 'no/such'], 'no folder'],
  [['routes', 'package.json'], 'no folder'],
  [['serve', '.', '--prot', '1'], "'--prot'"],
  [['serve', '.', '--port'], '--port'],
  [['serve', '.', '--port', '-1'], '--port'],
  [['serve', '.', '--port', '80a'], 'port "80a"'],
  [['serve', '.', '--port', '65536'], 'port "65536"'],
  [['serve', '.', '--host', ''], '--host is empty'],
  [['routes', '.', '--watch'], '"routes" has no option --watch'],
  [['routes', '.', '--config', 'nope.ts'], 'no file'],
])('answers %j with one line and exit code 2', async (args, text) => {
  const { code, out, err } = await finish(...args);
  expect([code, out, err]).toEqual([2, '', expect.stringContaining(text)]);
  expect(err).toMatch(/^STRIPES_INVALID_(COMMAND|CONFIG): .*\n$/);
});

describe('routes', () => {
  test('prints each event with the interceptors that run for it, and starts none', async () => {
    const { args, lives } = shop();
    const { code, out, err } = await finish('routes', ...args);
    expect([code, err, lives]).toEqual([0, '', []]);
    expect(out.trimEnd().split('\n')).toEqual([
      'URL               CLASS       EVENT              METHODS        INTERCEPTORS',
      '/shop/cart        CartAction  execute (default)  GET HEAD POST  -',
      '/shop/cart        CartAction  buy                POST           audit, login',
      '/shop/cart        CartAction  cancel             POST           audit',
      '/shop/items/{id}  ItemAction  view (default)     GET HEAD POST  -',
      '/shop/items/{id}  ItemAction  fail as crash      GET HEAD       audit',
    ]);
  });

  test('prints JSON', async () => {
    expect(JSON.parse((await finish('routes', ...shop().args, '--json')).out)[1]).toEqual({
      url: '/shop/items/{id}',
      name: 'item',
      class: 'ItemAction',
      events: [
        { event: 'view', name: 'view', default: true, methods: ['GET', 'HEAD', 'POST'], interceptors: [] },
        { event: 'fail', name: 'crash', default: false, methods: ['GET', 'HEAD'], interceptors: ['audit'] },
      ],
    });
  });

  test("hands tsx the project's tsconfig over the defaults, and leaves the environment as it was", async () => {
    const { args, folder } = shop({ 'tsconfig.json': {} });
    await finish('routes', ...args);
    expect(tsx.settings.at(-1).extends.slice(1)).toEqual([join(folder, 'tsconfig.json')]);
    expect(process.env.TSX_TSCONFIG_PATH).toBeUndefined();
  });

  test.each([
    [{ 'config.ts': 'export const options = {};' }, 2, /^STRIPES_INVALID_CONFIG: .*\n$/],
    [{ 'config.ts': 'export default {};' }, 1, /^STRIPES_MISSING_LABEL: .*\n$/],
    [{ 'config.ts': 'throw new Error("No database");' }, 1, /No database\n.*config\.ts/],
    [{ 'actions/bad.ts': 'throw new Error("No database");' }, 1, /^STRIPES_.*bad\.ts[^]*No database\n.*bad\.ts/],
  ])('reports the fault in %j', async (files, code, message) => {
    expect(await finish('routes', ...shop(files).args)).toEqual({ code, out: '', err: expect.stringMatching(message) });
  });
});

describe('serve', () => {
  test('serves with the config, and destroys the interceptors when stopped', async () => {
    const { args, lives } = shop();
    vi.stubEnv('PORT', '0');
    const run = start(['serve', ...args]);
    const url = await servedAt(run);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/shop$/);
    expect(await textAt(`${url}/items/1`)).toBe('"Buy"');
    expect(await textAt(`${url}/items/1?crash`)).not.toContain('A secret cause');
    run.stop();
    expect([await run.code, lives.at(-1)]).toEqual([0, 'destroy']);
  });

  test('shows the cause of an error with --dev', async () => {
    const url = await servedAt(start(['serve', ...shop().args, '--port', '0', '--dev']));
    expect(await textAt(`${url}/items/1?crash`)).toContain('A secret cause');
  });

  test('names a port that is in use, and closes the app', async () => {
    const taken = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void taken.close());
    await once(taken, 'listening');
    const { args, lives } = shop();
    const { code, err } = await finish('serve', ...args, '--port', String(taken.address().port));
    expect([code, lives.at(-1)]).toEqual([2, 'destroy']);
    expect(err).toMatch(/^STRIPES_CANNOT_LISTEN: Port \d+ on 127.0.0.1 is in use.*\n$/);
  });
});

describe('serve --watch', () => {
  /** The watcher's child is a script that notes its life, and fails as `exit.js` says. */
  function watching(exit = '') {
    const folder = project({
      'package.json': {},
      'actions/a.js': '',
      'exit.js': exit,
      'child.js': `
        const note = (text) => require('fs').appendFileSync(__dirname + '/life.log', text + '\\n');
        require('./exit.js');
        process.on('disconnect', () => note('stop'));
        note('start ' + process.argv.slice(4).join(' '));`,
    });
    const run = start(['serve', join(folder, 'actions'), '--watch', '--dev', '--port=0'], [join(folder, 'child.js')]);
    const life = async () => (await import('node:fs/promises')).readFile(join(folder, 'life.log'), 'utf8');
    const started = (count) => eventually(async () => expect((await life()).match(/start/g)).toHaveLength(count));
    return { folder, run, life, started };
  }

  test('stops the old server before each new one, for a source that is changed, added or removed', async () => {
    const { folder, run, life, started } = watching();
    await started(1);
    writeFiles(folder, { 'actions/a.js': '//', 'data.json': '{}', 'node_modules/x/index.js': '' });
    await started(2);
    writeFiles(folder, { 'lib/deep/layout.tsx': '' });
    await started(3);
    rmSync(join(folder, 'lib'), { recursive: true });
    await started(4);
    run.stop();
    expect(await run.code).toBe(0);
    expect(await life()).toBe('start --port=0 --host=127.0.0.1 --dev\nstop\n'.repeat(4));
  });

  test('waits for a change after a fault in the app', async () => {
    const { folder, run, started } = watching('process.exit(1)');
    await eventually(() => expect(run.err).toBe('Waiting for a change\n'));
    writeFiles(folder, { 'exit.js': '' });
    await started(1);
  });

  test('gives up when the command itself is at fault', async () => {
    expect(await watching('process.exit(2)').run.code).toBe(2);
  });
});

test('new refuses a folder that is not empty, and leaves it alone', async () => {
  const complaints = [];
  const folder = fileURLToPath(new URL('./fixtures', import.meta.url));
  const before = readdirSync(folder);
  expect(await runCommand(['new', folder], { complain: (text) => complaints.push(text) })).toBe(2);
  expect([complaints, readdirSync(folder)]).toEqual([[expect.stringContaining('is not an empty folder')], before]);
});
