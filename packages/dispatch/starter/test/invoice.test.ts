import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp } from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { InvoiceAction } from '../src/actions/invoice.js';
import config from '../src/config.js';

test('an invoice is saved once its lines are complete', async (context) => {
  const app = await createApp({ ...config, beans: [InvoiceAction] });
  context.after(() => app.close());

  let page = await new MockRoundtrip(app).execute(InvoiceAction);
  page = await page.submit({
    button: 'Add a line',
    params: { customer: 'Ada', 'lines[0].item': 'Tea', 'lines[0].quantity': '2', 'lines[0].price': '1.50' },
  });
  page = await page.submit({ event: 'save', params: { 'lines[1].item': 'Jam' } });
  assert.deepEqual(
    page.errors.map(({ field }) => field),
    ['lines[1].price'],
  );

  page = await page.submit({ event: 'save', params: { 'lines[1].price': '4' } });
  assert.deepEqual((await page.follow()).messages, ['Received an invoice of 7.00 for Ada.']);
});
