import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createClient } from 'redis';
import { expect, onTestFinished, test } from 'vitest';
import { skipRedis, startRedis } from '../redis-server.js';
import { KEYS, visitor } from '../serve.js';
import { file, keptNames, send, temporaryFolder } from './send.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

test.skipIf(skipRedis)(
  'two processes on one Redis and one folder lose nothing, and do nothing twice',
  async () => {
    const redis = await startRedis({ persistent: true });
    onTestFinished(() => redis.close());
    const folder = temporaryFolder();
    const orders = [];
    const nodes = await Promise.all(
      [1, 2].map(async () => {
        const env = { ...process.env, STRIPES_ENCRYPTION_KEY: KEYS[0], TSX_TSCONFIG_PATH: beside('tsconfig.json') };
        const child = fork(beside('orders-process.ts'), [redis.url, folder], {
          execArgv: ['--import', 'tsx'],
          env,
          silent: true,
        });
        onTestFinished(() => void child.kill('SIGKILL'));
        const [url] = await once(child, 'message');
        child.on('message', (order) => orders.push(order)).stderr.resume();
        return { child, url };
      }),
    );
    let turn = 0;
    const inTurn = (request) =>
      fetch(request.url.replace('http://shop.test', nodes[turn++ % nodes.length].url), request);
    const ann = visitor('http://shop.test', inTurn);
    const failed = async (who, changes) => send(who, await who.get('/orders/a'), { qty: 'x', ...changes });

    // Fifty like posts at once, with a file that one of the processes has kept.
    const page = await failed(ann, { item: 'Tea', scan: file('a') });
    const answers = await Promise.all(Array.from({ length: 50 }, () => send(ann, page, { qty: '1' })));
    expect([orders, new Set(answers.map(({ status }) => status))]).toEqual([
      [{ item: 'Tea', files: ['a: in a'] }],
      new Set([303]),
    ]);
    await expect.poll(() => readdirSync(folder)).toEqual([]);

    // The quota of four files, filled through both processes at once.
    const crowd = await Promise.all(
      Array.from({ length: 12 }, () => failed(visitor('http://shop.test', inTurn), { scan: file('b') })),
    );
    for (const one of crowd) expect(keptNames(one).length === 1).toBe(!one.text.includes('choose the file again'));
    expect(readdirSync(folder).length).toBeLessThanOrEqual(4);

    // While Redis is down nothing runs, and afterwards the first order is still known.
    const waiting = await failed(ann, { item: 'Jam', scan: file('c') });
    await redis.stop();
    expect((await send(ann, waiting, { qty: '1' })).status).toBe(503);
    await redis.restart();
    await expect.poll(async () => (await send(ann, waiting, { qty: '1' })).status, { timeout: 20_000 }).toBe(303);
    expect((await send(ann, page, { qty: '1' })).status).toBe(303);
    expect(orders.slice(1)).toEqual([{ item: 'Jam', files: ['c: in c'] }]);

    // A process dies in the handler. The entry is made older, in place of a wait of 30 seconds.
    const last = await ann.get('/orders/a');
    const [victim] = nodes.splice(turn % 2, 1);
    const lost = send(
      {
        post: (path, body) =>
          visitor(victim.url).post(path, body, { cookie: `stripes-visitor=${ann.cookies.get('stripes-visitor')}` }),
      },
      last,
      { item: 'never' },
    );
    await expect.poll(() => orders.length).toBe(3);
    victim.child.kill('SIGKILL');
    await expect(lost).rejects.toThrow();
    const client = await createClient({ url: redis.url }).connect();
    for (const key of await client.keys('*:once:*'))
      await client.set(
        key,
        (await client.get(key)).replace(/(?<="startedAtMs":)\d+/, (ms) => ms - 30_000),
      );
    client.destroy();
    expect([(await send(ann, last, { item: 'never' })).status, orders.length]).toEqual([409, 3]);
  },
  90_000,
);
