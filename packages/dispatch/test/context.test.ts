import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ForwardResolution, Intercepts, JsonResolution, createApp } from '@stripes/dispatch';
import { beanAt } from './hosts/beans.js';
import { temporaryFolder } from './once/send.js';
import { HOSTS, serve } from './serve.js';

const telling = (read) => beanAt('/', async (context) => new JsonResolution(await read(context)));

test('locals and the route last through a forward, and belong to one request', async () => {
  const target = telling(({ locals, route }) => [locals, route]);
  const first = beanAt('/first/{id}', ({ locals }) => ((locals.seen = true), new ForwardResolution(target)));
  const { get } = await serve([first, target]);
  expect([(await get('/first/7')).json, (await get('/')).json]).toEqual([
    [{ seen: true }, '/first/{id}'],
    [{}, '/'],
  ]);
});

test.each([
  [{}, 'proxy-7', false],
  [{ trustProxy: true }, 'proxy-7', true],
  [{ trustProxy: true }, 'two "words"', false],
])('with %j, the request id %j is believed: %s', async (options, id, isBelieved) => {
  let seen;
  const { get, logs } = await serve(
    [telling(({ requestId }) => Promise.reject(new Error((seen = requestId))))],
    options,
  );
  await get('/', { 'x-request-id': id });
  expect([seen, logs]).toMatchObject([
    isBelieved ? id : expect.stringMatching(/^[\da-f-]{36}$/),
    [{ requestId: seen }],
  ]);
});

test.each([
  [{}, '192.0.2.1', '127.0.0.1'],
  [{ trustProxy: true }, '198.51.100.9, 192.0.2.1', '192.0.2.1'],
  [{ trustProxy: true, proxyHops: 2 }, '198.51.100.9, 192.0.2.1:80,10.0.0.1', '192.0.2.1'],
  [{ trustProxy: true }, '[2001:db8::1]:80', '2001:db8::1'],
  [{ trustProxy: true, proxyHops: 2 }, '192.0.2.1', '127.0.0.1'],
  [{ trustProxy: true }, '<script>', '127.0.0.1'],
])('with %j, X-Forwarded-For: %s gives the address %s', async (options, header, ip) => {
  const { get } = await serve([telling((context) => context.ip)], options);
  expect((await get('/', { 'x-forwarded-for': header })).json).toBe(ip);
});

describe.each(HOSTS)('toRequest on %s', (host) => {
  const echo = telling(async (context) => {
    const [request] = await Promise.all([context.toRequest(), context.toRequest()]);
    return [request.url, request.headers.get('x-sign'), Buffer.from(await request.arrayBuffer()).toString('latin1')];
  });

  test.each([
    ['application/json', '\xef\xbb\xbf{ "a" :1.0}\r\n'],
    ['application/x-www-form-urlencoded; charset=windows-1252', 'a=%E4+b&&c=\xe4'],
    ['application/octet-stream', '\0\xff'],
    [
      'multipart/form-data; boundary=B',
      '--B\r\ncontent-disposition: form-data; name="a"; filename="a"\r\n\r\n\xff\r\n--B--\r\n',
    ],
  ])('has the exact bytes of %s', async (type, text) => {
    const { send, origin } = await serve([echo], { basePath: '/shop' }, host);
    const init = {
      method: 'POST',
      headers: { 'content-type': type, 'x-sign': 's' },
      body: Buffer.from(text, 'latin1'),
    };
    expect((await send('/shop/?q=%20', init)).json).toEqual([`${origin}/shop/?q=%20`, 's', text]);
  });

  test('keeps to maxBodyBytes', async () => {
    const { send } = await serve([echo], { limits: { maxBodyBytes: 3 } }, host);
    expect((await send('/', { method: 'POST', body: 'four' })).status).toBe(413);
  });
});

test('toRequest names the cause when a parser has taken the bytes', async () => {
  const { app, logs } = await serve([telling((context) => context.toRequest())], {}, 'fetch');
  const server = express().use(express.json(), app.handle).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await new Promise((resolve) => server.once('listening', resolve));
  await fetch(`http://127.0.0.1:${server.address().port}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{}',
  });
  expect(logs).toMatchObject([{ err: { code: 'STRIPES_NO_RAW_BODY' } }]);
});

describe.each(HOSTS)('assets on %s', (host) => {
  @Intercepts('ActionBeanResolution')
  class Guard {
    intercept(execution) {
      return execution.actionBeanContext.route ? execution.proceed() : new Response('', { status: 401 });
    }
  }

  async function open(options = {}) {
    const assets = join(temporaryFolder(), 'assets');
    mkdirSync(join(assets, 'css'), { recursive: true });
    for (const name of ['css/ä b.css', '.env', '../secret']) writeFileSync(join(assets, name), 'one');
    symlinkSync('../secret', join(assets, 'link'));
    const bean = telling((context) => context.asset(context.getParameter('name') ?? 'css/ä b.css'));
    const site = await serve([bean, Guard], { assets, basePath: '/shop', ...options }, host);
    return {
      ...site,
      url: (await site.get('/shop/')).json,
      change: () => writeFileSync(join(assets, 'css/ä b.css'), 'other'),
    };
  }

  test('are served without guards, and cached for good only under their present hash', async () => {
    const { get, url, change } = await open();
    const read = async (path) => get(path).then(({ text, headers }) => [text, headers.get('cache-control')]);
    expect(url).toMatch(/^\/shop\/assets\/css\/%C3%A4%20b\.css\?v=\w+$/);
    expect([await read(url), await read(url.split('?')[0])]).toEqual([
      ['one', 'public, max-age=31536000, immutable'],
      ['one', 'public, no-cache'],
    ]);
    change();
    expect(await read(url)).toEqual(['other', 'public, no-cache']);
  });

  test('get a new URL at once with dev', async () => {
    const { get, url, change } = await open({ dev: true });
    change();
    expect((await get('/shop/')).json).not.toBe(url);
  });

  test('include no dot file, folder or file outside', async () => {
    const { get, logs } = await open();
    for (const name of ['.env', '%2Eenv', '..%2Fsecret', 'css/..%2F.env', 'css', 'link', '%00', '%FF', 'a'.repeat(300)])
      expect([400, 401, 404], name).toContain((await get(`/shop/assets/${name}`)).status);
    await get('/shop/?name=missing.css');
    expect(logs).toMatchObject([{ err: { code: 'STRIPES_UNKNOWN_ASSET' } }]);
  });
});

test.each([{ assets: 'no such folder' }, { proxyHops: 0 }, { cookiePrefix: 'a b' }, { limits: { sendTimeoutMs: 0 } }])(
  '%j stops start-up',
  async (options) => {
    await expect(createApp({ beans: [telling(() => 1)], ...options })).rejects.toMatchObject({
      code: 'STRIPES_INVALID_OPTION',
    });
  },
);
