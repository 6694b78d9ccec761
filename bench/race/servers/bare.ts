// The limit: node:http with each answer written by hand, and no framework's work.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { announce, otherRoutes, POSTCODE, products, USERNAME } from './shared.js';

type Handler = (request: IncomingMessage, response: ServerResponse, query: string, id: string) => void;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const escape = (text: string) =>
  /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character]!) : text;
const isWithin = (value: number, min: number, max: number) => Number.isInteger(value) && value >= min && value <= max;

function send(response: ServerResponse, status: number, body: string, type = 'application/json; charset=utf-8') {
  response.writeHead(status, { 'content-type': type, 'content-length': String(Buffer.byteLength(body)) }).end(body);
}

const hello = (response: ServerResponse) => send(response, 200, JSON.stringify({ hello: 'world' }));
const routes = new Map<string, Handler>(
  otherRoutes.map((path) => [path, (_request, response) => send(response, 200, '{"other":true}')]),
);

routes.set('/hello', (_request, response) => hello(response));

routes.set('/articles/:id', (_request, response, query, idText) => {
  const id = Number(idText);
  const page = Number(new URLSearchParams(query).get('page') ?? 1);
  if (isWithin(id, 1, Infinity) && isWithin(page, 1, Infinity)) send(response, 200, JSON.stringify({ id, page }));
  else send(response, 422, '{}');
});

routes.set('/register', (request, response) => {
  let body = '';
  request.on('data', (chunk) => (body += chunk));
  request.on('end', () => {
    const form = new URLSearchParams(body);
    const field = (name: string) => form.get(name) ?? '';
    const [username, age, city] = [field('username'), Number(field('age')), field('address.city')];
    const isValid =
      isWithin(field('name').length, 1, 80) &&
      USERNAME.test(username) &&
      /^[^\s@]+@[^\s@]+$/.test(field('email')) &&
      isWithin(age, 18, 120) &&
      isWithin(city.length, 1, 80) &&
      POSTCODE.test(field('address.postcode'));
    send(response, isValid ? 200 : 422, JSON.stringify(isValid ? { username, age, city } : {}));
  });
});

routes.set('/products', (_request, response) => {
  let page = '<!DOCTYPE html><html lang="en"><head><title>Products</title></head><body><h1>Products</h1><table>';
  for (const { id, name, maker, stock } of products) {
    page += `<tr><td>${id}</td><td>${escape(name)}</td><td>${escape(maker)}</td><td class="number">${stock}</td></tr>`;
  }
  send(response, 200, `${page}</table></body></html>`, 'text/html; charset=utf-8');
});

const counter = { calls: 0 };
const count = async () => void counter.calls++;
routes.set('/chain', async (_request, response) => {
  for (let step = 0; step < 5; step++) await count();
  hello(response);
});

const server = createServer((request, response) => {
  const url = request.url!;
  const mark = url.indexOf('?');
  const path = mark < 0 ? url : url.slice(0, mark);
  const slash = path.lastIndexOf('/');
  const handler = routes.get(path) ?? routes.get(`${path.slice(0, slash)}/:id`);
  if (handler) handler(request, response, mark < 0 ? '' : url.slice(mark + 1), path.slice(slash + 1));
  else send(response, 404, '{}');
});
server.listen(0, '127.0.0.1', () => announce(server));
