import { ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { FLUSH } from './encoding.js';
import type { StreamingResponse } from './messages.js';

/** The host's response, written with back-pressure and watched for the client leaving. */
export class Outlet {
  /** Resolves when the response has finished or the client has left. */
  readonly over: Promise<void>;
  /** Whether a chunk may be overwritten once `send` asks for the next. */
  readonly releasesChunks: boolean;
  isOver = false;
  readonly #response: StreamingResponse;
  #hasWritten = false;
  #wake: (() => void) | undefined;

  constructor(response: StreamingResponse) {
    this.#response = response;
    this.releasesChunks = writesStraightToSocket(response);
    this.over = new Promise((resolve) => {
      const end = () => {
        this.isOver = true;
        this.#wake?.();
        resolve();
      };
      // node:http2 tells only by the response's stream that the client has left.
      if (response.destroyed || (response as { stream?: { destroyed: boolean } }).stream?.destroyed) return end();
      response.on('finish', end).on('close', end).on('error', end);
      if (response instanceof ServerResponse) watchConnection(response, end);
    });
    // One lasting listener: compression middleware redirects `on('drain')`, but not its removal.
    if (!this.releasesChunks) response.on('drain', () => this.#wake?.());
  }

  get hasBegun(): boolean {
    return this.#hasWritten || this.#response.headersSent;
  }

  /** Writes the chunks and ends the response, unless the client leaves first. */
  async send(chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
    for await (const chunk of chunks) {
      if (this.isOver) return;
      if (chunk.length > 0) await this.#write(chunk);
      else if (chunk === FLUSH) this.#response.flushHeaders();
      if (this.isOver) return;
    }
    if (!this.isOver) this.#response.end();
  }

  /** Breaks the connection, so that the client cannot take what it has for the whole. */
  abort(error: unknown): void {
    const response = this.#response;
    if (!(response instanceof ServerResponse)) {
      response.destroy(error instanceof Error ? error : new Error('The source failed.', { cause: error }));
      return;
    }
    // For an HTTP/1.0 client, such as a proxy, an orderly close is how a whole body ends.
    if (response.req.httpVersion === '1.0' && !response.hasHeader('content-length')) {
      try {
        response.socket?.resetAndDestroy();
      } catch {
        // Only a plain TCP socket can be reset.
      }
    }
    // Given the error, the server would report it as the client's.
    response.destroy();
  }

  #write(chunk: Uint8Array): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      if (!this.releasesChunks) {
        if (this.#response.write(chunk)) resolve();
      } else {
        // After a failed write, 'close' wakes the sender.
        this.#response.write(chunk, (error) => error || resolve());
      }
      this.#hasWritten = true;
    });
  }
}

// Anything between the response and the kernel may still hold a chunk after calling back, or never call back.
function writesStraightToSocket(response: StreamingResponse): boolean {
  return (
    response instanceof ServerResponse &&
    response.write === ServerResponse.prototype.write &&
    response.socket instanceof Socket &&
    response.socket.write === Socket.prototype.write
  );
}

// A pipelined response has no socket until its turn, and gets no 'close' if the connection ends before then.
function watchConnection(response: ServerResponse, onClose: () => void): void {
  const connection: unknown = response.req?.socket;
  if (response.socket || !(connection instanceof Socket)) return;
  if (connection.destroyed) return onClose();
  connection.setMaxListeners(0).once('close', onClose);
  response.once('socket', () => connection.off('close', onClose));
}
