import { runInNewContext } from 'node:vm';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { read, seed, visit } from '../../test/session-visit.js';
import { MemorySessionStore } from './index.js';

let store;
beforeEach(() => {
  store = new MemorySessionStore();
  for (const method of ['load', 'create', 'update', 'destroy']) vi.spyOn(store, method);
});
afterEach(() => vi.useRealTimers());

const callCount = () => ['load', 'create', 'update', 'destroy'].flatMap((method) => store[method].mock.calls).length;

describe('a request that stores nothing', () => {
  test.each([
    ['reads', (session) => session.get('a')],
    ['deletes', (session) => session.delete('a')],
    ['destroys', (session) => session.destroy()],
    ['regenerates', (session) => session.regenerate()],
    ['sets and deletes', (session) => [session.set('a', 1), session.delete('a')]],
    ['sets and destroys', (session) => [session.set('a', 1), session.destroy()]],
  ])('costs no store call and no cookie when it %s', async (_, act) => {
    const { session, finish } = await visit(store);
    act(session);
    expect([await finish(), callCount()]).toEqual([undefined, 0]);
  });

  test.each(['', 'short', 'a'.repeat(33), `${'a'.repeat(31)}*`, `${'a'.repeat(32)}%0A`])(
    'does not show the store the id "%s"',
    async (id) => {
      await visit(store, id);
      expect(callCount()).toBe(0);
    },
  );
});

describe('commit', () => {
  test('writes only what changed, once', async () => {
    const id = await seed(store, { a: 1, b: [2] });
    const { open, session, finish } = await visit(store, id);
    session.set('b', [2]);
    session.get('b').push(3);
    expect(open.changed).toBe(false);
    session.set('a', 5);
    expect(open.changed).toBe(true);
    await open.commit();
    expect(open.changed).toBe(false);
    await finish();
    expect(store.update.mock.calls).toEqual([[id, new Map([['value:a', '5']]), undefined]]);
  });

  test('waits for a slow store, also when called again meanwhile', async () => {
    store.create.mockImplementationOnce(async (id, entries) => {
      await new Promise((resolve) => setTimeout(resolve, 200));
      await store.create(id, entries);
    });
    const { open, session, finish } = await visit(store);
    session.set('user', 'ada');
    void open.commit();
    expect(await read(store, await finish())).toBe('ada');
  });

  test('still creates a session that was empty at an earlier commit', async () => {
    const { open, session, finish } = await visit(store);
    session.regenerate();
    await open.commit();
    session.set('user', 'ada');
    expect(await read(store, await finish())).toBe('ada');
  });
});

describe('once the response has started', () => {
  test('a session begun earlier has its cookie and takes more values', async () => {
    const { session, response, finish } = await visit(store);
    session.set('a', 1);
    response.write('streaming');
    session.set('user', 'ada');
    expect(await read(store, await finish())).toBe('ada');
  });

  test('none can begin or be regenerated', async () => {
    const { open, session, response } = await visit(store);
    response.write('streaming');
    expect(() => session.set('a', 1)).toThrow('STRIPES_HEADERS_SENT');
    expect(() => session.regenerate()).toThrow('STRIPES_HEADERS_SENT');
    expect([open.changed, session.get('a')]).toEqual([false, undefined]);
  });

  test('destroy still ends the session', async () => {
    const id = await seed(store);
    const { session, response, finish } = await visit(store, id);
    response.write('streaming');
    session.destroy();
    await finish();
    expect(await read(store, id)).toBeUndefined();
  });
});

