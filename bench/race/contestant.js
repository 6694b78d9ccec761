import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';

const SERVER_CORE = '0';
const LOAD_CORE = '1';
const sources = new URL('./servers/', import.meta.url);
const built = new URL('../dist/', import.meta.url);

/** Compiles the servers, so that each runs as plain JavaScript with no loader in its process. */
export function compileServers() {
  mkdirSync(built, { recursive: true });
  for (const fileName of readdirSync(sources)) {
    const isNest = fileName === 'nest.ts';
    const compilerOptions = {
      target: 'ES2022',
      module: 'ES2022',
      jsx: 'react-jsx',
      experimentalDecorators: isNest,
      emitDecoratorMetadata: isNest,
    };
    const { outputText } = ts.transpileModule(readFileSync(new URL(fileName, sources), 'utf8'), {
      fileName,
      compilerOptions,
    });
    writeFileSync(new URL(fileName.replace(/\.tsx?$/, '.js'), built), outputText);
  }
}

/** Starts a server on its own core, and visits each of its other routes once, as real traffic would have. */
export async function startContestant(name, otherRoutes = 200) {
  const file = fileURLToPath(new URL(`${name}.js`, built));
  const env = { ...process.env, NODE_ENV: 'production', NODE_NO_WARNINGS: '1', OTHER_ROUTES: otherRoutes };
  const preload = name === 'stripes' ? [] : ['--import', new URL('./keep-ticks.js', import.meta.url).href];
  const child = spawn('taskset', ['-c', SERVER_CORE, process.execPath, ...preload, file], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => void child.kill();
  process.once('exit', stop);
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  assert.ok(line, `The ${name} server did not start.`);
  const { url, startUpMs } = JSON.parse(line);

  const send = ({ path, ...init }) => fetch(url + path, init);
  for (let index = 0; index < otherRoutes; index++) {
    const response = await send({ path: `/section${index}/${index % 2 ? 'items/3' : 'list'}` });
    assert.deepEqual(await response.json(), { other: true });
  }

  return {
    startUpMs,
    peakMemoryMiB: () => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    async stop() {
      process.off('exit', stop);
      stop();
      await once(child, 'exit');
    },
    /** Checks the server's answers to a workload, and gives the function that measures its requests a second. */
    async prepare(workload, { seconds = 1, connections = 64 } = {}) {
      const request = await workload.request(url);
      const response = await send(request);
      workload.check(response, await response.text());
      for (const bad of workload.refused ?? []) {
        const refusal = await send(bad);
        await refusal.text();
        assert.match(String(refusal.status), /^4/, `${name} accepted ${JSON.stringify(bad)}`);
      }
      return () => load(name, url, request, response.ok, { seconds, connections });
    },
  };
}

async function load(name, url, { path, method = 'GET', headers = {}, body }, expectsSuccess, { seconds, connections }) {
  const script = fileURLToPath(new URL(`${name}.lua`, built));
  writeFileSync(script, `wrk.method = "${method}"\n${body ? `wrk.body = "${body}"` : ''}\n`);
  const headerFlags = Object.entries(headers).flatMap(([header, value]) => ['-H', `${header}: ${value}`]);
  const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '10s', '-s', script, ...headerFlags];
  const { stdout } = await promisify(execFile)('taskset', ['-c', LOAD_CORE, 'wrk', ...flags, url + path]);
  assert.doesNotMatch(
    stdout,
    expectsSuccess ? /Socket errors|Non-2xx/ : /Socket errors/,
    `${name} failed under load:\n${stdout}`,
  );
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]);
}
