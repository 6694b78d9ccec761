import { createClient } from 'redis';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { createApp, MemorySessionStore } from '@stripes/dispatch';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { formOf } from '../browser.js';
import { skipRedis, startRedis } from '../redis-server.js';
import { serve } from '../serve.js';
import { orderBeans } from './orders.js';
import { file, send, temporaryFolder } from './send.js';

let redis;
let client;
beforeAll(async () => {
  if (skipRedis) return;
  redis = await startRedis();
  client = await createClient({ url: redis.url }).connect();
});
afterAll(async () => {
  client?.destroy();
  await redis?.close();
});
afterEach(() => vi.useRealTimers());

const skipAhead = (ms) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms, shouldAdvanceTime: true });

/** Each run of the handler takes the next of `verdicts`, which may be a promise. */
async function open(sessionStore, ...verdicts) {
  const runs = [];
  const beans = orderBeans(({ item }) => (runs.push(item), verdicts.shift()));
  const site = await serve(beans, { sessionStore, keptFiles: { folder: temporaryFolder() } });
  const page = await site.get('/orders/a');
  /** The same browser, before any answer to the form has reached it. */
  const twin = () => {
    const visitor = site.newVisitor();
    visitor.cookies.set('stripes-visitor', site.cookies.get('stripes-visitor'));
    return visitor;
  };
  return { ...site, runs, page, twin };
}

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

describe.each([
  ['in memory', () => new MemorySessionStore()],
  ...(skipRedis ? [] : [['on Redis', () => new RedisSessionStore(client)]]),
])('@Once %s', (_title, store) => {
  test('runs for one of the like posts, and each ends with the log-in and the message', async () => {
    const site = await open(store());
    const twins = Array.from({ length: 5 }, site.twin);
    const answers = await Promise.all(twins.map((twin) => send(twin, site.page, { item: 'Tea', scan: file('a') })));
    expect([site.runs, new Set(answers.map(({ headers }) => headers.get('location'))).size]).toEqual([['Tea'], 1]);
    expect(new Set(twins.map(({ cookies }) => cookies.get('stripes-session'))).size).toBe(1);
    expect((await twins[4].get(answers[4].headers.get('location'))).text).toMatch(/for Ann.*Ordered Tea/);
  });

  test('takes other texts, other files or a fresh page for a new submission, and remembers the latest', async () => {
    const site = await open(store());
    const posts = [
      ['A', '1'],
      ['A', '1'],
      ['A', '2'],
      ['B', '2'],
      ['B', '2'],
      ['A', '1'],
    ];
    for (const [item, content] of posts) await send(site, site.page, { item, scan: file('a', content) });
    await send(site, await site.get('/orders/a'), { item: 'A', scan: file('a', '1') });
    expect(site.runs).toEqual(['A', 'A', 'B', 'A', 'A']);
  });

  test('keeps its token through errors and redraws, and a repeat does not miss the kept file', async () => {
    const site = await open(store());
    const failed = await send(site, site.page, { item: 'A', qty: 'x', scan: file('a') });
    const redrawn = await send(site, failed, {}, { button: { _redraw: '' } });
    const statuses = [];
    for (const page of [failed, failed, redrawn]) statuses.push((await send(site, page, { qty: '1' })).status);
    expect([site.runs, statuses]).toEqual([['A'], [303, 303, 303]]);
  });

  test('is left unspent by an error, added or thrown', async () => {
    const site = await open(store(), 'refuse', 'throw');
    const statuses = [];
    for (let post = 0; post < 4; post++) statuses.push((await send(site, site.page)).status);
    expect([site.runs.length, statuses]).toEqual([3, [200, 402, 303, 303]]);
  });

  test('answers 409 if the first answer was no redirect, or has not come in 30 seconds', async () => {
    const slow = gate();
    const site = await open(store(), 'page', slow);
    await send(site, site.page, { item: 'A' });
    expect(await send(site, site.page, { item: 'A' })).toMatchObject({
      status: 409,
      text: expect.stringContaining('sent already'),
    });
    const first = send(site, site.page, { item: 'B' });
    await expect.poll(() => site.runs).toEqual(['A', 'B']);
    skipAhead(30_000);
    expect(await send(site, site.page, { item: 'B' })).toMatchObject({
      status: 409,
      text: expect.stringContaining('not known yet'),
    });
    slow.open();
    expect([(await first).status, site.runs]).toEqual([303, ['A', 'B']]);
  });

  test('finishes a forward for the repeat, though the first post has been given up', async () => {
    const slow = gate();
    const site = await open(store(), slow);
    const sockets = [];
    site.server.httpServer.on('request', ({ socket }) => sockets.push(socket));
    const first = send(site, site.page);
    await expect.poll(() => site.runs.length).toBe(1);
    sockets[0].destroy();
    await expect(first).rejects.toThrow();
    slow.open('forward');
    expect([(await send(site, site.page)).status, site.runs.length]).toEqual([303, 1]);
  });

  test('does not forget a running handler for other values', async () => {
    const slow = gate();
    const site = await open(store(), slow, 'refuse');
    const first = send(site, site.page, { item: 'A' });
    await expect.poll(() => site.runs).toEqual(['A']);
    await send(site, site.page, { item: 'B' });
    const repeat = send(site, site.page, { item: 'A' });
    slow.open();
    expect([(await first).status, (await repeat).status, site.runs]).toEqual([303, 303, ['A', 'B']]);
  });

  test.each([
    ['after 30 seconds', () => skipAhead(30_500)],
    ['for a session that has ended', (site) => site.post('/done', { logOut: '' })],
  ])('replays no cookie %s', async (_title, change) => {
    const site = await open(store());
    await send(site, site.page);
    expect((await send(site.twin(), site.page)).headers.getSetCookie()).toHaveLength(1);
    await change(site);
    const { status, headers } = await send(site.twin(), site.page);
    expect([status, headers.getSetCookie(), site.runs.length]).toEqual([303, [], 1]);
  });

  test("runs as usual without a token of the visitor's for that URL, and gives nothing away", async () => {
    const site = await open(store());
    await send(site, site.page);
    const other = site.newVisitor();
    await other.get('/orders/a');
    for (let round = 0; round < 2; round++) {
      await send(other, site.page);
      await send(site, site.page, { _once: [] });
      await send(site, site.page, {}, { to: '/orders/b' });
    }
    expect(site.runs).toHaveLength(7);
    expect(other.cookies.get('stripes-session')).not.toBe(site.cookies.get('stripes-session'));
  });
});

