import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { createServer as createSecureServer } from 'node:https';
import type { App } from '@stripes/dispatch';
import Fastify from 'fastify';
import { Hono } from 'hono';

declare const app: App;

/** The shape of Express's `RequestHandler`. */
type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => unknown;

app.handle satisfies Middleware;
createServer(app.handle);
createSecureServer({}, app.handle);
Fastify().addHook('onRequest', (request, reply, done) => app.handle(request.raw, reply.raw, done));
new Hono().all('*', (context) => app.fetch(context.req.raw));
createHttp2Server(app.handle);
Fastify({ http2: true }).addHook('onRequest', (request, reply, done) => app.handle(request.raw, reply.raw, done));
