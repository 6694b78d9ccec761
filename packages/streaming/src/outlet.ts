import { ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { closeWithConnection, isDestroyed } from './closing.js';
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
      if (response instanceof ServerResponse) closeWithConnection(response.req, response);
      if (isDestroyed(response)) return end();
      response.on('finish', end).on('close', end).on('error', end);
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

  /** Breaks the connection, so that the client knows that the body is incomplete. */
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
    // With an error as its argument, this would make the server emit 'clientError'.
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