test('a full memory store drops what has finished, and answers 503 rather than drop what is running', async () => {
  const slow = gate();
  const site = await open(new MemorySessionStore({ maxSessions: 1 }), undefined, slow);
  await send(site, site.page);
  const running = send(site, await site.get('/orders/a'));
  await expect.poll(() => site.runs.length).toBe(2);
  expect((await send(site, await site.get('/orders/a'))).status).toBe(503);
  slow.open();
  expect([(await running).status, site.runs.length]).toEqual([303, 2]);
});

test('the memory store forgets after an hour', async () => {
  const site = await open(undefined);
  await send(site, site.page);
  await send(site, site.page);
  skipAhead(3_601_000);
  await send(site, site.page);
  expect(site.runs).toHaveLength(2);
});

test.skipIf(skipRedis)('Redis holds no value, token or cookie, and nothing for longer than an hour', async () => {
  const site = await open(new RedisSessionStore(client, { prefix: 'own:' }));
  await send(site, site.page, { item: 'Tea' });
  await send(site, site.page, { item: 'Tea' });
  const keys = (await client.keys('own:once*')).sort();
  const stored = keys[1] + (await client.get(keys[1]));
  for (const secret of ['Tea', formOf(site.page).fields.get('_once'), ...site.cookies.values()])
    expect(stored).not.toContain(secret);
  for (const key of keys) expect(await client.ttl(key)).toBeGreaterThan(3500);
  expect(keys).toHaveLength(2);
});

test("a store of the app's own is refused at start-up", async () => {
  const sessionStore = { load() {}, create() {}, update() {}, destroy() {} };
  await expect(createApp({ beans: orderBeans(), sessionStore })).rejects.toMatchObject({
    code: 'STRIPES_ONCE_UNSUPPORTED',
  });
});
