import { describe, expect, test } from 'vitest';
import { BEANS } from './beans.js';
import { fastifyListener, mount, rawClient } from './mount.js';

describe('inside Fastify', () => {
  test("a URL that has no bean goes to Fastify's route with its body", async () => {
    const { postJson } = await mount(BEANS, { basePath: '/shop' }, (app) =>
      fastifyListener(app, (fastify) => fastify.post('/shop/api', async ({ body }) => ({ got: body }))),
    );
    expect((await postJson('/shop/api', { a: 1 })).json).toEqual({ got: { a: 1 } });
    expect((await postJson('/shop/echo', { name: 'Ada' })).json.name).toBe('Ada');
  });

  test('an earlier hook guards a bean, however its path is spelt', async () => {
    const guard = (request, reply, done) => (request.url.startsWith('/note') ? reply.code(401).send() : done());
    const { origin, get } = await mount(BEANS, {}, (app) =>
      fastifyListener(app, (fastify) => fastify.addHook('onRequest', guard)),
    );
    for (const path of ['/%6Eote', '/x/../note']) {
      const { location } = await rawClient(origin, `GET ${path}`).answer();
      expect((await get(location)).status).toBe(401);
    }
  });
});
