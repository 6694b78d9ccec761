import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { transpile } from '../../scripts/lib/transpile.js';

const SERVER_CORE = '0';
const LOAD_CORE = '1';
const sources = fileURLToPath(new URL('./servers/', import.meta.url));
export const built = fileURLToPath(new URL('../dist/', import.meta.url));

/** Compiles the servers, so that each runs as plain JavaScript with no loader in its process. */
export function compileServers() {
  for (const name of readdirSync(sources)) {
    const isNest = name === 'nest.ts';
    transpile(join(sources, name), built, { experimentalDecorators: isNest, emitDecoratorMetadata: isNest });
  }
}

/** Starts a server on its own core, and visits each of its other routes once, as real traffic would have. */
export async function startContestant(name, otherRoutes = 200) {
  const file = join(built, `${name}.js`);
  const env = { ...process.env, NODE_ENV: 'production', NODE_NO_WARNINGS: '1', OTHER_ROUTES: otherRoutes };
  const child = spawn('taskset', ['-c', SERVER_CORE, process.execPath, file], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => void child.kill();
  process.once('exit', stop);
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  assert.ok(line, `The ${name} server did not start.`);
  const { url, startUpMs } = JSON.parse(line);

  for (let index = 0; index < otherRoutes; index++) {
    const response = await fetch(`${url}/section${index}/${index % 2 ? 'items/3' : 'list'}`);
    assert.deepEqual(await response.json(), { other: true });
  }

  return {
    name,
    url,
    startUpMs,
    peakMemoryMiB: () => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    async stop() {
      process.off('exit', stop);
      stop();
      await once(child, 'exit');
    },
    /** Puts the server under load from the other core, and gives what wrk prints. */
    async wrk({ seconds = 1, connections = 64 }, ...args) {
      const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '10s', ...args];
      const { stdout } = await promisify(execFile)('taskset', ['-c', LOAD_CORE, 'wrk', ...flags]);
      assert.doesNotMatch(stdout, /Socket errors/, `${name} failed under load:\n${stdout}`);
      return stdout;
    },
  };
}
