import { request as forward } from 'node:http';
import { describe, expect, test } from 'vitest';
import { visitor } from '../serve.js';
import { BEANS } from './beans.js';
import { listen, serveOn } from './mount.js';

const X_FORWARDED = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'shop.test' };
const FORWARDED = { forwarded: 'for=192.0.2.7;proto=https;host="shop.test"' };
const OUTSIDE = { origin: 'https://shop.test' };
const SAVE = { save: '', title: 'it' };

describe.each(['node', 'express', 'hono'])('%s behind a proxy', (host) => {
  /** Like most, this proxy sends the app's address as the Host. */
  async function behindProxy(options, added, strip = '') {
    const { origin, logs } = await serveOn(host, BEANS, options);
    const proxy = await listen((request, response) => {
      const headers = { ...request.headers, ...added, host: new URL(origin).host };
      const onward = forward(origin + request.url.slice(strip.length), {
        method: request.method,
        headers,
        agent: false,
      });
      request
        .pipe(onward)
        .on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
    });
    return { logs, ...visitor(proxy) };
  }

  test.each([X_FORWARDED, FORWARDED])(
    'with trustProxy, the origin passes and cookies are Secure (%o)',
    async (added) => {
      const { post, get, logs } = await behindProxy({ trustProxy: true }, added);
      const { status, headers } = await post('/note', SAVE, OUTSIDE);
      expect([status, headers.get('set-cookie')]).toEqual([303, expect.stringContaining('; Secure')]);
      expect((await get(headers.get('location'))).text).toContain('Saved it.');
      for (const origin of ['http://shop.test', 'https://other.test'])
        expect((await post('/note', SAVE, { origin })).status).toBe(403);
      expect(logs).toEqual([]);
    },
  );

  test('without trustProxy, the headers do not count and the log names the option once', async () => {
    const { post, logs } = await behindProxy({}, X_FORWARDED);
    expect((await post('/note', SAVE, OUTSIDE)).status).toBe(403);
    const { headers } = await post('/note', SAVE, { 'sec-fetch-site': 'same-origin' });
    expect(headers.get('set-cookie')).not.toContain('Secure');
    expect(logs).toMatchObject([{ message: expect.stringContaining('trustProxy') }]);
  });

  test('only a listed origin may post from another site', async () => {
    const { post } = await behindProxy({ trustProxy: true, trustedOrigins: ['https://pay.test'] }, X_FORWARDED);
    const from = async (origin) => (await post('/note', SAVE, { origin, 'sec-fetch-site': 'cross-site' })).status;
    expect(await from('https://pay.test')).toBe(303);
    expect([await from('http://pay.test'), await from('https://pay.test.other.test')]).toEqual([403, 403]);
  });

  test.each([
    ['keeps', {}, ''],
    ['strips', { 'x-forwarded-prefix': '/shop' }, '/shop'],
  ])('that %s the base path, URLs and cookies carry it once', async (_how, added, strip) => {
    const { get, post } = await behindProxy({ basePath: '/shop', trustProxy: true }, added, strip);
    expect((await get('/shop/note')).text).toContain('action="/shop/note"');
    const { headers } = await post('/shop/note', SAVE);
    expect(headers.get('location')).toMatch(/^\/shop\/note\?/);
    expect(headers.get('set-cookie').split('; ')).toContain('Path=/shop');
    expect((await get(headers.get('location'))).text).toContain('Saved it.');
  });

  test('a forwarded prefix does not count without trustProxy', async () => {
    const { get } = await behindProxy({ basePath: '/shop' }, { 'x-forwarded-prefix': '/shop' }, '/shop');
    expect((await get('/shop/note')).status).toBe(404);
  });
});

test('a post with Origin: null is refused, and the log names the referrer policy', async () => {
  const { post, logs } = await serveOn('node', BEANS);
  expect((await post('/note', SAVE, { origin: 'null' })).status).toBe(403);
  expect(logs).toMatchObject([{ code: 'STRIPES_ORIGIN_REFUSED', message: expect.stringContaining('no-referrer') }]);
});
