import type { EventEmitter } from 'node:events';
import type { Writable } from 'node:stream';

type Connection = EventEmitter & { destroyed?: boolean };

/** The responses that wait for their turn on each connection. */
const queues = new WeakMap<Connection, Set<Writable>>();

/** Whether nothing more can be written. `node:http2` tells this only by the response's stream. */
export function isDestroyed(response: Writable & { stream?: { destroyed: boolean } }): boolean {
  return response.destroyed || response.stream?.destroyed === true;
}

/**
 * A client may pipeline its requests: send the next without waiting for an answer. The later responses then have no
 * socket yet, and Node does not close them when the client leaves. This does, so that their requests are cleaned up.
 */
export function closeWithConnection(request: object, response: Writable & { socket?: unknown }): void {
  if (response.socket !== null) return;
  const connection = (request as { socket: Connection }).socket;
  if (connection.destroyed) return close(response);
  const queue = queues.get(connection) ?? watch(connection);
  const remove = (): boolean => queue.delete(response);
  queue.add(response.once('socket', remove).once('close', remove));
}

function watch(connection: Connection): Set<Writable> {
  const queue = new Set<Writable>();
  queues.set(connection, queue);
  // A runtime that closes them by itself has done so by the next turn.
  connection.once('close', () => setImmediate(() => queue.forEach(close)));
  return queue;
}

function close(response: Writable): void {
  response.destroy().emit('close');
  // A `pipeline` into the response that starts later would otherwise wait for ever.
  response.on('newListener', (event: string, listener: () => void) => {
    if (event !== 'close') return;
    setImmediate(() => response.listeners('close').includes(listener) && listener.call(response));
  });
}
