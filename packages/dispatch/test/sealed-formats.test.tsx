import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { ActionBean, DefaultHandler, HandlesEvent, JsonResolution } from '@stripes/dispatch';
import { UrlBinding, Validate, Wizard } from '@stripes/dispatch';
import { serve } from './serve.js';

// Pages and links outlive a deployment. Never make these tokens again: add a file for a new format.
const frozen = JSON.parse(readFileSync(new URL('./fixtures/sealed-v1.json', import.meta.url), 'utf8'));

@UrlBinding('/orders/{id}')
class Order extends ActionBean {
  @Validate({ type: 'integer', encrypted: true }) id;
  @Validate({ type: 'number' }) price;
  @Validate({ type: 'number' }) weight;
  @Validate({ type: 'boolean' }) gift = true;
  @DefaultHandler() view() {
    return new JsonResolution({ id: this.id, price: this.price, weight: this.weight, gift: this.gift });
  }
}

@UrlBinding('/checkout/{id}')
@Wizard({ startEvents: ['view'] })
class Checkout extends Order {
  @HandlesEvent() finish() {
    return this.view();
  }
}

const start = () => serve([Order, Checkout], { keys: [frozen.key], locales: ['en-US', 'de-DE'] });

afterEach(() => vi.useRealTimers());

test('a link of the first release still opens', async () => {
  expect((await (await start()).get(frozen.link)).json.id).toBe(4711);
});

test('a German form of the first release is still read as its seal says', async () => {
  const answer = await (await start()).post('/orders', { _form: frozen.form, price: '1.125', weight: '1.125' });
  expect(answer.json).toEqual({ price: 1125, weight: 1.125, gift: false });
});

test("a wizard's page of the first release still goes on, until it expires", async () => {
  const { action, seal, cookie, drawnAt } = frozen.wizard;
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(drawnAt) + 3_599_000 });
  const { post } = await start();
  const finish = () => post(action, { _form: seal, weight: '2', finish: '' }, { cookie });
  expect((await finish()).json).toEqual({ id: 4711, price: 1125, weight: 2, gift: false });
  vi.advanceTimersByTime(2000);
  expect((await finish()).status).toBe(422);
});
