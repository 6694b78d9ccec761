import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test, vi } from 'vitest';
import { bytesOf, folderWith, gate, LETTERS, onNode, openFiles, throughFetch } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

function writing(write) {
  return new (class extends StreamingResolution {
    stream(response) {
      return write(response, this);
    }
  })('text/plain');
}

describe.each([
  ['node:http', onNode],
  ['toResponse', throughFetch],
])('a subclass on %s', (_name, host) => {
  test('sets headers and calls setters until the first byte, also for HEAD', async () => {
    const site = await host(() =>
      writing(async (response, self) => {
        await Promise.resolve();
        self.setFilename('early.txt').setCharacterEncoding('latin1');
        response.setHeader('Set-Cookie', 'a=1').appendHeader('Set-Cookie', 'b=2').setHeader('X-Gone', 1);
        response.removeHeader('X-Gone');
        response.write('é');
        self.setFilename('late.txt').setCharacterEncoding('utf-8');
        response.write('ff', 'hex');
        response.write('é');
      }),
    );
    for (const method of ['GET', 'HEAD']) {
      const response = await site.get({}, { method });
      expect(response.headers.get('content-disposition')).toBe('attachment; filename=early.txt');
      expect(response.headers.get('content-type')).toBe('text/plain; charset=latin1');
      expect([response.headers.getSetCookie(), response.headers.has('x-gone')]).toEqual([['a=1', 'b=2'], false]);
      expect((await bytesOf(response)).toString('hex')).toBe(method === 'GET' ? 'e9ffe9' : '');
    }
  });

  test.each([[[{ 'Content-Type': 'text/csv' }]], [['Created', ['Content-Type', 'text/csv']]]])(
    'may call writeHead with %j, and end the response itself',
    async (headers) => {
      const site = await host(() =>
        writing((response) => {
          response.writeHead(201, ...headers);
          response.end(`${response.statusCode} ${response.getHeader('content-type')} ${response.hasHeader('etag')}`);
        }),
      );
      const response = await site.get();
      expect([response.status, response.headers.get('content-type')]).toEqual([201, 'text/csv']);
      expect(await response.text()).toBe('201 text/csv false');
    },
  );

  test('may write nothing', async () => {
    const site = await host(() => writing((_response, self) => void self.setFilename('')));
    const response = await site.get();
    expect([response.headers.get('content-disposition'), await response.text()]).toEqual(['attachment', '']);
  });

  test('may flush the headers before it has a byte, and cannot change them afterwards', async () => {
    const received = gate();
    const site = await host(() =>
      writing(async (response) => {
        response.flushHeaders();
        await received.passed;
        response.setHeader('X-Late', 1);
      }),
    );
    const response = await site.get();
    received.open();
    await expect(response.text()).rejects.toThrow();
    expect(await site.outcomes[0]).toMatchObject({ code: 'STRIPES_STREAMING_HEADERS_SENT' });
  });

  test('leaves the response untouched when it throws before the first byte', async () => {
    const site = await host(() =>
      writing((response) => {
        response.setHeader('X-Own', 1);
        throw new Error('no rows');
      }),
    );
    const response = await site.get();
    expect([response.status, response.headers.has('x-own')]).toEqual([500, false]);
    expect((await site.outcomes[0]).message).toBe('no rows');
  });

  test.each([
    ['pipeline', (source, response) => pipeline(source, response)],
    ['pipe', (source, response) => void source.pipe(response)],
  ])('may use %s, whose source is sent whole, closed for HEAD, and cannot fail unseen', async (_way, connect) => {
    const content = LETTERS.repeat(20_000);
    const root = folderWith({ 'a.txt': content });
    let open = () => createReadStream(join(root, 'a.txt'));
    const site = await host(() => writing((response) => connect(open(), response)));
    expect(await (await site.get()).text()).toBe(content);
    await site.get({}, { method: 'HEAD' });
    expect(await Promise.all(site.outcomes)).toEqual([undefined, undefined]);
    await expect.poll(() => openFiles(root)).toEqual([]);

    const failing = new PassThrough();
    failing.write('abc');
    open = () => failing;
    const response = await site.get();
    failing.destroy(new Error('gone'));
    await expect(response.text()).rejects.toThrow();
    expect((await site.outcomes[2]).message).toBe('gone');
  });

  test('may fill its buffer again once a write has called back', async () => {
    const site = await host(() =>
      writing(async (response) => {
        const buffer = Buffer.alloc(1);
        for (const letter of LETTERS) await new Promise((done) => response.write(buffer.fill(letter), done));
      }),
    );
    expect(await (await site.get()).text()).toBe(LETTERS);
  });

  test("gets to clean up when it waits for 'drain' after the response is over", async () => {
    const [over, cleaned] = [gate(), gate()];
    const site = await host(() =>
      writing(async (response) => {
        response.on('close', over.open).write('a');
        await over.passed;
        if (!response.write('b')) await once(response, 'drain').finally(cleaned.open);
      }),
    );
    expect((await site.get({}, { method: 'HEAD' })).status).toBe(200);
    await cleaned.passed;
  });

  test('is not run for a client that has the current version', async () => {
    const write = vi.fn();
    const site = await host(() => writing(write).setETag('v1'));
    expect((await site.get({ 'if-none-match': '"v1"' })).status).toBe(304);
    expect(write).not.toHaveBeenCalled();
  });

  test('may write around its source with super.stream', async () => {
    class Framed extends StreamingResolution {
      async stream(response) {
        response.write('<');
        await super.stream(response);
        response.write('>');
      }
    }
    const root = folderWith({ 'a.txt': 'abc' });
    const all = [
      new Framed('text/plain', 'abc'),
      new Framed('text/plain', ['a', 'bc']),
      Framed.fromFile('a.txt', { root }),
    ];
    for (const resolution of all) {
      const site = await host(() => resolution);
      expect(await (await site.get()).text()).toBe('<abc>');
      await site.outcomes[0];
    }
    expect(openFiles(root)).toEqual([]);
    await expect(new Framed('text/plain').toResponse(new Request('http://localhost/'))).rejects.toThrow('NO_SOURCE');
  });

  test('adds headers in applyHeaders, and its validators count', async () => {
    class Tagged extends StreamingResolution {
      applyHeaders(response) {
        super.applyHeaders(response);
        response.setHeader('ETag', '"own"').setHeader('Set-Cookie', ['a=1', 'b=2']);
      }
    }
    const site = await host(() => new Tagged('text/plain', LETTERS));
    const response = await site.get({ range: 'bytes=0-1', 'if-range': '"own"' });
    expect([await response.text(), response.headers.getSetCookie()]).toEqual(['ab', ['a=1', 'b=2']]);
    expect((await site.get({ 'if-none-match': '"own"' })).status).toBe(304);
  });
});
