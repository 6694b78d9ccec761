// Makes a new app from the built packages, and uses it with the tools that people have. It needs Chromium.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { printedUrl } from './install/visit-booking.js';
import { examplesOf } from './lib/markdown.js';
import { root } from './lib/packages.js';
import { run, temporaryFolder, writeFiles } from './lib/run.js';
import { installRuntime } from './lib/runtimes.js';

const STRIPES = 'node_modules/@stripes/dispatch/bin/stripes.js';
const NPM_INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];

const pristine = temporaryFolder();
run(root, 'npm', 'run', 'new', '--', pristine);

function copyOfStarter() {
  const folder = temporaryFolder();
  cpSync(pristine, folder, { recursive: true });
  return folder;
}

async function serving(folder, args, use) {
  const env = { ...process.env, PORT: String(await freePort()) };
  const server = spawn(process.execPath, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 120_000,
  });
  const exited = once(server, 'exit');
  try {
    const url = await printedUrl(server);
    server.stdout.resume();
    await use(url);
  } finally {
    server.kill();
    await exited;
  }
}

/** Not port 0, which would be another after each restart. */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const app = copyOfStarter();
run(app, ...NPM_INSTALL);
run(app, 'npm', 'test');
run(app, 'npm', 'run', 'build');
// Its copy of the framework can make a new app in turn.
const second = temporaryFolder();
run(app, process.execPath, STRIPES, 'new', second);
run(second, ...NPM_INSTALL);
run(second, 'npm', 'test');
console.log('The starter installs with npm, passes its test and builds.');

const executablePath = process.env.CHROMIUM_PATH || run(root, 'sh', '-c', 'command -v chromium').trim();
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
});
try {
  const dev = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'))
    .scripts.dev.split(' ')
    .slice(1);
  await serving(app, [STRIPES, ...dev], async (url) => {
    const [tab, idle] = [await browser.newPage(), await browser.newPage({ javaScriptEnabled: false })];
    for (const page of [tab, idle]) await page.goto(url);
    await tab.getByLabel('Price').fill('2.50');
    await tab.getByRole('button', { name: 'Add a line' }).click();
    await tab.getByText('Total: 2.50').waitFor();
    appendFileSync(join(app, 'assets/app.css'), 'h1 { color: red }');
    await tab.waitForFunction(
      'getComputedStyle(document.querySelector("h1") ?? document.documentElement).color === "rgb(255, 0, 0)"',
    );
    for (const [label, text] of Object.entries({ Customer: 'Ada', Item: 'Tea', Price: '3' }))
      await idle.getByLabel(label).fill(text);
    await idle.getByRole('button', { name: 'Save' }).click();
    await idle.getByText('Received an invoice of 3.00 for Ada.').waitFor();
  });
} finally {
  await browser.close();
}
console.log('A change reloads the browser, and a form from before the restart still saves.');

writeFiles(app, examplesOf(join(root, 'docs/guides/bundling.md')));
run(app, ...NPM_INSTALL, 'esbuild');
run(app, 'npx', '--no', 'tsx', 'bundle.ts');
const deployed = temporaryFolder();
for (const name of ['out', 'assets']) cpSync(join(app, name), join(deployed, name), { recursive: true });
await serving(deployed, ['out/main.mjs'], async (url) => {
  const body = new FormData();
  for (const [name, text] of Object.entries({
    save: '',
    customer: 'Ada',
    'lines[0].item': 'Tea',
    'lines[0].quantity': '1',
    'lines[0].price': '3',
  }))
    body.set(name, text);
  assert.equal((await fetch(url, { method: 'POST', body, redirect: 'manual' })).status, 303);
});
console.log("The manual's bundle takes a multipart form, with no node_modules.");

// These tools need a newer Node than the oldest that we support.
process.env.PATH = `${dirname(installRuntime('node@26'))}:${process.env.PATH}`;
const registry = run(root, 'npm', 'config', 'get', 'registry').trim();
Object.assign(process.env, {
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  pnpm_config_registry: registry,
});
for (const [name, spec] of Object.entries({ pnpm: 'pnpm@12', yarn: '@yarnpkg/cli-dist@4' })) {
  const folder = copyOfStarter();
  for (const args of [['install'], ['run', 'test'], ['run', 'build']])
    run(folder, 'npx', '--yes', `--package=${spec}`, '--', name, ...args);
  console.log(`The starter works with ${name}.`);
}

writeFiles(app, [
  ...examplesOf(join(root, 'docs/testing.md')).filter(({ path }) => path === 'vitest.config.ts'),
  {
    path: 'test/scan.spec.ts',
    text: `import { createApp } from '@stripes/dispatch';
      import { expect, test } from 'vitest';
      import config from '../src/config.js';
      test('scan', async () => {
        const app = await createApp({ ...config, scan: [new URL('../src/actions', import.meta.url)] });
        expect(await (await app.fetch(new Request('http://app.test/'))).text()).toContain('lines[0].price');
      });`,
  },
]);
for (const specs of [
  ['vite@7', 'vitest@4'],
  ['vite@8', 'vitest@5'],
]) {
  run(app, ...NPM_INSTALL, ...specs);
  run(app, 'npx', '--no', '--', 'vitest', 'run', 'scan.spec');
  console.log(`The plugin works with ${specs.join(' and ')}.`);
}

run(app, ...NPM_INSTALL, 'typescript@7', 'zod');
for (const file of ['typos.test-d.tsx', 'field-names.test-d.tsx', 'live/rows.test-d.tsx'])
  cpSync(join(root, 'packages/dispatch/test', file), join(app, 'src/type-tests', file));
for (const mode of [[], ['--experimentalDecorators']])
  run(app, 'npx', '--no', '--', 'tsc', '--noEmit', '--skipLibCheck', 'false', ...mode);
console.log('The public types pass their tests under TypeScript 7, with both kinds of decorators.');

writeFiles(app, [
  {
    path: 'plain/beans/a.ts',
    text: "import { DontAutoLoad } from '@stripes/dispatch';\n@DontAutoLoad() export class A {}",
  },
  {
    path: 'plain/main.ts',
    text: "import { createApp } from '@stripes/dispatch';\nawait createApp({ scan: [new URL('./beans', import.meta.url)] });",
  },
]);
assert.match(
  spawnSync('node', ['plain/main.ts'], { cwd: app, encoding: 'utf8' }).stderr,
  /Run with a TypeScript loader/,
);
console.log('Node 26 without a loader is told to use one.');
