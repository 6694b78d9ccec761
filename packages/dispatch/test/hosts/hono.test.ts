import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { describe, expect, test, vi } from 'vitest';
import { StreamingResolution } from '@stripes/dispatch';
import { BEANS, beanAt, endless } from './beans.js';
import { mount, rawClient, until } from './mount.js';

// As Hono's own `serve` does, this replaces the global Request and Response.
const inHono = (beans, hono = new Hono()) =>
  mount(beans, { basePath: '/shop' }, (app) =>
    getRequestListener(hono.all('/shop/*', (context) => app.fetch(context.req.raw)).fetch),
  );

describe('inside Hono', () => {
  test("a form works under a prefix, beside Hono's routes", async () => {
    const { get, post } = await inHono(
      BEANS,
      new Hono().get('/shop/health', (context) => context.text('fine')),
    );
    const { headers } = await post('/shop/note', { save: '', title: 'it' });
    expect((await get(headers.get('location'))).text).toContain('Saved it.');
    expect((await get('/shop/health')).text).toBe('fine');
  });

  test('a handler can return a Response', async () => {
    const { get } = await inHono([beanAt('/own', () => new Response('own', { status: 201 }))]);
    expect(await get('/shop/own')).toMatchObject({ status: 201, text: 'own' });
  });

  test('each piece of a body comes back before the next is sent', async () => {
    async function* shout(request) {
      for await (const chunk of request) yield String(chunk).toUpperCase();
    }
    const { origin } = await inHono([
      beanAt('/shout', ({ request }) => new StreamingResolution('text/plain', shout(request))),
    ]);
    const client = rawClient(origin, 'POST /shop/shout', 'content-type: text/plain', 'transfer-encoding: chunked');
    for (const word of ['one', 'two']) {
      client.socket.write(`3\r\n${word}\r\n`);
      await until(() => expect(client.received).toContain(word.toUpperCase()));
    }
    client.socket.write('0\r\n\r\n');
    await until(() => expect(client.received).toMatch(/\r\n0\r\n\r\n$/));
  });

  test('a client that leaves mid-download closes the source, and Hono reports no error', async () => {
    const reported = vi.spyOn(console, 'error');
    const source = endless();
    const { app, origin } = await inHono([beanAt('/endless', source.resolution)]);
    const client = rawClient(origin, 'GET /shop/endless');
    await until(() => expect(client.received).toContain('xxx'));
    client.socket.destroy();
    await until(() => expect(source.closed).toBe(true));
    await app.close();
    expect(reported).not.toHaveBeenCalled();
    reported.mockRestore();
  });

  test('middleware guards a bean, however its path is spelt', async () => {
    const { origin } = await inHono(
      BEANS,
      new Hono().use('/shop/note/*', async (context) => context.text('no', 401)),
    );
    for (const path of ['/shop/%6Eote', '/shop/x/../note', '/shop/x/%2e%2e/note', '/shop/note//'])
      // Hono's server refuses some of these by itself.
      expect([400, 401]).toContain((await rawClient(origin, `GET ${path}`).answer()).status);
  });

  test('a body that middleware has read is an error that names the cause', async () => {
    const read = (context, next) => context.req.text().then(next);
    const { post, logs } = await inHono(BEANS, new Hono().use(read));
    expect((await post('/shop/echo', { name: 'a' })).status).toBe(500);
    expect(logs[0].err.code).toBe('STRIPES_BODY_CONSUMED');
  });
});
