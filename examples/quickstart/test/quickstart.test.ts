import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';

let child;
let origin;
let output = '';

async function start() {
  const child = spawn(process.execPath, ['--import', 'tsx', 'src/main.ts'], {
    cwd: new URL('..', import.meta.url),
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  child.stdout.on('data', (chunk) => (output += chunk));
  const [greeting] = await once(child.stdout, 'data');
  return { child, origin: /http:\S+/.exec(greeting)[0] };
}

beforeAll(async () => {
  ({ child, origin } = await start());
});

afterAll(() => child.kill());

const post = (path, fields) =>
  fetch(origin + path, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });
const textAt = async (path, headers) => (await fetch(origin + path, { headers })).text();

test('every link and image of the home page works', async () => {
  const paths = Array.from((await textAt('/')).matchAll(/(?:href|src)="([^"]+)"/g), ([, path]) => path);
  expect(paths).toEqual(['/', '/logo', '/articles/show/clean-urls', '/calculator', '/reply']);
  for (const path of paths) expect((await fetch(origin + path)).status).toBe(200);
});

test('the logo is the file, and may be cached', async () => {
  const response = await fetch(`${origin}/logo`);
  expect(response.headers.get('cache-control')).toBe('public, max-age=86400');
  expect(Buffer.from(await response.arrayBuffer())).toEqual(
    await readFile(new URL('../src/logo.png', import.meta.url)),
  );
});

test('an article is found by the name in its URL, and the request is logged', async () => {
  expect(await textAt('/articles/show/events')).toContain('<h1>Events</h1>');
  expect((await fetch(`${origin}/articles/show/none`)).status).toBe(404);
  await vi.waitFor(() => expect(output).toContain('GET /articles/show/none view 404'));
});

test('the calculator adds, and refuses to divide by zero', async () => {
  expect(await (await post('/calculator', 'firstNumber=1,000&secondNumber=2.5&add=')).text()).toContain('is 1002.5.');
  const refused = await post('/calculator', 'firstNumber=1&secondNumber=0&divide=');
  expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining('divided by zero')]);
});

test('the reply card has German buttons, and remembers who pressed one', async () => {
  expect(await textAt('/reply', { 'accept-language': 'de' })).toContain('>Zusagen</button>');
  const { headers } = await post('/reply', { name: 'Ann', method: 'Zusagen' });
  const cookie = headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  expect(await textAt(headers.get('location'), { cookie })).toContain('See you there, Ann.');
  expect(await textAt('/reply', { cookie })).toContain('value="Ann"');
});

test('the reply card needs a name, except to cancel', async () => {
  expect((await post('/reply', { method: 'Decline' })).status).toBe(422);
  expect((await post('/reply', { method: 'Cancel' })).headers.get('location')).toBe('/');
});

test('a running request is finished though Ctrl-C arrives twice', async () => {
  const { child, origin } = await start();
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  const running = request(`${origin}/calculator`, {
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded', expect: '100-continue' },
  });
  await once(running, 'continue');

  child.kill('SIGINT');
  await vi.waitFor(() => expect(fetch(origin)).rejects.toThrow(), { timeout: 5000 });
  child.kill('SIGINT');
  const [response] = await once(running.end('firstNumber=1&secondNumber=2&add='), 'response');
  expect(await text(response)).toContain('is 3.');
  expect(await exited).toEqual([0, null]);
});
