import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import compression from 'compression';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { JsonResolution, StreamingResolution } from '@stripes/dispatch';
import { sealOf } from '../serve.js';
import { BEANS, beanAt, endless, upload } from './beans.js';
import { mount, rawClient, until } from './mount.js';

const answerWithBody = async (request, response) => response.send(`host read ${await text(request)}`);

describe('inside Express', () => {
  test.each([
    ['/shop', undefined, '/shop'],
    ['/shop', '/shop', '/shop'],
    ['/', '/shop', '/shop'],
    ['/eu', '/shop', '/eu/shop'],
    ['/:tenant', undefined, '/acme'],
    ['/', '/', ''],
  ])('mounted at %s with the base path %s, URLs and cookies carry "%s" once', async (at, basePath, prefix) => {
    const { get, post } = await mount(BEANS, { basePath }, (app) => express().use(at, app.handle));
    const page = await get(`${prefix}/note`);
    expect(page.text).toContain(`action="${prefix}/note"`);
    const { headers } = await post(`${prefix}/note`, { _form: sealOf(page), save: '', title: 'it' });
    expect(headers.get('location').split('?')[0]).toBe(`${prefix}/note`);
    expect(headers.get('set-cookie').split('; ')).toContain(`Path=${prefix || '/'}`);
    expect((await get(headers.get('location'))).text).toContain('Saved it.');
  });

  test('passes on a URL that has no bean, with its body unread and no header set, even once closed', async () => {
    const limits = { maxBodyBytes: 1, maxUrlBytes: 20 };
    const { app, post } = await mount(BEANS, { basePath: '/shop', limits }, (app) =>
      express().use(app.handle).use(answerWithBody),
    );
    for (const path of ['/shop/other', '/note', '/shopping/note', '/shop/50%', `/${'long'.repeat(10)}`]) {
      const { text, headers } = await post(path, { a: '1' }, { origin: 'http://other.test' });
      expect([text, headers.get('x-content-type-options')]).toEqual(['host read a=1', null]);
    }
    await app.close();
    expect((await post('/shop/other', { a: '1' })).text).toBe('host read a=1');
  });

  test.each([
    ['json and urlencoded', [express.json(), express.urlencoded()]],
    ['extended urlencoded', [express.urlencoded({ extended: true })]],
    ['raw', [express.raw({ type: '*/*' })]],
    ['text', [express.text({ type: ['json', 'urlencoded'] })]],
  ])('binds behind the %s parsers', async (_name, parsers) => {
    const { post, postJson } = await mount(BEANS, {}, (app) => express().use(parsers, app.handle));
    const values = { name: 'Zoë', tags: ['a', 'b'] };
    expect((await post('/echo', values)).json).toMatchObject(values);
    expect((await postJson('/echo', values)).json).toMatchObject(values);
    expect((await post('/echo', {})).status).toBe(200);
    expect((await post('/echo', upload('one'))).json.files).toEqual([['0.txt', 'one']]);
  });

  test('names the cause when middleware has taken the body', async () => {
    const swallow = (request, _response, next) => request.resume().on('end', next);
    const { post, logs } = await mount(BEANS, {}, (app) => express().use(swallow, app.handle));
    expect((await post('/echo', { name: 'a' })).status).toBe(500);
    expect(logs[0].err.code).toBe('STRIPES_BODY_CONSUMED');
  });

  describe('behind compression', () => {
    const start = (...beans) =>
      mount([...BEANS, ...beans], {}, (app) => express().use(compression({ threshold: 0 }), app.handle));

    test('sends pages, JSON, errors and downloads whole, and logs nothing', async () => {
      const { get, post, logs } = await start();
      const saved = await post('/note', { save: '', title: 'Zoë' });
      const page = await get(saved.headers.get('location'));
      expect([page.headers.get('content-encoding'), page.text]).toEqual(['gzip', expect.stringContaining('Saved Zoë')]);
      expect((await get('/echo/1')).json.id).toBe('1');
      expect((await get('/echo?name=%E9')).json.status).toBe(400);
      expect((await get('/letters')).text).toHaveLength(10_000);
      expect(logs).toEqual([]);
    });

    test('streams a long body without a warning of leaked listeners', async () => {
      const warnings = [];
      const keep = (warning) => warnings.push(warning.message);
      process.on('warning', keep);
      const pieces = () => Readable.from(Array(100).fill(Buffer.alloc(65_536, 'x')));
      const { get } = await start(beanAt('/long', () => new StreamingResolution('text/plain', pieces())));
      expect((await get('/long')).text).toHaveLength(6_553_600);
      process.off('warning', keep);
      expect(warnings).toEqual([]);
    });

    test('closes the source and the bean when the client leaves', async () => {
      const [source, closed] = [endless(), { count: 0 }];
      const { origin, logs } = await start(beanAt('/endless', source.resolution, closed));
      const client = rawClient(origin, 'GET /endless', 'accept-encoding: gzip');
      await until(() => expect(client.received).toContain('gzip'));
      client.socket.destroy();
      await until(() => expect([source.closed, closed.count]).toEqual([true, 1]));
      expect(logs).toEqual([]);
    });
  });
});

