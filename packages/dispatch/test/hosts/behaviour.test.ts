import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { JsonResolution, StreamingResolution } from '@stripes/dispatch';
import { sealOf, serve } from '../serve.js';
import { BEANS, beanAt, upload } from './beans.js';
import { listen, serveOn } from './mount.js';

describe.each(['node', 'fetch', 'express', 'fastify', 'hono'])('on the host %s', (host) => {
  const start = (...beans) => serveOn(host, [...BEANS, ...beans]);

  test('binds the path, the query, a form, JSON and files', async () => {
    const { get, post, postJson } = await start();
    expect((await get('/echo/M%C3%A1laga?tags=a&tags=b')).json).toMatchObject({ id: 'Málaga', tags: ['a', 'b'] });
    expect((await post('/echo', { name: 'Zoë' })).json.name).toBe('Zoë');
    expect((await postJson('/echo', { name: '報告' })).json.name).toBe('報告');
    expect((await post('/echo', upload('one', ''))).json.files).toEqual([
      ['0.txt', 'one'],
      ['1.txt', ''],
    ]);
  });

  test('takes a form through errors, a redirect and a message that is shown once', async () => {
    const { get, post } = await start();
    const _form = sealOf(await get('/note'));
    expect((await post('/note', { _form, save: '' })).status).toBe(422);
    const saved = await post('/note', { _form, save: '', title: 'R&D' });
    expect(saved.status).toBe(303);
    expect((await get(saved.headers.get('location'))).text).toContain('Saved R&amp;D.');
    expect((await get(saved.headers.get('location'))).text).not.toContain('Saved');
  });

  test('answers HEAD with the length and no body, and serves ranges', async () => {
    const { send, get } = await start();
    for (const path of ['/echo/1', '/letters']) {
      const head = await send(path, { method: 'HEAD' });
      expect([head.text, head.headers.get('content-length')]).toEqual(['', String((await get(path)).text.length)]);
    }
    expect(await get('/letters', { range: 'bytes=2-4' })).toMatchObject({ status: 206, text: 'cde' });
  });

  test("answers a missing file with the app's own 404 page", async () => {
    const bean = beanAt('/file', () => StreamingResolution.fromFile('missing.txt').setFilename('a.txt'));
    const exceptionHandler = (error) => new StreamingResolution('text/html', `Our ${error.status} page`);
    const { status, text, headers } = await (await serveOn(host, [bean], { exceptionHandler })).get('/file');
    expect([status, text, headers.get('content-disposition')]).toEqual([404, 'Our 404 page', null]);
  });

  test('refuses an unknown path, method or content type', async () => {
    const { get, send } = await start();
    expect((await get('/missing')).status).toBe(404);
    expect((await get('/echo/50%')).status).toBe(400);
    const refused = await send('/note', { method: 'DELETE' });
    expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'GET, HEAD, POST']);
    expect((await send('/echo', { method: 'POST', body: 'text' })).status).toBe(415);
  });

  test('lets a handler write the response in pieces, with several cookies', async () => {
    const { get, logs } = await start(
      beanAt('/own', ({ response }) => {
        response.setHeader('x-gone', '1').removeHeader('x-gone');
        response.appendHeader('set-cookie', 'a=1').appendHeader('set-cookie', 'b=2');
        response.writeHead(201, ['x-kind', 'own']).write('one ');
        expect(() => response.setHeader('x-late', '1')).toThrow(/headers after/);
        response.end('two');
      }),
    );
    const { status, headers, text } = await get('/own');
    expect([status, text, headers.getSetCookie()]).toEqual([201, 'one two', ['a=1', 'b=2']]);
    expect([headers.get('x-kind'), headers.get('x-gone'), logs]).toEqual(['own', null, []]);
  });

  test('lets a handler pipe a stream, return a Response, or read a body of its own kind', async () => {
    const { get, send } = await start(
      beanAt('/pipe', ({ response }) => void Readable.from(['a', 'b']).pipe(response)),
      beanAt('/empty', () => new Response(null, { status: 204 })),
      beanAt('/raw', async ({ request }) => new Response(await text(request))),
    );
    expect((await get('/pipe')).text).toBe('ab');
    expect((await get('/empty')).status).toBe(204);
    expect((await send('/raw', { method: 'POST', body: 'plain text' })).text).toBe('plain text');
  });

  test.each([
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ origin: 'http://other.test' }, 403],
    [{ origin: 'null' }, 403],
    [{ 'sec-fetch-site': 'same-origin' }, 200],
    [{}, 200],
  ])('answers a POST with %o with %i', async (headers, status) => {
    const { post, get, origin } = await start();
    expect((await post('/echo', {}, headers)).status).toBe(status);
    expect((await post('/echo', {}, { origin })).status).toBe(200);
    expect((await get('/echo', headers)).status).toBe(200);
  });

  test('marks every kind of reply nosniff', async () => {
    const { get, post } = await start(beanAt('/response', () => new Response('text')));
    const replies = [await post('/note', { save: '', title: 'a' }), await post('/note', { save: '' })];
    for (const path of ['/note', '/echo', '/letters', '/response', '/echo?name=%']) replies.push(await get(path));
    for (const { headers } of replies) expect(headers.get('x-content-type-options')).toBe('nosniff');
  });

  test('keeps a reply that used the session or a seal private, with a guarded cookie', async () => {
    const { get, post } = await start();
    const { headers } = await post('/note', { save: '', title: 'a' });
    expect(headers.get('set-cookie').split('; ').slice(1).sort()).toEqual(['HttpOnly', 'Path=/', 'SameSite=Lax']);
    expect(headers.get('cache-control')).toBe('private, no-cache');
    expect((await get('/note')).headers.get('cache-control')).toBe('private, no-cache');
    expect((await get('/echo')).headers.get('cache-control')).toBeNull();
  });

  test('says that a reply varies with the language or the format', async () => {
    const { post } = await serveOn(host, BEANS, { locales: ['en-US', 'de'] });
    const vary = (await post('/note', { save: '' })).headers.get('vary');
    expect(vary.split(', ').sort()).toEqual(['Accept', 'Accept-Language']);
  });

  test('answers 503 once the app is closed', async () => {
    const { app, get } = await start();
    await app.close();
    expect((await get('/echo')).status).toBe(503);
  });
});

