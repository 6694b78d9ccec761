import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { skipRedis, startRedis } from '../redis-server.js';
import { KEYS, sealOf, visitor } from '../serve.js';
import { until } from './mount.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

describe.skipIf(skipRedis)('two processes that share keys and Redis', () => {
  const children = [];
  let redis;
  let nodes;

  function startNode(key = KEYS[0]) {
    const env = {
      ...process.env,
      REDIS_URL: redis.url,
      STRIPES_ENCRYPTION_KEY: key,
      TSX_TSCONFIG_PATH: beside('tsconfig.json'),
    };
    if (key === null) delete env.STRIPES_ENCRYPTION_KEY;
    const child = fork(beside('shop-process.tsx'), { execArgv: ['--import', 'tsx'], env, silent: true });
    children.push(child);
    let log = '';
    child.stderr.on('data', (chunk) => (log += chunk));
    return new Promise((resolve, reject) => {
      child.once('message', (url) => resolve({ child, url }));
      child.once('close', () => reject(new Error(log)));
    });
  }

  /** Each request goes to the next node. */
  function inTurn() {
    let count = 0;
    const origin = 'http://shop.test';
    return visitor(origin, (request) => fetch(request.url.replace(origin, nodes[count++ % nodes.length].url), request));
  }

  beforeAll(async () => {
    redis = await startRedis({ persistent: true });
    nodes = await Promise.all([startNode(), startNode()]);
  });

  afterAll(async () => {
    for (const child of children) child.kill('SIGKILL');
    await redis?.close();
  });

  test('serve one visitor in turn through log-in, a wizard, a message and an encrypted link', async () => {
    const { get, post } = inTurn();
    await post('/account', { logIn: '', user: 'ada' });
    expect((await get('/account')).json.user).toBe('ada');

    const first = await get('/order');
    const second = await post('/order', { _form: sealOf(first), address: '', item: 'tea' });
    const done = await post('/order', { _form: sealOf(second), finish: '', city: 'Oslo' });
    expect((await get(done.headers.get('location'))).json).toEqual({ user: 'ada', messages: ['Sending tea to Oslo.'] });
    expect((await get(done.headers.get('location'))).json.messages).toEqual([]);

    const [, link] = /href="([^"]+)"/.exec((await get('/receipt')).text);
    expect(link).not.toMatch(/receipt.number.7/);
    expect((await get(link)).json).toBe('receipt number 7');
  });

  test.each([
    ['down', 'stop', 'restart'],
    ['frozen', 'pause', 'resume'],
  ])('answer 503 only where the session is needed while Redis is %s, and recover', async (_state, fail, mend) => {
    const { get, post } = inTurn();
    await post('/account', { logIn: '', user: 'ada' });
    await redis[fail]();
    const refused = await Promise.all([
      get('/account'),
      get('/account'),
      inTurn().post('/account', { logIn: '', user: 'bo' }),
    ]);
    const others = await Promise.all([get('/receipt'), get('/order')]);
    await redis[mend]();
    expect([...refused, ...others].map(({ status }) => status)).toEqual([503, 503, 503, 200, 200]);
    await until(async () => {
      for (const { json } of [await get('/account'), await get('/account')]) expect(json.user).toBe('ada');
    });
  });

  test('lose nothing that was acknowledged when one is killed', async () => {
    const [{ child }] = nodes;
    const exited = once(child, 'exit');
    const acknowledged = [];
    const logIn = async (user) => {
      const client = inTurn();
      const answer = await client.post('/account', { logIn: '', user }).catch(() => undefined);
      if (answer?.status === 303 && acknowledged.push([user, client]) === 10) child.kill('SIGKILL');
    };
    await Promise.all(Array.from({ length: 40 }, (_, index) => logIn(`user ${index}`)));
    await exited;
    nodes.shift();
    for (const [user, { get }] of acknowledged) expect((await get('/account')).json.user).toBe(user);
  });

  test('do not start without keys', async () => {
    await expect(startNode(null)).rejects.toThrow('STRIPES_KEYS_REQUIRED');
  });
});
