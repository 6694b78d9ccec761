import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from 'redis';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import {
  ActionBean,
  CryptoUtil,
  DefaultHandler,
  JsonResolution,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { editor } from '../editor.js';
import { skipRedis, startRedis } from '../redis-server.js';
import { KEYS, sealOf, serve } from '../serve.js';
import { orderBeans } from './orders.js';
import { temporaryFolder } from './send.js';

// Never make these again: add a file for a new format.
const frozen = JSON.parse(readFileSync(new URL('../fixtures/sealed-v2.json', import.meta.url), 'utf8'));
const { Form, Input } = formFor();

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(frozen.drawnAt) + 60_000 }));
afterEach(() => vi.useRealTimers());

async function open(sessionStore) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries<string>(frozen.keptFiles)) writeFileSync(join(folder, name), text);
  const saved = [];
  const beans = orderBeans((order) => void saved.push(order), { live: true });
  const { post } = await serve(beans, { keys: [frozen.key], sessionStore, keptFiles: { folder } });
  return { saved, post: (fields) => post('/orders/a', { ...frozen.order, ...fields }, { cookie: frozen.cookie }) };
}

test('a seal of version 2 still has its rows, its kept file and its token', async () => {
  const { post, saved } = await open(undefined);
  expect((await post({ _redraw: 'add lines' })).text).toContain('lines[1].photo');
  await post({ save: '' });
  await post({ save: '' });
  expect(saved).toEqual([{ item: 'Tea', files: ['Größe.txt: kept text'] }]);
});

test('a seal of version 2 still has the values that its controls could not send', async () => {
  @UrlBinding('/stored')
  class Stored extends ActionBean {
    @Validate({ type: 'date' }) due;
    @Validate() owner;
    @DefaultHandler() view() {
      return new JsonResolution([this.due, this.owner]);
    }
  }
  const { post } = await serve([Stored], { keys: [frozen.key] });
  expect((await post('/stored', frozen.stored)).json).toEqual(['2026-03-14', 'gone']);
});

test.skipIf(skipRedis)('an @Once entry of version 1 in Redis still answers a repeat', async () => {
  const redis = await startRedis();
  const client = await createClient({ url: redis.url }).connect();
  onTestFinished(() => (client.destroy(), redis.close()));
  await client.set(frozen.once.key, frozen.once.text);
  const { post, saved } = await open(new RedisSessionStore(client));
  expect([(await post({ save: '' })).headers.get('location'), saved]).toEqual([frozen.once.location, []]);
});

test('a form that uses nothing new still writes version 1', async () => {
  const { get } = await serve([editor({}, 'text', () => <Form children={<Input name="a" />} />)]);
  const purpose = JSON.stringify(['stripes', 1, '/edit', 'form']);
  expect(new CryptoUtil({ keys: KEYS }).decrypt(sealOf(await get('/edit')), { purpose })).toBe(
    '[1,"en-US",{"text":["a"]}]',
  );
});
