import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { Intercepts, JsonResolution, LifecycleStage } from '@stripes/dispatch';
import { serve } from '../serve.js';
import { BEANS, beanAt, endless } from './beans.js';
import { fastifyListener, rawClient, until, watchTemporaryFiles } from './mount.js';

/** Far longer than a test may take, so a close that waits for it fails. */
const NO_DEADLINE = { timeoutMs: Infinity };

function waitingApp() {
  const events = [];
  let release;
  const released = new Promise((resolve) => (release = resolve));

  @Intercepts(LifecycleStage.EventHandling)
  class Watcher {
    intercept(context) {
      return context.proceed();
    }

    destroy() {
      events.push('destroyed');
    }
  }
  const bean = beanAt('/wait', async () => {
    events.push('began');
    await released;
    events.push('finished');
    return new JsonResolution('done');
  });
  return { beans: [bean, Watcher], events, release, began: () => until(() => expect(events).toEqual(['began'])) };
}

describe('server.close()', () => {
  test('stops accepting, lets a running request finish, and then destroys the interceptors once', async () => {
    const { beans, events, release, began } = waitingApp();
    const { server, origin, get } = await serve(beans);
    const running = get('/wait');
    await began();
    const closing = Promise.all([server.close(NO_DEADLINE), server.close()]);
    const [refusal] = await once(rawClient(origin).socket, 'error');
    expect(refusal.code).toBe('ECONNREFUSED');
    await sleep(50);
    release();
    expect((await running).json).toBe('done');
    await closing;
    expect(events).toEqual(['began', 'finished', 'destroyed']);
  });

  test('does not wait for an idle or a never-used connection', async () => {
    const { server, origin } = await serve(BEANS);
    const [unused, idle] = [rawClient(origin), rawClient(origin, 'GET /echo')];
    await idle.answer();
    await server.close(NO_DEADLINE);
    await until(() => expect([unused.ended, idle.ended]).toEqual([true, true]));
  });

  test('serves a request that had begun to arrive, and closes its connection', async () => {
    const { server, origin, get } = await serve(BEANS);
    const client = rawClient(origin);
    await new Promise((sent) => client.socket.write('GET /echo HTTP/1.1\r\n', sent));
    await get('/echo');
    const closing = server.close(NO_DEADLINE);
    client.socket.write('host: app.test\r\n\r\n');
    expect((await client.answer()).status).toBe(200);
    expect(client.received).toContain('connection: close');
    await closing;
  });

  test('lets a slow client read all of a reply that has been ended', async () => {
    let answered = false;
    const bean = beanAt('/large', () => ((answered = true), new JsonResolution('x'.repeat(20_000_000))));
    const { server, origin } = await serve([bean]);
    const client = rawClient(origin, 'GET /large');
    client.socket.pause();
    await until(() => expect(answered).toBe(true));
    const closing = server.close(NO_DEADLINE);
    await sleep(50);
    await once(client.socket.resume(), 'end');
    expect((await client.answer()).text).toHaveLength(20_000_002);
    await closing;
  });

  test('cuts a handler that is still running at the deadline', async () => {
    const { beans, events, began } = waitingApp();
    const { server, get } = await serve(beans);
    const running = get('/wait').catch(() => 'cut');
    await began();
    await server.close({ timeoutMs: 50 });
    expect([await running, events]).toEqual(['cut', ['began', 'destroyed']]);
  });

  test('cleans up after the uploads and downloads that it cuts', async () => {
    const [source, temporaryFiles] = [endless(), watchTemporaryFiles()];
    const { server, origin } = await serve([...BEANS, beanAt('/endless', source.resolution)]);
    rawClient(origin, 'GET /endless').socket.pause();
    rawClient(
      origin,
      'POST /echo',
      'content-type: multipart/form-data; boundary=B',
      'content-length: 999',
    ).socket.write('--B\r\ncontent-disposition: form-data; name="files"; filename="a"\r\n\r\nthe start of a file');
    await until(() => expect([temporaryFiles().length, source.chunks > 0]).toEqual([1, true]));
    await server.close({ timeoutMs: 50 });
    await until(() => expect([temporaryFiles(), source.closed]).toEqual([[], true]));
  });
});

test('app.close() waits for a running Fetch request', async () => {
  const { beans, events, release, began } = waitingApp();
  const { app, get } = await serve(beans, {}, 'fetch');
  const running = get('/wait');
  await began();
  setTimeout(release, 50);
  await app.close(NO_DEADLINE);
  expect([(await running).json, events]).toEqual(['done', ['began', 'finished', 'destroyed']]);
});

test('listening on a port that is taken rejects, and the app serves on', async () => {
  const { app, origin, get } = await serve(BEANS);
  await expect(app.listen({ port: Number(new URL(origin).port) })).rejects.toMatchObject({ code: 'EADDRINUSE' });
  expect((await get('/echo')).status).toBe(200);
});

test.each([
  ['Express', (app) => express().use(app.handle)],
  ['Fastify', fastifyListener],
])('inside %s, a reply arrives though the server is closed in the same turn', async (_host, listener) => {
  const bean = beanAt('/', () => (queueMicrotask(() => server.close()), new JsonResolution('whole')));
  const { app } = await serve([bean], {}, 'fetch');
  const server = createServer(await listener(app)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  expect(await (await fetch(`http://127.0.0.1:${server.address().port}`)).json()).toBe('whole');
});

test('a reply still arrives when what follows its request is not HTTP', async () => {
  const { socket, answer } = rawClient((await serve([beanAt('/', () => new JsonResolution('whole'))])).origin);
  socket.write('GET / HTTP/1.1\r\nhost: a\r\n\r\n\0\0\0');
  expect(await answer()).toMatchObject({ status: 200, text: '"whole"' });
});
