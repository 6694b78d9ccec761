import type { EventEmitter } from 'node:events';
import type { HttpRequest, HttpResponse } from '../http/types.js';

type Connection = EventEmitter & { destroyed?: boolean };

/** The responses that wait for their turn on each connection. */
const queues = new WeakMap<Connection, Set<HttpResponse>>();

/**
 * A client may pipeline its requests: send the next without waiting for an answer. The later responses then have no
 * socket yet, and Node does not close them when the client leaves. This does, so that their requests are cleaned up.
 */
export function closeWithConnection(request: HttpRequest, response: HttpResponse & { socket?: unknown }): void {
  if (response.socket !== null) return;
  const connection = request.socket as Connection;
  if (connection.destroyed) return close(response);
  const queue = queues.get(connection) ?? watch(connection);
  const remove = (): boolean => queue.delete(response);
  queue.add(response.once('socket', remove).once('close', remove));
}

function watch(connection: Connection): Set<HttpResponse> {
  const queue = new Set<HttpResponse>();
  queues.set(connection, queue);
  // A runtime that closes them by itself has done so by the next turn.
  connection.once('close', () => setImmediate(() => queue.forEach(close)));
  return queue;
}

function close(response: HttpResponse): void {
  response.destroy().emit('close');
  // A `pipeline` into the response that starts later would otherwise wait for ever.
  response.on('newListener', (event: string, listener: () => void) => {
    if (event !== 'close') return;
    setImmediate(() => response.listeners('close').includes(listener) && listener.call(response));
  });
}
