// Sessions in a bare Map: no signing, copying, expiry or bound.
import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import Fastify from 'fastify';
import { serveOrders, type Visitor } from './fastify-orders.js';

const sessions = new Map<string | undefined, Visitor>();

const app = Fastify({ ajv: { customOptions: { allErrors: true } } });
await app.register(cookie);
app.decorateRequest('session', null);
app.addHook('onRequest', (request, _reply, done) => {
  (request as { session?: Visitor }).session = sessions.get(request.cookies.session);
  done();
});
await serveOrders(app, (_request, reply, user) => {
  const id = randomUUID();
  sessions.set(id, { user });
  reply.setCookie('session', id, { httpOnly: true, sameSite: 'lax' });
});
