import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

const TIMEOUT_MS = 60_000;

/** Starts the app of docs/getting-started.md with these arguments to Node, uses its form, and stops it. */
export async function visitBooking(cwd, ...args) {
  const env = { ...process.env, PORT: '0' };
  const server = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'], timeout: TIMEOUT_MS });
  const exited = once(server, 'exit');
  try {
    await book(await printedUrl(server));
  } finally {
    server.kill();
    await exited;
  }
}

export async function printedUrl(server) {
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) return url;
  }
  throw new Error(`${server.spawnargs.join(' ')} ended without printing its URL.`);
}

async function book(url) {
  const page = await (await fetch(url)).text();
  const seal = /name="_form" value="([^"]+)"/.exec(page)?.[1];
  assert.ok(seal, `The page has no form:\n${page}`);

  const post = (guests) => {
    const body = new URLSearchParams({ _form: seal, name: 'Ada', guests, book: '' });
    return fetch(url, { method: 'POST', body, headers: { accept: 'text/html' }, redirect: 'manual' });
  };

  const refused = await post('20');
  assert.equal(refused.status, 422);
  assert.match(await refused.text(), /Guests must be at most 8\..*value="20"/s);

  const accepted = await post('4');
  assert.equal(accepted.status, 303);
  const cookie = accepted.headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
  const next = await fetch(new URL(accepted.headers.get('location'), url), { headers: { cookie } });
  assert.match(await next.text(), /Booked for Ada, a party of 4\./);
}