test('app.handle is a node:http listener', async () => {
  const { app } = await serve(BEANS, {}, 'fetch');
  const origin = await listen(app.handle);
  expect((await fetch(`${origin}/echo`)).status).toBe(200);
  expect((await fetch(`${origin}/missing`)).status).toBe(404);
});

describe('app.fetch', () => {
  test('makes cookies Secure for an https URL', async () => {
    const { app } = await serve(BEANS, {}, 'fetch');
    const body = new URLSearchParams({ save: '', title: 'a' });
    const response = await app.fetch(new Request('https://app.test/note', { method: 'POST', body }));
    expect(response.headers.get('set-cookie')).toContain('; Secure');
  });

  test('runs nothing for a request that is aborted already', async () => {
    const closed = { count: 0 };
    const { send } = await serve([beanAt('/', () => new JsonResolution(1), closed)], {}, 'fetch');
    expect((await send('/', { signal: AbortSignal.abort() })).status).toBe(499);
    expect(closed.count).toBe(0);
  });

  test('fails a waiting write when the reader cancels', async () => {
    let written;
    const bean = beanAt('/', async ({ response }) => {
      written = new Promise((resolve) => response.write('unread', resolve));
      await once(response, 'close');
    });
    const { app } = await serve([bean], {}, 'fetch');
    await (await app.fetch(new Request('http://app.test/'))).body.cancel();
    expect(await written).toBeInstanceOf(Error);
  });
});
