import { Socket } from 'node:net';
import { http2StreamOf } from '../http2.js';
import type { Limits } from '../limits.js';
import type { HttpRequest } from '../types.js';
import { announcesBody } from './framing.js';

/**
 * Call it once the answer is written. Closing a connection with unread bytes resets it, and the client may then lose
 * the answer. So this throws away the rest of the body for up to `idleTimeoutMs`, and only then destroys the request.
 */
export function discardBody(request: HttpRequest & { complete?: boolean }, limits: Limits): void {
  if (!announcesBody(request) || request.readableEnded || request.destroyed) return;
  if (request.complete) return void request.resume();

  const socket = request.socket instanceof Socket && !http2StreamOf(request) ? request.socket : undefined;
  if (socket?.destroyed) return;
  const allowClosing = socket && postponeClosing(socket);
  const timer = setTimeout(() => request.destroy(), limits.idleTimeoutMs).unref();
  const resume = (): unknown => request.resume();
  // A source that always has more would otherwise keep the event loop, and with it the timer, from running.
  const onData = (): void => {
    request.pause();
    setImmediate(resume);
  };
  const stop = (): void => {
    clearTimeout(timer);
    request.off('data', onData).off('end', stop).off('close', stop);
    socket?.off('close', stop);
    allowClosing?.();
  };
  // Once it has been answered, a request is no longer told that its socket closed.
  socket?.on('close', stop);
  request.on('data', onData).on('end', stop).on('close', stop).on('error', stop).resume();
}

/**
 * After an answer with `Connection: close`, Node calls `destroySoon` without waiting for the rest of the request.
 * Until the returned function is called, this socket closes only its sending side.
 */
function postponeClosing(socket: Socket): () => void {
  const { destroySoon } = socket;
  socket.destroySoon = () => void socket.end();
  // In case the call has been made already.
  socket.off('finish', socket.destroy);
  return () => {
    socket.destroySoon = destroySoon;
    if (socket.writableEnded) socket.destroySoon();
  };
}
