// Runs one small app from the built packages on each runtime that the test suite does not run on, and visits it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from './lib/packages.js';
import { run } from './lib/run.js';
import { installRuntime } from './lib/runtimes.js';
import { transpile } from './lib/transpile.js';
import { visit } from './runtimes/visit.js';

const RUNTIMES = { 'node@22': [], 'node@24': [], 'bun@1.5': [], 'deno@2.9': ['run', '--allow-all'] };

// Inside the checkout, so that the app finds the packages.
const folder = join(root, 'scripts/runtimes/dist');
transpile(join(root, 'scripts/runtimes/app.tsx'), folder);
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

for (const [spec, args] of Object.entries(RUNTIMES)) {
  const program = installRuntime(spec);
  const child = spawn(program, [...args, 'app.js'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    assert.ok(line, `The app did not start on ${spec}.`);
    const origins = JSON.parse(line);
    for (const origin of Object.values(origins)) await visit(origin);
    child.kill();
    assert.deepEqual(await once(child, 'exit', { signal: AbortSignal.timeout(5000) }), [0, null]);
    const version = /\d[\d.]+/.exec(run(root, program, '--version'));
    console.log(`${spec} (${version}) passes by ${Object.keys(origins).join(' and ')}, and shuts down.`);
  } finally {
    child.kill('SIGKILL');
  }
}
