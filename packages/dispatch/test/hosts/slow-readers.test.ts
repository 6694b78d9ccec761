import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../serve.js';
import { beanAt } from './beans.js';

const SIZE = 24 * 2 ** 20;

async function ask(handle, head = '') {
  const site = await serve([beanAt('/', handle)], { limits: { sendTimeoutMs: 600 } });
  const { httpServer } = site.server;
  const socket = connect(httpServer.address().port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const [accepted] = await once(httpServer, 'connection');
  return { httpServer, socket, accepted, send: () => socket.write(`GET / HTTP/1.1\r\nhost: a\r\n${head}\r\n`) };
}
const large = ({ response }) => response.end(Buffer.alloc(SIZE));

test('a client that takes nothing of its reply is cut', async () => {
  const { accepted, send } = await ask(large);
  send();
  await expect.poll(() => accepted.destroyed, { timeout: 10_000 }).toBe(true);
});

test('one that reads slowly gets all of one large write', async () => {
  const { socket, send } = await ask(large, 'connection: close\r\n');
  send();
  let received = 0;
  for await (const chunk of socket) {
    received += chunk.length;
    await sleep(chunk.length / 10_000);
  }
  expect(received).toBeGreaterThan(SIZE);
});

test('a slow handler is not cut', async () => {
  const { socket, send } = await ask(() => sleep(1500, new Response('late')));
  send();
  expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 200/);
});

test('an upgraded connection outlasts the idle time', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { httpServer, socket, accepted, send } = await ask(large, 'connection: upgrade\r\nupgrade: echo\r\n');
  httpServer.on('upgrade', (_request, own) =>
    own
      .on('end', () => own.end())
      .resume()
      .write('HTTP/1.1 101 Switching Protocols\r\n\r\n'),
  );
  send();
  await once(socket, 'data');
  vi.advanceTimersByTime(200_000).useRealTimers();
  expect(accepted.destroyed).toBe(false);
});
