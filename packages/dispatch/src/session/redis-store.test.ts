import { readFileSync } from 'node:fs';
import { createClient, createCluster, createSentinel, RESP_TYPES } from 'redis';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { skipRedis, startRedis } from '../../test/redis-server.js';
import { read, seed, visit } from '../../test/session-visit.js';
import { RedisSessionStore } from '../redis.js';

const fixture = JSON.parse(readFileSync(new URL('./fixtures/redis-v1.json', import.meta.url), 'utf8'));

test('refuses a bad client or option', () => {
  const cluster = createCluster({ rootNodes: [] });
  const sentinel = createSentinel({ name: 'unused', sentinelRootNodes: [] });
  for (const client of [undefined, 'a URL', Promise.resolve(), cluster, sentinel]) {
    expect(() => new RedisSessionStore(client)).toThrow(/^STRIPES_INVALID_OPTION.*createClient/);
  }
  expect(() => new RedisSessionStore(createClient(), { timeoutMs: 2 ** 31 })).toThrow(
    /^STRIPES_INVALID_OPTION.*timeoutMs/,
  );
});

test("warns that a client's keyPrefix does not keep apps apart, unless the store has a prefix", () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  new RedisSessionStore(createClient());
  new RedisSessionStore(createClient({ keyPrefix: 'a:' }), { prefix: 'a:' });
  new RedisSessionStore(createClient({ keyPrefix: 'a:' }));
  expect(warn.mock.calls).toEqual([[expect.stringContaining('`prefix`'), { code: 'STRIPES_REDIS_KEY_PREFIX' }]]);
});

