import { AsyncResource } from 'node:async_hooks';
import { ServerResponse } from 'node:http';
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers';
import type { HttpResponse } from './messages.js';

/** A batch that has waited this long is sent as soon as one more reply is ready. */
const MAX_WAIT_MS = 1;

const { write: nodeWrite, end: nodeEnd } = ServerResponse.prototype;

let batch: { response: ServerResponse; scope: AsyncResource }[] = [];
let startedMs = 0;

/**
 * Ends a response with its whole body, which goes to the socket when the requests of this turn of the event loop have
 * been handled. A write evicts the request path from the processor's caches, so handling many requests and then writing
 * many replies is much cheaper than taking turns. A response that middleware has wrapped is ended in the ordinary way.
 */
export function endInBatch(given: HttpResponse, body: string, encoding: BufferEncoding): void {
  const response = given as ServerResponse;
  const { socket } = response;
  const isPlain = response.write === nodeWrite && response.end === nodeEnd && !response.finished;
  if (!isPlain || !socket || response.req.method === 'HEAD') {
    response.end(body, encoding);
    return;
  }
  // Unlike `end(body)`, which adds an empty chunk, this makes a single write.
  socket.cork();
  response.write(body, encoding);
  // To all other code the response has ended.
  response.finished = true;

  const nowMs = performance.now();
  // Without a scope of its own, a 'finish' listener would see another request's AsyncLocalStorage.
  if (batch.push({ response, scope: new AsyncResource('StripesReply') }) === 1) {
    startedMs = nowMs;
    setImmediate(sendBatch);
  } else if (nowMs - startedMs > MAX_WAIT_MS) {
    sendBatch();
  }
}

function sendBatch(): void {
  const replies = batch;
  batch = [];
  for (const { response, scope } of replies) scope.runInAsyncScope(flush, undefined, response);
  for (const { response, scope } of replies) scope.runInAsyncScope(finish, undefined, response);
}

function flush(response: ServerResponse): void {
  response.socket?.uncork();
}

function finish(response: ServerResponse): void {
  response.finished = false;
  response.end();
}
