import formbody from '@fastify/formbody';
import Fastify from 'fastify';
import { announce, otherRoutes, POSTCODE, USERNAME } from './shared.js';
import { formPage, labels, tablePage } from './templates.js';

const HTML = 'text/html; charset=utf-8';
const object = (properties: object, required: string[] = []) => ({ type: 'object', properties, required });
const positive = { type: 'integer', minimum: 1 };
const text = { type: 'string', minLength: 1, maxLength: 80 };

// A form shows all its errors, not only the first.
const app = Fastify({ ajv: { customOptions: { allErrors: true } } });
await app.register(formbody);

for (const path of otherRoutes) app.get(path, (_request, reply) => void reply.send({ other: true }));

const hello = { response: { 200: object({ hello: { type: 'string' } }) } };
app.get('/hello', { schema: hello }, (_request, reply) => void reply.send({ hello: 'world' }));

app.get<{ Params: { id: number }; Querystring: { page: number } }>(
  '/articles/:id',
  {
    schema: {
      params: object({ id: positive }, ['id']),
      querystring: object({ page: { ...positive, default: 1 } }),
      response: { 200: object({ id: positive, page: positive }) },
    },
  },
  (request, reply) => void reply.send({ id: request.params.id, page: request.query.page }),
);

const registration = {
  name: text,
  username: { type: 'string', pattern: USERNAME.source },
  email: { type: 'string', format: 'email' },
  age: { type: 'integer', minimum: 18, maximum: 120 },
  'address.city': text,
  'address.postcode': { type: 'string', pattern: POSTCODE.source },
};
app.post<{ Body: Record<string, unknown> }>(
  '/register',
  {
    attachValidation: true,
    schema: {
      body: object(registration, Object.keys(registration)),
      response: { 200: object({ username: text, age: positive, city: text }) },
    },
  },
  ({ body, validationError }, reply) => {
    if (!validationError)
      return void reply.send({ username: body.username, age: body.age, city: body['address.city'] });
    const errors = new Map<string, string>();
    for (const { instancePath, message } of validationError.validation) {
      errors.set(instancePath.slice(1), `${labels.get(instancePath.slice(1))} ${message}.`);
    }
    reply.code(422).type(HTML).send(formPage(body, errors));
  },
);

app.get('/products', (_request, reply) => void reply.type(HTML).send(tablePage()));

const counter = { calls: 0 };
const onRequest = Array.from({ length: 5 }, () => async () => void counter.calls++);
app.get('/chain', { schema: hello, onRequest }, (_request, reply) => void reply.send({ hello: 'world' }));

await app.listen({ port: 0, host: '127.0.0.1' });
announce(app.server);
