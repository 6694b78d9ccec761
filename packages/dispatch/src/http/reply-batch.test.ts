import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ActionBean, DefaultHandler, JsonResolution, UrlBinding } from '@stripes/dispatch';
import { serve } from '../../test/serve.js';
import { endInBatch } from './reply-batch.js';

const BODIES = ['', 'plain', 'Zażółć 報告 😀', 'x'.repeat(8_000_000)];
const request = (path, method = 'GET', connection = 'close') =>
  `${method} ${path} HTTP/1.1\r\nhost: a\r\nconnection: ${connection}\r\n\r\n`;

/** Serves `/0`, `/1` and so on with the bodies above, each ended by `end`. */
async function listen(end) {
  const server = createServer((incoming, response) => {
    const body = BODIES[incoming.url.slice(1)];
    response.sendDate = false;
    end(response.writeHead(200, { 'content-length': Buffer.byteLength(body) }), body, 'utf8');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

function exchange(port, sent, how = 'write') {
  const socket = connect(port, '127.0.0.1');
  socket[how](sent);
  return text(socket);
}

test.each([
  ...BODIES.map((_body, index) => [`body ${index}`, request(`/${index}`)]),
  ['HEAD', request('/1', 'HEAD')],
  ['HTTP/1.0', 'GET /2 HTTP/1.0\r\n\r\n'],
  ['pipelined requests', request('/1', 'GET', 'keep-alive') + request('/3', 'GET', 'keep-alive') + request('/2')],
  ['a client that closes its side at once', request('/2', 'GET', 'keep-alive'), 'end'],
])('sends the same bytes as a plain end for %s', async (_title, sent, how) => {
  const plain = await exchange(await listen((response, ...body) => response.end(...body)), sent, how);
  const batched = await exchange(await listen(endInBatch), sent, how);
  expect(plain).toMatch(/^HTTP\/1.1 200/);
  expect(batched.length).toBe(plain.length);
  expect(batched === plain).toBe(true);
});

test('gives each of many clients its own reply', async () => {
  const port = await listen(endInBatch);
  const replies = await Promise.all(
    Array.from({ length: 60 }, (_, client) => exchange(port, request(`/${client % 3}`))),
  );
  expect(replies.map((reply) => reply.split('\r\n\r\n')[1])).toEqual(replies.map((_, client) => BODIES[client % 3]));
});

test('behaves as an ended response while it waits, and finishes once', async () => {
  const seen = [];
  const port = await listen((response, ...body) => {
    response.on('error', (error) => seen.push(error.code)).on('finish', () => seen.push('finish'));
    endInBatch(response, ...body);
    seen.push({ ended: response.writableEnded, finished: response.writableFinished });
    response.write('more');
    response.end();
  });
  expect(await exchange(port, request('/1'))).toMatch(/\r\n\r\nplain$/);
  expect(seen).toEqual([{ ended: true, finished: false }, 'ERR_STREAM_WRITE_AFTER_END', 'finish']);
});

test('leaves a response that middleware has wrapped to its wrapper', async () => {
  const port = await listen((response, ...body) => {
    const end = response.end.bind(response);
    response.end = (written) => end(written.toUpperCase());
    endInBatch(response, ...body);
  });
  expect(await exchange(port, request('/1'))).toMatch(/\r\n\r\nPLAIN$/);
});

test('does not keep a reply waiting through more than one slow handler', async () => {
  let clockMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => clockMs);
  onTestFinished(() => clock.mockRestore());
  const waiting = [];
  const written = [];
  const port = await listen((response) => {
    if (waiting.push(response) < 3) return;
    for (const each of waiting) {
      clockMs += 50;
      endInBatch(each, 'plain', 'utf8');
      written.push(waiting[0].socket.writableLength === 0);
    }
  });
  await Promise.all([1, 2, 3].map(() => exchange(port, request('/1'))));
  expect(written).toEqual([false, true, true]);
});

test('finishes each response in the asynchronous context that ended it', async () => {
  const storage = new AsyncLocalStorage();
  const waiting = [];
  const seen = [];
  const port = await listen((response) => {
    if (waiting.push(response) < 3) return;
    for (const [index, each] of waiting.entries()) {
      each.on('finish', () => (seen[index] = storage.getStore()));
      storage.run(index, endInBatch, each, 'plain', 'utf8');
    }
  });
  await Promise.all([1, 2, 3].map(() => exchange(port, request('/1'))));
  expect(seen).toEqual([0, 1, 2]);
});

test('still sends a reply when what follows its request is not HTTP', async () => {
  @UrlBinding('/')
  class HomeAction extends ActionBean {
    @DefaultHandler()
    view() {
      return new JsonResolution('whole');
    }
  }
  const { origin } = await serve([HomeAction]);
  const reply = await exchange(new URL(origin).port, `${request('/', 'GET', 'keep-alive')}\0\0\0`);
  expect(reply).toMatch(/^HTTP\/1.1 200.*"whole"$/s);
});