describe("a path that the host's guards would not know", () => {
  const patterns = ['/admin', '/admin-panel/{a}-{b}', '/café/a@b', '/files/{path}'];
  const beanFor = (pattern) => beanAt(pattern, () => new JsonResolution('served'));
  const ask = (origin, path) => rawClient(origin, `GET ${path}`).answer();

  test.each([
    ['/x/../admin?a=%61', '/admin?a=%61'],
    ['/x/%2e%2E/./admin', '/admin'],
    ['/%61dmin', '/admin'],
    ['/admin///', '/admin/'],
    ['/admin%2Dpanel/x%2Dy-z%2Dw', '/admin-panel/x%2Dy-z%2Dw'],
    ['/caf%c3%a9/a%40b', '/caf%C3%A9/a@b'],
    ['/files/a/b/c/top%2Dsecret', '/files/a/b/c/top-secret'],
  ])('%s is redirected to %s, which is served', async (sent, plain) => {
    for (const [at, basePath] of [
      ['/', ''],
      ['/shop', ''],
      ['/', '/shop'],
      ['/shop', '/shop'],
    ]) {
      const prefix = at === '/' ? basePath : at;
      const { origin } = await mount(patterns.map(beanFor), { basePath }, (app) => express().use(at, app.handle));
      expect(await ask(origin, prefix + sent)).toMatchObject({ status: 308, location: prefix + plain });
      expect((await ask(origin, prefix + plain)).status).toBe(200);
    }
  });

  test('reaches the guard after the redirect, also from outside the base path', async () => {
    const guard = (_request, response) => response.sendStatus(401);
    const { origin, get } = await mount(patterns.map(beanFor), { basePath: '/shop' }, (app) =>
      express().use('/shop/admin', guard).use(app.handle),
    );
    for (const path of ['/x/../shop/admin', '/%73hop/admin', '/shop/%61dmin'])
      expect((await get((await ask(origin, path)).location)).status).toBe(401);
  });

  test.each([
    '/x/..//other.test',
    '//other.test/a%2Db',
    '//other.test//',
    '/x/../\\other.test',
    '/\\other.test/%61',
    '///',
  ])('%s is never redirected to another host', async (path) => {
    const { origin } = await mount([beanFor('/{rest}')], {}, (app) => express().use(app.handle));
    const { status, location } = await ask(origin, path);
    expect([status, new URL(location, origin).origin]).toEqual([308, origin]);
  });

  test.each(['/files/a%40b', '/files/a%2Fb', '/files/a%20b', 'http://app.test/admin'])(
    '%s is left alone',
    async (path) => {
      const { origin } = await mount(patterns.map(beanFor), {}, (app) => express().use(app.handle));
      expect((await ask(origin, path)).status).toBe(200);
    },
  );
});
