import fc from 'fast-check';
import { createClient } from 'redis';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { skipRedis, startRedis } from '../../test/redis-server.js';
import { read, seed, visit } from '../../test/session-visit.js';
import { RedisSessionStore } from '../redis.js';
import { MemorySessionStore } from './index.js';

afterEach(() => vi.useRealTimers());

describe('in memory', () => {
  behavesAsAStore(
    () => new MemorySessionStore({ ttlSeconds: 1000 }),
    (seconds) => vi.setSystemTime(Date.now() + seconds * 1000),
  );
});

describe.skipIf(skipRedis).each([2, 3])('in Redis, over RESP%i', (RESP) => {
  let redis, client;
  beforeAll(async () => {
    redis = await startRedis();
    client = await createClient({ url: redis.url, RESP }).connect();
  });
  afterAll(async () => {
    client?.destroy();
    await redis?.close();
  });
  behavesAsAStore(
    () => new RedisSessionStore(client, { ttlSeconds: 1000, timeoutMs: 20_000 }),
    async (seconds) => {
      for (const key of await client.keys('*')) {
        const left = await client.ttl(key);
        if (left >= 0) await client.expire(key, left - seconds);
      }
    },
  );
});

function behavesAsAStore(makeStore, passSeconds) {
  let store;
  beforeEach(() => void (store = makeStore()));

  test('keeps values for the next request of that visitor alone', async () => {
    const [ada, bob] = [await seed(store), await seed(store, { user: 'bob' })];
    expect([await read(store, ada), await read(store, bob), await read(store, undefined)]).toEqual([
      'ada',
      'bob',
      undefined,
    ]);
  });

  test('gives back any key and any JSON value', async () => {
    const odd = ['', '__proto__', 'version', 'flash:x', '\0', '\ud800', '\ud801', '\\ud800', '報告'];
    const keys = [...new Set([...odd, ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 200 })])];
    const values = fc
      .sample(fc.json({ stringUnit: 'binary' }), { seed: 1, numRuns: keys.length })
      .map((json) => JSON.parse(json));
    const id = await seed(store, Object.fromEntries(keys.map((key, index) => [key, values[index]])));
    const { session } = await visit(store, id);
    expect(keys.map((key) => session.get(key))).toEqual(values);
  });

  test('holds ten thousand keys', async () => {
    const id = await seed(store, Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`k${n}`, n])));
    expect(await read(store, id, 'k9999')).toBe(9999);
  });

  test('deletes keys, also when they are set to undefined', async () => {
    const id = await seed(store, { a: 1, b: 2, c: 3 });
    const { session, finish } = await visit(store, id);
    session.delete('a');
    session.set('b', undefined);
    expect(await finish()).toBeUndefined();
    expect([...(await store.load(id)).values()]).toEqual(['3']);
  });

  test('never adopts an id that it does not know', async () => {
    const chosen = 'a'.repeat(32);
    const { session, finish } = await visit(store, chosen);
    session.set('user', 'ada');
    expect(await read(store, await finish())).toBe('ada');
    expect(await store.load(chosen)).toBeUndefined();
  });

  test('keeps both keys when overlapping requests set different ones', async () => {
    const id = await seed(store, { a: 0, b: 0 });
    const [first, second] = [await visit(store, id), await visit(store, id)];
    first.session.set('a', 1);
    second.session.set('b', 2);
    await Promise.all([first.finish(), second.finish()]);
    expect([await read(store, id, 'a'), await read(store, id, 'b')]).toEqual([1, 2]);
  });

  test('keeps a write that overlaps the removal of the last key', async () => {
    const id = await seed(store);
    const [first, second] = [await visit(store, id), await visit(store, id)];
    first.session.delete('user');
    await first.finish();
    second.session.set('cart', [1]);
    await second.finish();
    expect(await read(store, id, 'cart')).toEqual([1]);
  });

  test('regenerates with all values, even those of an overlapping request', async () => {
    const id = await seed(store, { cart: [1] });
    const [login, other] = [await visit(store, id), await visit(store, id)];
    other.session.set('theme', 'dark');
    await other.finish();
    login.session.regenerate();
    login.session.set('user', 'ada');
    const { session } = await visit(store, await login.finish());
    expect(['cart', 'theme', 'user'].map((key) => session.get(key))).toEqual([[1], 'dark', 'ada']);
    expect(await store.load(id)).toBeUndefined();
  });

  test('destroys the session and its cookie', async () => {
    const id = await seed(store);
    const { session, finish } = await visit(store, id);
    session.destroy();
    expect(session.get('user')).toBeUndefined();
    expect(await finish()).toBe('');
    expect(await store.load(id)).toBeUndefined();
  });

  test('starts afresh on a set after destroy', async () => {
    const id = await seed(store);
    const { session, finish } = await visit(store, id);
    session.destroy();
    session.set('theme', 'dark');
    expect([...(await store.load(await finish())).values()]).toEqual(['"dark"']);
    expect(await store.load(id)).toBeUndefined();
  });

  describe.each(['destroy', 'regenerate'])('after another request has called %s', (ending) => {
    test.each([false, true])('a late write (regenerating: %s) brings nothing back', async (regenerating) => {
      const id = await seed(store);
      const [early, late] = [await visit(store, id), await visit(store, id)];
      early.session[ending]();
      const current = await early.finish();
      if (regenerating) late.session.regenerate();
      const lateId = /=([^;]*)/.exec(late.response.getHeader('set-cookie'))?.[1] ?? id;
      late.session.set('user', 'late');
      await late.open.commit();
      late.session.set('user', 'later');
      expect(await late.finish()).toBeUndefined();
      expect([await store.load(id), await store.load(lateId)]).toEqual([undefined, undefined]);
      expect(await read(store, current)).toBe(ending === 'destroy' ? undefined : 'ada');
    });
  });

  test('commits several times in a request, without waiting in between', async () => {
    const { open, session, finish } = await visit(store);
    session.set('a', 1);
    const first = open.commit();
    session.set('b', 2);
    const second = open.commit();
    session.regenerate();
    const id = await finish();
    await Promise.all([first, second]);
    expect([await read(store, id, 'a'), await read(store, id, 'b')]).toEqual([1, 2]);
  });

  test('expires a session only when it goes unused', async () => {
    const [used, written, idle] = [await seed(store), await seed(store), await seed(store)];
    await passSeconds(600);
    await read(store, used);
    await store.update(written, new Map([['a', '1']]), 'moved');
    await passSeconds(600);
    expect([await read(store, used), await read(store, idle)]).toEqual(['ada', undefined]);
    expect((await store.load('moved')).get('a')).toBe('1');
    await passSeconds(1001);
    expect([await store.update(used, new Map([['a', '1']])), await store.load('moved')]).toEqual([false, undefined]);
  });

  test('shows each of two tabs its own flash message, once', async () => {
    const id = await seed(store);
    const tabs = [await visit(store, id), await visit(store, id)];
    const flashIds = tabs.map(({ open }, tab) => open.putFlash('/list', [`Saved ${tab}.`]));
    await Promise.all(tabs.map(({ finish }) => finish()));
    const follow = async (tab) => {
      const { open, finish } = await visit(store, id);
      const messages = open.takeFlash(flashIds[tab], '/list');
      await finish();
      return messages;
    };
    expect([await follow(1), await follow(0), await follow(1)]).toEqual([['Saved 1.'], ['Saved 0.'], []]);
  });
}
