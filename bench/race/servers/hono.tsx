/** @jsxImportSource hono/jsx */
import { serve } from '@hono/node-server';
import { zValidator } from '@hono/zod-validator';
import { Hono } from 'hono';
import { announce, otherRoutes, products } from './shared.js';
import { articlePath, articleQuery, registration } from './zod-schemas.js';

const app = new Hono();

for (const path of otherRoutes) app.get(path, (c) => c.json({ other: true }));

app.get('/hello', (c) => c.json({ hello: 'world' }));

app.get('/articles/:id', zValidator('param', articlePath), zValidator('query', articleQuery), (c) =>
  c.json({ id: c.req.valid('param').id, page: c.req.valid('query').page }),
);

app.post('/register', zValidator('form', registration), (c) => {
  const form = c.req.valid('form');
  return c.json({ username: form.username, age: form.age, city: form['address.city'] });
});

app.get('/products', (c) => {
  const page = (
    <html lang="en">
      <head>
        <title>Products</title>
      </head>
      <body>
        <h1>Products</h1>
        <table>
          {products.map((product) => (
            <tr>
              <td>{product.id}</td>
              <td>{product.name}</td>
              <td>{product.maker}</td>
              <td class="number">{product.stock}</td>
            </tr>
          ))}
        </table>
      </body>
    </html>
  );
  return c.html(`<!DOCTYPE html>${page}`);
});

const counter = { calls: 0 };
for (let count = 0; count < 5; count++) {
  app.use('/chain', async (_c, next) => {
    counter.calls++;
    await next();
  });
}
app.get('/chain', (c) => c.json({ hello: 'world' }));

const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, () => announce(server));
