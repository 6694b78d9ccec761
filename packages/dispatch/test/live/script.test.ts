import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { generate, GENERATED } from '../../../../scripts/build-live.js';
import { elements } from '../browser.js';
import { serveOn } from '../hosts/mount.js';
import { invoiceApp } from './invoice.js';

test('the bundled script is that of the source; if not, run `npm run build:live`', () => {
  expect(readFileSync(GENERATED, 'utf8') === generate()).toBe(true);
});

test.each(['node', 'fetch', 'express', 'fastify', 'hono'])(
  '%s serves it below a base path, with no guard',
  async (host) => {
    const { beans, seen } = invoiceApp();
    const { get } = await serveOn(host, beans, { basePath: '/shop' });
    const [{ src }] = elements(await get('/shop/invoice'), 'script');
    seen.calls.length = 0;
    const { status, headers, text } = await get(src);
    expect([src, status, seen.calls]).toEqual([expect.stringMatching(/^\/shop\/_stripes\/live-\w+\.js$/), 200, []]);
    expect(headers.get('cache-control')).toContain('immutable');
    expect(gzipSync(text).length).toBeLessThanOrEqual(8000);
  },
);

test('a form that is not live has no script', async () => {
  const { get } = await serveOn('fetch', invoiceApp({ live: false }).beans);
  expect((await get('/invoice')).text).not.toContain('<script');
});
