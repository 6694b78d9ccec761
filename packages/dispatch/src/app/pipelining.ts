import type { EventEmitter } from 'node:events';
import type { HttpRequest, HttpResponse } from '../http/messages.js';

const QUEUE = Symbol('queuedResponses');

type NodeResponse = HttpResponse & { socket?: unknown; _closed?: boolean };
type Connection = EventEmitter & { destroyed?: boolean; [QUEUE]?: Set<NodeResponse> };

/** Whether the response waits behind another on its connection, as when a client sends requests without waiting. */
export function isQueued(response: NodeResponse): boolean {
  return response.socket === null;
}

/** Node never tells a queued response that its client has left, so its request would never be cleaned up. */
export function closeWithConnection(request: HttpRequest, response: HttpResponse): void {
  const connection = request.socket as Connection;
  if (connection.destroyed) return close(response);
  const queue = (connection[QUEUE] ??= watch(connection));
  queue.add(response);
  response.once('socket', () => queue.delete(response));
}

function watch(connection: Connection): Set<NodeResponse> {
  const queue = new Set<NodeResponse>();
  connection.once('close', () => queue.forEach(close));
  return queue;
}

function close(response: NodeResponse): void {
  if (response._closed) return;
  response.destroy();
  // This is how `stream.finished` learns of a close that came before it was called.
  response._closed = true;
  response.emit('close');
}
