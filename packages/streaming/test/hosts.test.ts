import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { StreamingResolution } from '../src/index.js';
import { behindCompression, bytesOf, folderWith, gate, hosts, LETTERS, openFiles } from './hosts.js';

const large = randomBytes(3 * 1024 * 1024 + 17);
const hundred = large.subarray(0, 100);
const plain = { 'accept-encoding': 'identity' };

describe.each(hosts)('on %s', (_name, host) => {
  test('sends a large file unchanged, and closes it', async () => {
    const root = folderWith({ 'large.txt': large });
    const site = await host(() => StreamingResolution.fromFile('large.txt', { root }));
    const response = await site.get();
    expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8');
    expect((await bytesOf(response)).equals(large)).toBe(true);
    expect(await site.outcomes[0]).toBeUndefined();
    expect(openFiles(root)).toEqual([]);
  });

  test.each([
    ['0-1', 0, 2],
    ['0-0', 0, 1],
    ['-10', 90, 100],
    ['90-999', 90, 100],
  ])('serves the range %s of 100 bytes', async (range, start, end) => {
    const root = folderWith({ 'a.txt': hundred });
    const site = await host(() => StreamingResolution.fromFile('a.txt', { root }));
    const response = await site.get({ range: `bytes=${range}` });
    expect(response.status).toBe(206);
    expect(response.headers.get('content-range')).toBe(`bytes ${start}-${end - 1}/100`);
    expect(await bytesOf(response)).toEqual(hundred.subarray(start, end));
  });

  test('answers 416, 412, 404, 304 and HEAD, and leaves no file open', async () => {
    const root = folderWith({ 'a.bin': hundred, 'folder/b.bin': '' });
    let path = 'a.bin';
    const site = await host(() => StreamingResolution.fromFile(path, { root }));

    const head = await site.get({ range: 'bytes=0-1' }, { method: 'HEAD' });
    expect([head.status, head.headers.get('content-length'), await head.text()]).toEqual([200, '100', '']);
    const etag = head.headers.get('etag');
    const unchanged = await site.get({ 'if-none-match': etag });
    expect([unchanged.status, unchanged.headers.get('etag'), await unchanged.text()]).toEqual([304, etag, '']);
    const past = await site.get({ range: 'bytes=100-' });
    expect([past.status, past.headers.get('content-range')]).toEqual([416, 'bytes */100']);
    expect(await past.json()).toMatchObject({ status: 416, title: 'Range Not Satisfiable' });
    expect(await (await site.get({ 'if-match': '"other"' })).json()).toMatchObject({ status: 412 });
    path = 'folder';
    expect(await (await site.get()).json()).toMatchObject({ status: 404 });

    expect(await Promise.all(site.outcomes)).toEqual(Array(5).fill(undefined));
    expect(openFiles(root)).toEqual([]);
  });

  test('sends the whole body for a weak If-Range', async () => {
    const site = await host(() => new StreamingResolution('text/plain', LETTERS).setETag('W/"v1"'));
    const response = await site.get({ range: 'bytes=0-1', 'if-range': 'W/"v1"' });
    expect([response.status, await response.text()]).toEqual([200, LETTERS]);
  });

  test.each([
    ['Счёт 7.pdf', `attachment; filename="____ 7.pdf"; filename*=UTF-8''%D0%A1%D1%87%D1%91%D1%82%207.pdf`],
    ['say "hi"\r\nX: 1', 'attachment; filename="say \\"hi\\"  X: 1"'],
    ['cut\uD83D', `attachment; filename=cut_; filename*=UTF-8''cut%EF%BF%BD`],
    ['', 'attachment'],
  ])('puts the name %j in one well-formed header', async (name, header) => {
    const site = await host(() => new StreamingResolution('application/pdf', 'x').setFilename(name));
    expect((await site.get()).headers.get('content-disposition')).toBe(header);
  });

  test.each([
    ['a file', (path) => StreamingResolution.fromFile(path)],
    ['a Node stream', (path) => new StreamingResolution('text/plain', createReadStream(path))],
  ])('closes %s without an error when the client leaves', async (_kind, make) => {
    const root = folderWith({ 'large.txt': Buffer.concat(Array(10).fill(large)) });
    const site = await host(() => make(join(root, 'large.txt')));
    const client = new AbortController();
    await site.get({}, { signal: client.signal });
    if (process.platform === 'linux') expect(openFiles(root)).toHaveLength(1);
    client.abort();
    expect(await site.outcomes[0]).toBeUndefined();
    expect(openFiles(root)).toEqual([]);
  });

  test('stops an endless generator when the client leaves', async () => {
    let stopped = false;
    function* endless() {
      try {
        for (;;) yield large.subarray(0, 65_536);
      } finally {
        stopped = true;
      }
    }
    const site = await host(() => new StreamingResolution('text/plain', endless()));
    await (await site.get()).body.cancel();
    expect(await site.outcomes[0]).toBeUndefined();
    expect(stopped).toBe(true);
  });

  test("ends a subclass's wait for 'drain' when the client leaves", async () => {
    let stopped = false;
    class Endless extends StreamingResolution {
      async stream(response) {
        try {
          for (;;) if (!response.write(large.subarray(0, 65_536))) await once(response, 'drain');
        } finally {
          stopped = true;
        }
      }
    }
    const site = await host(() => new Endless('text/plain'));
    await (await site.get()).body.cancel();
    expect(await site.outcomes[0]).toBeUndefined();
    expect(stopped).toBe(true);
  });

  test('lets the host answer 500 when the source fails before the first byte', async () => {
    const missing = join(folderWith({}), 'missing');
    const site = await host(() =>
      new StreamingResolution('text/csv', createReadStream(missing)).setFilename('a.csv').setLength(5),
    );
    const response = await site.get();
    expect([response.status, response.headers.get('content-disposition')]).toEqual([500, null]);
    expect(await site.outcomes[0]).toMatchObject({ code: 'ENOENT' });
  });

  test.each([
    ['fails midway', undefined, () => Promise.reject(new Error('disk')), 'disk'],
    ['fails after its last byte', 6, () => Promise.reject(new Error('disk')), 'disk'],
    ['is shorter than its length', 7, async () => '', 'STRIPES_LENGTH_MISMATCH'],
    ['is longer than its length', 6, async () => 'g', 'STRIPES_LENGTH_MISMATCH'],
  ])('breaks the download when the source %s', async (_fault, length, last, message) => {
    const received = gate();
    async function* source() {
      yield 'abc';
      await received.passed;
      yield 'def';
      yield last();
    }
    const resolution = new StreamingResolution('text/plain', source());
    const site = await host(() => (length ? resolution.setLength(length) : resolution));
    const response = await site.get(plain);
    received.open();
    await expect(response.text()).rejects.toThrow();
    expect((await site.outcomes[0]).message).toContain(message);
  });
});

test('compression middleware compresses a whole body, but not a range', async () => {
  const site = await behindCompression(() => new StreamingResolution('text/plain', LETTERS));
  const gzip = { 'accept-encoding': 'gzip' };
  expect((await site.get(gzip)).headers.get('content-encoding')).toBe('gzip');
  const range = await site.get({ ...gzip, range: 'bytes=0-4' });
  expect([range.headers.get('content-encoding'), range.headers.get('content-length')]).toEqual([null, '5']);
});
