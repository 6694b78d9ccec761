import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, gate, onNode, throughFetch } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const get = (resolution, init?) => resolution.toResponse(new Request('http://localhost/', init));
const text = (source) => new StreamingResolution('text/plain', source);
const bytes = new TextEncoder().encode('abé');

function warnings() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([warning]) => [warning.code, warning.cause.message]);
}

test.each([
  ['a string', 'abé', '4'],
  ['a Uint8Array', bytes, '4'],
  ['an ArrayBuffer', bytes.buffer, '4'],
  ['a DataView', new DataView(Uint8Array.of(0, ...bytes, 0).buffer, 1, 4), '4'],
  ['a Blob', new Blob(['a', 'bé']), '4'],
  ['an array', ['a', '', bytes.subarray(1)], null],
])('sends %s any number of times', async (_kind, source, length) => {
  const resolution = text(source);
  for (const response of await Promise.all([get(resolution), get(resolution)])) {
    expect([await response.text(), response.headers.get('content-length')]).toEqual(['abé', length]);
  }
});

test.each([
  ['a Node stream', () => Readable.from(['a', 'bé'])],
  ['a duplex stream', () => new PassThrough().end('abé')],
  ['a web stream', () => new Blob(['abé']).stream()],
  ['an iterator', () => ['a', 'bé'].values()],
  ['an async iterator', () => Readable.from(['a', 'bé']).iterator()],
])('sends %s once, and refuses to send it again', async (_kind, make) => {
  const warned = warnings();
  const site = await onNode(() => resolution);
  const resolution = text(make());
  expect(await (await site.get()).text()).toBe('abé');
  expect(await site.outcomes[0]).toBeUndefined();
  await expect(get(resolution)).rejects.toMatchObject({ code: 'STRIPES_SOURCE_USED' });
  expect(warned()).toEqual([]);
});

test('refuses a stream that was read or destroyed elsewhere', async () => {
  const read = Readable.from(['a']);
  await read.toArray();
  await expect(get(text(read))).rejects.toMatchObject({ code: 'STRIPES_SOURCE_USED' });
  await expect(get(text(Readable.from(['a']).destroy()))).rejects.toThrow('Premature close');
});

test('reports a stream that failed before it was executed', async () => {
  const source = createReadStream(join(folderWith({}), 'missing'));
  const resolution = text(source);
  await new Promise((resolve) => source.on('close', resolve));
  await expect(get(resolution, { method: 'HEAD' })).rejects.toMatchObject({ code: 'ENOENT' });
});

test('rejects with the error of a web stream, and does not warn of it too', async () => {
  const warned = warnings();
  await expect(get(text(new ReadableStream({ pull: (stream) => stream.error(new Error('gone')) })))).rejects.toThrow(
    'gone',
  );
  expect(warned()).toEqual([]);
});

test('refuses a chunk that is neither text nor bytes', async () => {
  await expect(get(text([{ id: 1 }]))).rejects.toThrow('STRIPES_INVALID_CHUNK: the source gave a chunk of type object');
});

test('closes a stream unread for HEAD', async () => {
  const [read, cancel] = [vi.fn(), vi.fn()];
  const node = new Readable({ read });
  for (const source of [node, new ReadableStream({ pull: read, cancel }, { highWaterMark: 0 })]) {
    const response = await get(text(source).setLength(9), { method: 'HEAD' });
    expect([response.headers.get('content-length'), response.body]).toEqual(['9', null]);
  }
  expect([read.mock.calls.length, cancel.mock.calls.length, node.closed]).toEqual([0, 1, true]);
});

test('a failure to close is a warning, and the download is whole', async () => {
  const warned = warnings();
  const source = new Readable({ read() {}, destroy: (_error, done) => done(new Error('stuck')) });
  source.push('abc');
  source.push(null);
  const site = await onNode(() => text(source));
  expect(await (await site.get()).text()).toBe('abc');
  expect(await site.outcomes[0]).toBeUndefined();
  expect(warned()).toEqual([['STRIPES_SOURCE_CLOSE_FAILED', 'stuck']]);
});

test('a failure to close does not mask the failure to read', async () => {
  const warned = warnings();
  const fail = (message) => () => Promise.reject(new Error(message));
  const source = { [Symbol.asyncIterator]: () => ({ next: fail('read'), return: fail('close') }) };
  await expect(get(text(source))).rejects.toThrow('read');
  expect(warned()).toEqual([['STRIPES_SOURCE_CLOSE_FAILED', 'close']]);
});

test('reads only a little ahead of a client that does not read', async () => {
  let chunks = 0;
  const response = await get(
    text(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(++chunks && 65_536)) })),
  );
  for (let turn = 0; turn < 50; turn++) await setImmediate();
  expect(chunks).toBeLessThan(5);
  await response.body.cancel();
});

test('does not wait for ever on a generator that is waiting, and closes it when it goes on', async () => {
  const event = gate();
  const closed = gate();
  async function* events() {
    try {
      yield 'first';
      await event.passed;
      yield 'second';
    } finally {
      closed.open();
    }
  }
  const site = await throughFetch(() => text(events()));
  await (await site.get()).body.cancel();
  expect(await site.outcomes[0]).toBeUndefined();
  event.open();
  await closed.passed;
});