describe.skipIf(skipRedis)('with a real server', () => {
  let redis, client, store, impatient;
  beforeEach(async () => {
    redis = await startRedis({ persistent: true });
    client = createClient({ url: redis.url });
    store = new RedisSessionStore(client, { timeoutMs: 20_000 });
    impatient = new RedisSessionStore(client, { timeoutMs: 300 });
    await client.connect();
  });
  afterEach(async () => {
    vi.useRealTimers();
    client?.destroy();
    await redis?.close();
  });

  const change = new Map([['value:user', '"late"']]);

  test('reads the frozen version 1 format', async () => {
    await client.hSet(fixture.key, fixture.hash);
    vi.setSystemTime(fixture.writtenAtMs);
    const { open, session } = await visit(store, fixture.id);
    expect([session.get('user'), session.get('a "quoted" key')]).toEqual([{ name: 'Zoë', roles: ['admin'] }, 7]);
    expect(open.takeFlash('AbCd-_12', '/bugs')).toEqual(['Saved.']);
  });

  test('writes that format, with an expiry and without the id', async () => {
    vi.setSystemTime(fixture.writtenAtMs);
    const { open, session, finish } = await visit(store);
    session.set('user', { name: 'Zoë', roles: ['admin'] });
    session.set('a "quoted" key', 7);
    const flashId = open.putFlash('/bugs', ['Saved.']);
    const id = await finish();
    const [key] = await client.keys('*');
    expect(key).toMatch(/^stripes:session:[\da-f]{64}$/);
    expect(key).not.toContain(id);
    expect(JSON.parse(JSON.stringify(await client.hGetAll(key)).replace(flashId, 'AbCd-_12'))).toEqual(fixture.hash);
    expect(await client.ttl(key)).toBeGreaterThan(1700);
  });

  test('takes another version for no session, and leaves it alone', async () => {
    const hash = { ...fixture.hash, version: '2' };
    await client.hSet(fixture.key, hash);
    expect([await store.load(fixture.id), await store.update(fixture.id, change)]).toEqual([undefined, false]);
    expect({ ...(await client.hGetAll(fixture.key)) }).toEqual(hash);
  });

  test('shares sessions between stores of one prefix only', async () => {
    const id = await seed(store);
    const buffers = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
    const second = new RedisSessionStore(buffers, { timeoutMs: 20_000 });
    expect([second.shared, await read(second, id), await second.update(id, change)]).toEqual([true, 'ada', true]);
    expect(await read(new RedisSessionStore(client, { prefix: 'other:', timeoutMs: 20_000 }), id)).toBeUndefined();
  });

  test('works for a user who has only the commands that the manual lists', async () => {
    const manual = readFileSync(new URL('../../../../docs/deployment.md', import.meta.url), 'utf8');
    const rules = /^ACL SETUSER app (.*)$/m.exec(manual)[1].split(' ');
    await client.sendCommand(['ACL', 'SETUSER', 'app', ...rules]);
    await client.auth({ username: 'app', password: 'password' });
    const id = await seed(store);
    expect(await store.update(id, new Map([...change, ['gone', undefined]]), 'moved')).toBe(true);
    expect((await store.load('moved')).get('value:user')).toBe('"late"');
    await store.destroy('moved');
    expect(await store.load('moved')).toBeUndefined();
  });

  test.each([0, 1])('does not blame Redis for synchronous work before command %i of a call', async (blocked) => {
    const id = await seed(store);
    const usual = new RedisSessionStore(client);
    const send = client.sendCommand.bind(client);
    let sent = 0;
    vi.spyOn(client, 'sendCommand').mockImplementation((args, options) => {
      if (sent++ === blocked) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 900);
      return send(args, options);
    });
    expect(await usual.update(id, change)).toBe(true);
    sent = blocked;
    expect(await read(usual, id)).toBe('late');
  });

  test('answers 503 while Redis is down, drops the failed writes, and recovers', async () => {
    const id = await seed(store);
    const lost = new Promise((resolve) => client.once('reconnecting', resolve));
    await redis.stop();
    await lost;
    await expect(visit(impatient, id)).rejects.toMatchObject({ status: 503, cause: { code: 'STRIPES_REDIS_TIMEOUT' } });
    await expect(impatient.update(id, change)).rejects.toThrow('STRIPES_REDIS_TIMEOUT');
    await redis.restart();
    expect(await read(store, id)).toBe('ada');
    expect(await store.update(id, change, 'moved')).toBe(true);
    expect((await store.load('moved')).get('value:user')).toBe('"late"');
  });

  test('answers 503 while Redis is frozen, and recovers', async () => {
    const id = await seed(store);
    redis.pause();
    await expect(visit(impatient, id)).rejects.toMatchObject({ status: 503 });
    await expect(impatient.update(id, change)).rejects.toThrow('STRIPES_REDIS_TIMEOUT');
    redis.resume();
    await client.ping();
    expect(await read(store, id)).toBe('ada');
  });

  test.each(['create', 'update', 'destroy'])('drops a write (%s) that was sent as Redis froze', async (method) => {
    const id = await seed(store);
    const send = client.sendCommand.bind(client);
    let reply;
    const spy = vi.spyOn(client, 'sendCommand').mockImplementation((args, options) => {
      if (args[0] === 'EVAL') redis.pause();
      return (reply = send(args, options));
    });
    await expect(new RedisSessionStore(client)[method](id, change)).rejects.toThrow('within 800 ms');
    expect(spy.mock.lastCall[0][0]).toBe('EVAL');
    spy.mockRestore();
    redis.resume();
    await reply;
    expect(await read(store, id)).toBe('ada');
  });

  test('stops sending to a frozen Redis once many calls are overdue', async () => {
    const id = await seed(store);
    redis.pause();
    const spy = vi.spyOn(client, 'sendCommand');
    const calls = [];
    // In batches, because the client holds back what its socket cannot take at once.
    for (let batch = 0; batch < 24; batch++) {
      calls.push(Promise.allSettled(Array.from({ length: 50 }, () => impatient.destroy('unknown'))));
      await new Promise(setImmediate);
    }
    await Promise.all(calls);
    spy.mockClear();
    await expect(impatient.load(id)).rejects.toThrow('STRIPES_REDIS_TIMEOUT');
    expect(spy).not.toHaveBeenCalled();
    redis.resume();
    await vi.waitFor(async () => expect(await read(impatient, id)).toBe('ada'), { timeout: 20_000 });
  });

  test('answers 503 when Redis refuses a write, and changes nothing', async () => {
    const id = await seed(store);
    const { open, session } = await visit(store, id);
    await client.configSet('maxmemory', '1');
    session.regenerate();
    await expect(open.commit()).rejects.toMatchObject({
      status: 503,
      cause: { message: expect.stringContaining('OOM') },
    });
    expect(await read(store, id)).toBe('ada');
  });
});
