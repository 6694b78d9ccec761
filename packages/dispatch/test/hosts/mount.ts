import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { onTestFinished, vi } from 'vitest';
import { serve, visitor } from '../serve.js';

export const FORM = 'content-type: application/x-www-form-urlencoded';

/** Serves a `node:http` listener for one test, and gives its origin. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Starts an app inside a host. `build(app)` gives the host's `node:http` listener. */
export async function mount(beans, options, build) {
  const { app, logs } = await serve(beans, options, 'fetch');
  const origin = await listen(await build(app));
  return { app, logs, origin, ...visitor(origin) };
}

export const honoListener = (hono) => getRequestListener(hono.fetch, { overrideGlobalObjects: false });

export async function fastifyListener(app, addRoutes = (fastify) => fastify) {
  const fastify = Fastify();
  addRoutes(fastify);
  fastify.addHook('onRequest', (request, reply, done) => app.handle(request.raw, reply.raw, done));
  await fastify.ready();
  return fastify.routing;
}

const INSIDE = {
  express: (app) => express().use(app.handle),
  fastify: (app) => fastifyListener(app),
  hono: (app) => honoListener(new Hono().all('*', (context) => app.fetch(context.req.raw))),
};

/** Like `serve`, and also inside Express, Fastify or Hono. */
export const serveOn = (host, beans, options = {}) =>
  host in INSIDE ? mount(beans, options, INSIDE[host]) : serve(beans, options, host);

/** A connection that sends exactly what it is told to. `answer()` waits for one whole response. */
export function rawClient(origin, ...lines) {
  const socket = connect({ port: Number(new URL(origin).port), host: '127.0.0.1', allowHalfOpen: true, noDelay: true });
  onTestFinished(() => void socket.destroy());
  const client = { socket, received: '', error: undefined, ended: false, answer };
  socket.on('data', (chunk) => (client.received += chunk.toString('latin1')));
  socket.on('error', (error) => (client.error = error));
  for (const event of ['end', 'close']) socket.on(event, () => (client.ended = true));
  if (lines.length > 0)
    socket.write([`${lines[0]} HTTP/1.1`, 'host: app.test', ...lines.slice(1), '\r\n'].join('\r\n'));

  function answer() {
    return until(() => {
      const [, status, head, text] = /HTTP\/1\.1 ([2-5]\d\d)(.*?)\r\n\r\n(.*)/s.exec(client.received);
      if (text.length < Number(/content-length: (\d+)/i.exec(head)?.[1])) throw new Error('The answer is cut.');
      return { status: Number(status), location: /location: (.*)/i.exec(head)?.[1], text };
    });
  }
  return client;
}

export const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

/** Sends this test's uploads to a folder of their own, and gives a function that lists it. */
export function watchTemporaryFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'stripes-test-'));
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });
  return () => readdirSync(folder);
}
