import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { folderWith, gate, onNode, openFiles } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const dial = (url) => connect(Number(new URL(url).port), '127.0.0.1');

test('puts the status and headers back when the source fails before the first byte', async () => {
  let host;
  const source = new ReadableStream({ pull: (stream) => stream.error(new Error('gone')) });
  const site = await onNode(
    () => new StreamingResolution('text/csv', source).setLength(9).setETag('v1').setFilename('a.csv'),
    (response) => (host = response.setHeader('Content-Type', 'text/html').setHeader('Set-Cookie', ['a=1'])),
  );
  expect((await site.get({ range: 'bytes=0-1,4-5' })).status).toBe(500);
  expect({ ...host.getHeaders() }).toEqual({ 'content-type': 'text/html', 'set-cookie': ['a=1'] });
});

test('closes the source quietly when the client left before execute', async () => {
  const source = new PassThrough();
  const client = new AbortController();
  const site = await onNode(
    () => new StreamingResolution('text/plain', source),
    (response) => (client.abort(), once(response, 'close')),
  );
  await expect(site.get({}, { signal: client.signal })).rejects.toThrow();
  expect(await site.outcomes[0]).toBeUndefined();
  expect(source.closed).toBe(true);
});

test.each(['before', 'after'])(
  'toResponse gives 499 when the client leaves %s the call, with no byte sent',
  async (when) => {
    const source = new PassThrough();
    const client = new AbortController();
    if (when === 'before') client.abort();
    const request = new Request('http://localhost/', { signal: client.signal });
    const response = new StreamingResolution('text/plain', source).toResponse(request);
    setImmediate(() => client.abort());
    expect([(await response).status, source.closed]).toEqual([499, true]);
  },
);

test('closes the files of pipelined requests whose turn never comes', async () => {
  const root = folderWith({ 'a.bin': Buffer.alloc(30_000_000) });
  const site = await onNode(() => StreamingResolution.fromFile('a.bin', { root }));
  const client = dial(site.url);
  client.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(3));
  await once(client, 'readable');
  client.destroy();
  expect(await Promise.all(site.outcomes)).toEqual([undefined, undefined, undefined]);
  expect(openFiles(root)).toEqual([]);
});

test('resets the connection of an HTTP/1.0 client, to which a close would mean the end of the body', async () => {
  const source = new PassThrough();
  source.write('abc');
  const client = dial((await onNode(() => new StreamingResolution('text/plain', source))).url);
  client.write('GET / HTTP/1.0\r\n\r\n');
  await once(client, 'data');
  source.destroy(new Error('gone'));
  await expect(once(client, 'end')).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test('does not reuse a buffer that a patched write may keep', async () => {
  const content = randomBytes(2_000_000);
  const root = folderWith({ 'a.bin': content });
  const kept = [];
  const site = await onNode(
    () => StreamingResolution.fromFile('a.bin', { root }),
    (response) => {
      const write = response.write.bind(response);
      response.write = (chunk, ...rest) => (kept.push(chunk), write(chunk, ...rest));
    },
  );
  await (await site.get()).arrayBuffer();
  expect(Buffer.concat(kept).equals(content)).toBe(true);
});

test('refuses a response that has begun, and closes the source', async () => {
  const source = new PassThrough();
  const received = gate();
  const site = await onNode(
    () => new StreamingResolution('text/plain', source),
    (response) => (response.write('early'), received.passed),
  );
  const response = await site.get();
  received.open();
  await expect(response.text()).rejects.toThrow();
  expect(await site.outcomes[0]).toMatchObject({ code: 'STRIPES_STREAMING_HEADERS_SENT' });
  expect(source.closed).toBe(true);
});
