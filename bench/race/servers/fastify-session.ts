import cookie from '@fastify/cookie';
import session from '@fastify/session';
import Fastify from 'fastify';
import { serveOrders, type Visitor } from './fastify-orders.js';
import { SECRET } from './orders.js';

const app = Fastify({ ajv: { customOptions: { allErrors: true } } });
await app.register(cookie);
await app.register(session, { secret: SECRET, saveUninitialized: false, cookie: { secure: false } });
await serveOrders(app, (request, _reply, user) => void ((request.session as Visitor).user = user));
