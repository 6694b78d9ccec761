import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Connections } from './connections.js';

const IDLE_MS = 60_000;

/** One client, connected to a server whose sweeps the test sets off. */
async function connected() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const server = createServer({ keepAliveTimeout: 0 });
  const connections = new Connections(server, IDLE_MS);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const client = connect(server.address().port, '127.0.0.1');
  onTestFinished(() => {
    vi.useRealTimers();
    server.close().closeAllConnections();
  });
  const [socket] = await once(server, 'connection');
  const ask = async () => {
    client.write('GET / HTTP/1.1\r\nhost: a\r\n\r\n');
    const [, response] = await once(server, 'request');
    return () => Promise.all([once(client, 'data'), once(response.end('ok'), 'close')]);
  };
  return { server, connections, client, socket, ask };
}

test('closes a connection that has been idle, and not before its time', async () => {
  const { connections, socket, ask } = await connected();
  await (
    await ask()
  )();
  vi.advanceTimersByTime(IDLE_MS);
  expect(socket.destroyed).toBe(false);
  vi.advanceTimersByTime(IDLE_MS / 3);
  await once(socket, 'close');
  expect(connections.sockets).toEqual([]);
});

test('keeps a connection that is used now and then', async () => {
  const { socket, ask } = await connected();
  for (let visit = 0; visit < 4; visit++) {
    await (
      await ask()
    )();
    vi.advanceTimersByTime(IDLE_MS - 1);
  }
  expect(socket.destroyed).toBe(false);
});

test('keeps a connection whose request takes long', async () => {
  const { socket, ask } = await connected();
  const answer = await ask();
  vi.advanceTimersByTime(10 * IDLE_MS);
  await answer();
  expect(socket.destroyed).toBe(false);
});

test('leaves no timer once the server has closed', async () => {
  const { server, client } = await connected();
  const running = vi.getTimerCount();
  client.destroy();
  await once(server.close(), 'close');
  expect([running, vi.getTimerCount()]).toEqual([1, 0]);
});
