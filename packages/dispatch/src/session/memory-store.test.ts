import { afterEach, expect, test, vi } from 'vitest';
import { MemorySessionStore } from './index.js';

afterEach(() => vi.useRealTimers());

const names = (prefix, length) => Array.from({ length }, (_, n) => `${prefix}${n}`);
const text = (length) => new Map([['a', 'x'.repeat(length)]]);

async function arrive(store, ids, { length = 1, comeBack = false } = {}) {
  for (const id of ids) {
    await store.create(id, text(length));
    if (comeBack) await store.load(id);
  }
  return ids;
}

async function survivors(store, ids) {
  const found = await Promise.all(ids.map((id) => store.load(id)));
  return ids.filter((_, index) => found[index]);
}

test('under a flood, keeps established sessions and the newest others up to maxSessions', async () => {
  const store = new MemorySessionStore({ maxSessions: 100 });
  const established = await arrive(store, names('user', 90), { comeBack: true });
  const flood = await arrive(store, names('new', 5000));
  expect(await survivors(store, [...established, ...flood])).toEqual([...established, ...flood.slice(-10)]);
});

test('under a flood, keeps established sessions and stays within maxBytes', async () => {
  const store = new MemorySessionStore({ maxBytes: 100_000 });
  const established = await arrive(store, names('user', 20), { comeBack: true });
  const flood = await arrive(store, names('new', 500), { length: 10_000 });
  expect(await survivors(store, [...established, ...flood])).toEqual([...established, ...flood.slice(-4)]);
});

test('leaves room for newcomers when established sessions fill it, dropping the longest unused', async () => {
  const store = new MemorySessionStore({ maxSessions: 100 });
  const established = await arrive(store, names('user', 100), { comeBack: true });
  await store.load('user0');
  const newcomers = await arrive(store, names('new', 5));
  expect(await survivors(store, [...established, ...newcomers])).toEqual([
    'user0',
    ...established.slice(6),
    ...newcomers,
  ]);
});

test('drops emptied sessions before established ones', async () => {
  const store = new MemorySessionStore({ maxSessions: 10 });
  const established = await arrive(store, names('user', 5), { comeBack: true });
  for (const id of names('flash', 100)) {
    await arrive(store, [id], { comeBack: true });
    await store.update(id, new Map([['a', undefined]]));
    await store.load(id);
  }
  expect(await survivors(store, established)).toEqual(established);
});

test('counts growth, and frees what is overwritten or destroyed', async () => {
  const store = new MemorySessionStore({ maxBytes: 10_000 });
  const ids = await arrive(store, ['a', 'b', 'c']);
  for (let round = 0; round < 10; round++) await store.update('b', text(3000));
  await store.destroy('b');
  await store.update('c', text(3000));
  expect(await survivors(store, ids)).toEqual(['a', 'c']);
  await store.update('c', text(4600));
  expect(await survivors(store, ids)).toEqual(['c']);
});

test('refuses a session larger than itself, and loses nothing', async () => {
  const store = new MemorySessionStore({ maxBytes: 10_000 });
  await arrive(store, ['a', 'b']);
  await expect(store.update('a', text(10_000), 'moved')).rejects.toThrow(/^STRIPES_SESSION_TOO_LARGE.*maxBytes/);
  expect([await store.load('a'), await store.load('b')]).toEqual([text(1), text(1)]);
});

test('makes room from expired sessions first, without a timer', async () => {
  vi.useFakeTimers();
  const store = new MemorySessionStore({ maxSessions: 10, ttlSeconds: 60 });
  await arrive(store, names('user', 5), { comeBack: true });
  expect(vi.getTimerCount()).toBe(0);
  vi.advanceTimersByTime(60_000);
  const newcomers = await arrive(store, names('new', 10));
  expect(await survivors(store, newcomers)).toEqual(newcomers);
});

test.each([{ ttlSeconds: 0 }, { maxSessions: 1.5 }, { maxBytes: NaN }, { ttlSeconds: '60' }])(
  'refuses %o',
  (options) => {
    expect(() => new MemorySessionStore(options)).toThrow(
      new RegExp(`^STRIPES_INVALID_OPTION.*${Object.keys(options)}`),
    );
  },
);