describe('when the store fails', () => {
  const cause = new Error('password hunter2 refused');
  const unavailable = { status: 503, cause, message: expect.not.stringContaining('hunter2') };
  const failOnce = (method) =>
    store[method].mockImplementationOnce(() => {
      throw cause;
    });

  test('opening is a 503, whether it throws or rejects', async () => {
    const id = await seed(store);
    failOnce('load').mockRejectedValueOnce(cause);
    await expect(visit(store, id)).rejects.toMatchObject(unavailable);
    await expect(visit(store, id)).rejects.toMatchObject(unavailable);
  });

  test.each([
    ['create', false, (session) => session.set('user', 'bob')],
    ['update', true, (session) => session.set('user', 'bob')],
    ['update', true, (session) => [session.regenerate(), session.set('user', 'bob')]],
    ['destroy', true, (session) => session.destroy()],
    ['destroy', true, (session) => [session.destroy(), session.set('user', 'bob')]],
  ])('a failed %s is a 503 that leaves the cookie and the session alone (%#)', async (method, returning, act) => {
    const id = await seed(store);
    const { open, session, finish } = await visit(store, returning ? id : undefined);
    failOnce(method);
    act(session);
    await expect(open.commit()).rejects.toMatchObject(unavailable);
    expect([open.changed, await finish(), await read(store, id)]).toEqual([false, undefined, 'ada']);
  });

  test('the lost changes are undone, and can be made again', async () => {
    const id = await seed(store);
    const { open, session, finish } = await visit(store, id);
    failOnce('update');
    session.delete('user');
    session.set('a', 1);
    await expect(open.commit()).rejects.toMatchObject(unavailable);
    expect([session.get('user'), session.get('a')]).toEqual(['ada', undefined]);
    session.delete('user');
    await finish();
    expect((await store.load(id)).size).toBe(0);
  });

  test('a write after a failed regenerate does not land under the old id', async () => {
    const id = await seed(store, { cart: 1 });
    const { open, session, finish } = await visit(store, id);
    failOnce('update');
    session.regenerate();
    await expect(open.commit()).rejects.toMatchObject(unavailable);
    session.set('user', 'ada');
    expect([await read(store, await finish()), await store.load(id)]).toEqual(['ada', undefined]);
  });

  test('the visitor still gets the id of an earlier commit', async () => {
    const { open, session, finish } = await visit(store);
    session.set('user', 'ada');
    await open.commit();
    failOnce('update');
    session.regenerate();
    await expect(open.commit()).rejects.toMatchObject(unavailable);
    expect(await read(store, await finish())).toBe('ada');
  });

  test('a destroy that overlaps a failing regenerate ends the old session', async () => {
    const id = await seed(store);
    const { open, session, finish } = await visit(store, id);
    store.update.mockRejectedValueOnce(cause);
    session.regenerate();
    const failing = open.commit();
    session.destroy();
    await expect(failing).rejects.toMatchObject(unavailable);
    expect([await finish(), await store.load(id)]).toEqual(['', undefined]);
  });
});

describe('values', () => {
  const circular = {};
  circular.self = circular;

  test.each([
    [new Date(), '"v" is an instance of Date'],
    [{ a: [new Map()] }, '"v.a[0]" is an instance of Map'],
    [new (class User {})(), 'an instance of User'],
    [new (class Rows extends Array {})(), 'an instance of Rows'],
    [Object.create(Object.create(null)), 'an instance of a class'],
    [1n, 'a bigint'],
    [NaN, 'NaN'],
    [[undefined], '"v[0]" is undefined'],
    [new Array(2), 'holes'],
    ['a'.match(/a/), 'named properties'],
    [{ toJSON: () => 1 }, 'a function'],
    [{ [Symbol('a')]: 1 }, 'a symbol'],
    [circular, '"v.self" is a circular reference'],
  ])('refuses what would not come back the same (%#)', async (value, message) => {
    const { session, finish } = await visit(store);
    expect(() => session.set('v', value)).toThrow(/^STRIPES_INVALID_SESSION_VALUE/);
    expect(() => session.set('v', value)).toThrow(message);
    expect(await finish()).toBeUndefined();
  });

  test('accepts repeated parts, optional properties and plain objects of any realm', async () => {
    const part = Object.assign(Object.create(null), { a: 1, b: undefined });
    const id = await seed(store, { v: [part, part, runInNewContext('({ list: [null] })')] });
    expect(await read(store, id, 'v')).toEqual([{ a: 1 }, { a: 1 }, { list: [null] }]);
  });
});

describe('flash messages', () => {
  test('go only to their own path and visitor', async () => {
    const post = await visit(store);
    const flashId = post.open.putFlash('/list', ['One.', 'Two.']);
    const { open } = await visit(store, await post.finish());
    expect((await visit(store, await seed(store))).open.takeFlash(flashId, '/list')).toEqual([]);
    expect([open.takeFlash(flashId, '/other'), open.takeFlash('__proto__', '/list')]).toEqual([[], []]);
    expect(open.changed).toBe(false);
    expect([open.takeFlash(flashId, '/list'), open.takeFlash(flashId, '/list')]).toEqual([['One.', 'Two.'], []]);
  });

  test('are out of reach of get, set and delete', async () => {
    const { open, session } = await visit(store);
    const flashId = open.putFlash('/', ['Saved.']);
    await open.commit();
    const [name] = store.create.mock.calls[0][1].keys();
    expect(session.get(name)).toBeUndefined();
    session.set(name, 1);
    session.delete(name);
    expect(open.takeFlash(flashId, '/')).toEqual(['Saved.']);
  });

  test('expire unclaimed, and are removed', async () => {
    const post = await visit(store);
    const flashId = post.open.putFlash('/', ['Saved.']);
    const id = await post.finish();
    vi.setSystemTime(Date.now() + 121_000);
    const { open, finish } = await visit(store, id);
    expect(open.takeFlash(flashId, '/')).toEqual([]);
    await finish();
    expect((await store.load(id)).size).toBe(0);
  });

  test('are limited to the newest twenty', async () => {
    const { open, finish } = await visit(store);
    const ids = Array.from({ length: 50 }, (_, n) => open.putFlash('/', [String(n)]));
    expect((await store.load(await finish())).size).toBe(20);
    expect([open.takeFlash(ids[29], '/'), open.takeFlash(ids[30], '/')]).toEqual([[], ['30']]);
  });
});
