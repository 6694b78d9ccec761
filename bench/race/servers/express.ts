import express from 'express';
import { announce, otherRoutes } from './shared.js';
import { tablePage } from './templates.js';
import { articlePath, articleQuery, registration } from './zod-schemas.js';

const app = express().disable('x-powered-by').disable('etag');

// Express tries its routes in order, so the timed ones stand in the middle.
const addOthers = (paths: string[]) =>
  paths.forEach((path) => app.get(path, (_request, response) => void response.json({ other: true })));
addOthers(otherRoutes.slice(0, otherRoutes.length / 2));

app.get('/hello', (_request, response) => void response.json({ hello: 'world' }));

app.get('/articles/:id', (request, response) => {
  const path = articlePath.safeParse(request.params);
  const query = articleQuery.safeParse(request.query);
  if (path.success && query.success) response.json({ id: path.data.id, page: query.data.page });
  else response.sendStatus(422);
});

app.post('/register', express.urlencoded(), (request, response) => {
  const { data } = registration.safeParse(request.body);
  if (data) response.json({ username: data.username, age: data.age, city: data['address.city'] });
  else response.sendStatus(422);
});

app.get('/products', (_request, response) => void response.send(tablePage()));

const counter = { calls: 0 };
const middleware = Array.from({ length: 5 }, (): express.RequestHandler => async (_request, _response, next) => {
  counter.calls++;
  next();
});
app.get('/chain', ...middleware, (_request, response) => void response.json({ hello: 'world' }));

addOthers(otherRoutes.slice(otherRoutes.length / 2));

const server = app.listen(0, '127.0.0.1', () => announce(server));
