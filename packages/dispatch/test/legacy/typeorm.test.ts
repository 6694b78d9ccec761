import { DataSource } from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { startPostgres } from '../postgres-server.js';
import { serve } from '../serve.js';
import { Product, ProductAction } from './shop.js';

test('an entity with @Column and @Validate on one field is bound, checked and saved', async () => {
  const { url, close } = await startPostgres();
  const source = await new DataSource({
    type: 'postgres',
    url,
    poolSize: 1,
    entities: [Product],
    synchronize: true,
  }).initialize();
  onTestFinished(() => source.destroy().then(close));
  const products = source.getRepository(Product);
  const { app } = await serve([ProductAction], { container: { resolve: () => products } });
  const form = await new MockRoundtrip(app).execute(ProductAction);
  const refused = await form.submit({ params: { 'product.name': 'Tea', 'product.stock': '-1' } });
  await refused.submit({ params: { 'product.stock': '3' } });
  expect([refused.status, await products.find()]).toEqual([422, [{ id: 1, name: 'Tea', stock: 3 }]]);
});
