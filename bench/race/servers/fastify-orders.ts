// The logged-in workloads on Fastify, apart from how sessions are kept.
import formbody from '@fastify/formbody';
import { Eta } from 'eta';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { orders, STATUSES, type Order } from './orders.js';
import { announce, otherRoutes } from './shared.js';

export interface Visitor {
  user?: { name: string };
  messages?: string[];
}

const eta = new Eta({ autoTrim: false });

const field = (name: string, label: string, control: string) =>
  `<div class="field"><label for="${name}">${label}</label>${control.replace('@', `name="${name}" id="${name}"`)}` +
  `<% if (it.errors?.has(\`${asKey(name)}\`)) { %><p class="error" id="${name}-error">` +
  `<%= it.errors.get(\`${asKey(name)}\`) %></p><% } %></div>`;
const asKey = (name: string) => name.replace('<%= row %>', '${row}');
const input = (type: string, rules: string, value: string) =>
  `<input type="${type}" @${rules} value="<%= ${value} %>">`;

const template = eta.compile(
  '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Order <%= it.id %></title>' +
    '<link rel="stylesheet" href="/app.css"></head><body><nav><a href="/orders">Orders</a>' +
    '<a href="/customers">Customers</a><span><%= it.user.name %></span></nav><main><h1>Order <%= it.id %></h1>' +
    '<% if (it.messages) { %><div class="messages" role="status"><ul><% for (const message of it.messages) { %>' +
    '<li><%= message %></li><% } %></ul></div><% } %><form action="/orders/<%= it.id %>" method="post">' +
    field('customer', 'Customer', input('text', ' required maxlength="80"', 'it.order.customer')) +
    field('email', 'Email', input('email', ' required', 'it.order.email')) +
    field('due', 'Due', input('date', ' required', 'it.order.due')) +
    field(
      'status',
      'Status',
      '<select @ required><% for (const status of it.STATUSES) { %><option value="<%= status %>"' +
        '<% if (status === it.order.status) { %> selected<% } %>><%= status %></option><% } %></select>',
    ) +
    field('note', 'Note', '<textarea @ maxlength="2000"><%= it.order.note %></textarea>') +
    field('urgent', 'Urgent', '<input type="checkbox" @ value="true"<% if (it.order.urgent) { %> checked<% } %>>') +
    '<% for (const [row, line] of it.order.lines.entries()) { %><fieldset>' +
    field('lines[<%= row %>].item', 'Item', input('text', ' maxlength="80"', 'line.item')) +
    field('lines[<%= row %>].quantity', 'Quantity', input('text', '', 'line.quantity')) +
    field('lines[<%= row %>].price', 'Price', input('text', '', 'line.price')) +
    '</fieldset><% } %><button type="submit" name="save">Save</button></form></main></body></html>',
);

const ROWS = [0, 1, 2, 3, 4];
const text = { type: 'string', minLength: 1, maxLength: 80 };
const required = {
  customer: text,
  email: { type: 'string', format: 'email' },
  due: { type: 'string', format: 'date' },
  status: { enum: STATUSES },
  ...Object.fromEntries(
    ROWS.flatMap((row) => [
      [`lines[${row}].item`, text],
      [`lines[${row}].quantity`, { type: 'integer', minimum: 1 }],
      [`lines[${row}].price`, { type: 'string', pattern: '^\\d+(\\.\\d+)?$' }],
    ]),
  ),
};
const optional = { note: { type: 'string', maxLength: 2000 }, urgent: { type: 'boolean', default: false } };
const body = { type: 'object', properties: { ...required, ...optional }, required: Object.keys(required) };
const params = { type: 'object', properties: { id: { type: 'integer' } } };
const ROW_NAMES = ROWS.map((row) => ['item', 'quantity', 'price'].map((member) => `lines[${row}].${member}`));

type OrderRoute = { Params: { id: number }; Body: Record<string, never> };

/** `app` has sessions as `request.session`. `logIn` starts one. */
export async function serveOrders(
  app: FastifyInstance,
  logIn: (request: FastifyRequest, reply: FastifyReply, user: Visitor['user']) => void,
) {
  const sessionOf = (request: FastifyRequest) => (request as { session?: Visitor }).session!;
  const onRequest = (request: FastifyRequest, reply: FastifyReply, done: () => void) =>
    sessionOf(request)?.user ? done() : void reply.redirect('/login');
  const draw = (request: FastifyRequest<OrderRoute>, reply: FastifyReply, order: Order, errors?: object) => {
    const session = sessionOf(request);
    const { user, messages } = session;
    if (messages) session.messages = undefined;
    const page = eta.render(template, { id: request.params.id, user, messages, order, errors, STATUSES });
    reply.header('cache-control', 'private, no-cache').type('text/html; charset=utf-8').send(page);
  };

  await app.register(formbody);
  for (const path of otherRoutes) app.get(path, (_request, reply) => void reply.send({ other: true }));
  app.post<OrderRoute>('/login', (request, reply) => {
    logIn(request, reply, { name: request.body.name! });
    reply.send('welcome');
  });
  app.get<OrderRoute>('/orders/:id', { onRequest, schema: { params } }, (request, reply) => {
    const order = orders.get(request.params.id);
    if (order) draw(request, reply, order);
    else reply.code(404).send();
  });
  app.post<OrderRoute>(
    '/orders/:id',
    { onRequest, attachValidation: true, schema: { params, body } },
    (request, reply) => {
      const {
        body: sent,
        params: { id },
        validationError,
      } = request;
      if (!orders.has(id)) return void reply.code(404).send();
      const { customer, email, due, status, note, urgent } = sent;
      const lines = ROW_NAMES.map(([item, quantity, price]) => ({
        item: sent[item],
        quantity: sent[quantity],
        price: sent[price],
      }));
      const order = { customer, email, due, status, note, urgent, lines };
      if (validationError) {
        const errors = new Map<string, string>();
        for (const { instancePath, message } of validationError.validation) errors.set(instancePath.slice(1), message);
        return draw(request, reply.code(422), order, errors);
      }
      orders.set(id, order);
      sessionOf(request).messages = ['The order was saved.'];
      reply.redirect(`/orders/${id}`, 303);
    },
  );

  await app.listen({ port: 0, host: '127.0.0.1' });
  announce(app.server);
}
