import { once } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { resolveLimits } from '../limits.js';
import { echo, FORM, MULTIPART, plainRequest, serve } from '../../../test/echo-server.js';
import { discardBody } from './index.js';

const large = Buffer.alloc(24 * 1024 * 1024, 'a');
const sendAll = (socket, bytes) =>
  new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve())));
const closed = (stream) => new Promise((resolve) => (stream.closed ? resolve() : stream.once('close', resolve)));

describe('discardBody', () => {
  test.each([
    ['unread', FORM],
    ['partly read', MULTIPART],
  ])('lets a client that reads only after sending all receive the refusal of a body left %s', async (_, type) => {
    const headers = { ...type, 'content-length': `${large.length}`, connection: 'close' };
    const { socket, answer, request } = (await serve()).open(headers);
    await sendAll(socket.pause(), large);
    socket.resume();
    expect(await answer).toMatch(/^HTTP\/1.1 413/);
    await closed((await request).socket);
  });

  test('does so too when it is called only after the answer has been flushed', async () => {
    const { open } = await serve((request, response) => {
      response.end('early', () => discardBody(request, resolveLimits()));
    });
    const { socket, answer } = open({ 'content-length': `${large.length}`, connection: 'close' });
    await sendAll(socket.pause(), large);
    socket.resume();
    expect(await answer).toMatch(/early$/);
  });

  test('leaves the connection fit for the next request, which can close it', async () => {
    const { socket, answer, request } = (await serve()).open({ ...FORM, 'transfer-encoding': 'chunked' });
    socket.write(`${large.length.toString(16)}\r\n`);
    socket.write(large);
    socket.write('\r\n0\r\n\r\nGET / HTTP/1.1\r\nhost: test\r\nconnection: close\r\n\r\n');
    expect(await answer).toMatch(/^HTTP\/1.1 413.*HTTP\/1.1 200/s);
    await closed((await request).socket);
  });

  test.each(['keep-alive', 'close'])('cuts off a %s client that never stops sending', async (connection) => {
    const { open } = await serve(echo({ idleTimeoutMs: 200 }));
    const { socket, answer, request } = open({ ...FORM, 'content-length': '999999999999', connection });
    const sending = setInterval(() => socket.write('a'.repeat(1000)), 5);
    await closed((await request).socket);
    clearInterval(sending);
    expect(await answer).toMatch(/^HTTP\/1.1 413/);
  });

  test('clears its timer, which holds no process open, when the client leaves', async () => {
    const { socket, request } = (await serve((_, response) => response.end())).open({ 'content-length': '9' });
    const incoming = await request;
    await once(socket, 'data');
    const [set, clear] = [vi.spyOn(globalThis, 'setTimeout'), vi.spyOn(globalThis, 'clearTimeout')];
    discardBody(incoming, resolveLimits());
    const timer = set.mock.results[0].value;
    expect(timer.hasRef()).toBe(false);
    socket.destroy();
    await closed(incoming.socket);
    expect(clear.mock.calls.some(([cleared]) => cleared === timer)).toBe(true);
    vi.restoreAllMocks();
  });

  test('destroys a plain stream that always has more', async () => {
    function* endless() {
      for (;;) yield 'a';
    }
    const request = plainRequest(endless(), { 'transfer-encoding': 'chunked' });
    discardBody(request, resolveLimits({ idleTimeoutMs: 20 }));
    await closed(request);
    expect(request.readableEnded).toBe(false);
  });

  test('adds no listener to a request that has no body, or has been received', async () => {
    for (const length of [0, 3]) {
      const { socket, request } = (await serve(() => {})).open({ 'content-length': `${length}` });
      socket.write('a'.repeat(length));
      const incoming = await request;
      await vi.waitFor(() => expect(incoming.complete).toBe(true));
      discardBody(incoming, resolveLimits());
      expect(incoming.listenerCount('close') + incoming.listenerCount('data')).toBe(0);
    }
  });
});
