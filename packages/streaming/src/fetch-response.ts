import type { OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import { Writable } from 'node:stream';
import { assignHeaders, type StreamingRequest, type StreamingResponse } from './messages.js';

const QUEUE_BYTES = 64 * 1024;
const CLIENT_CLOSED_REQUEST = 499;

/** Runs `execute` for a Fetch request. Resolves at the first byte or, where there is no body, once all is closed. */
export function respondToFetch(
  request: Request,
  execute: (request: StreamingRequest, response: StreamingResponse) => Promise<void>,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    const response = new FetchResponse(resolve);
    const leave = () => response.destroy();
    if (request.signal.aborted) leave();
    request.signal.addEventListener('abort', leave);
    const limit = Symbol.for('stripes.maxRanges');
    const headers = Object.fromEntries(request.headers);
    const message = { method: request.method, headers, [limit]: Reflect.get(request, limit) as unknown };
    execute(message, response)
      .then(() => {
        const status = response.writableEnded ? response.statusCode : CLIENT_CLOSED_REQUEST;
        if (!response.headersSent) resolve(new Response(null, { status, headers: response.headers }));
      })
      .catch(reject)
      // This also keeps the request alive: its signal stops following the host's once it is collected.
      .finally(() => request.signal.removeEventListener('abort', leave));
  });
}

class FetchResponse extends Writable implements StreamingResponse {
  statusCode = 200;
  headersSent = false;
  readonly headers = new Headers();
  readonly #onHead: (response: Response) => void;
  #body: ReadableStreamDefaultController<Uint8Array> | undefined;
  #resume: (() => void) | undefined;

  constructor(onHead: (response: Response) => void) {
    super();
    this.#onHead = onHead;
  }

  getHeader(name: string): OutgoingHttpHeader | undefined {
    if (!this.headers.has(name)) return undefined;
    return name.toLowerCase() === 'set-cookie' ? this.headers.getSetCookie() : this.headers.get(name)!;
  }

  getHeaderNames(): string[] {
    return [...new Set(this.headers.keys())];
  }

  hasHeader(name: string): boolean {
    return this.headers.has(name);
  }

  setHeader(name: string, value: number | string | readonly string[]): this {
    this.headers.delete(name);
    return this.appendHeader(name, typeof value === 'number' ? String(value) : value);
  }

  appendHeader(name: string, value: string | readonly string[]): this {
    for (const one of [value].flat()) this.headers.append(name, one);
    return this;
  }

  removeHeader(name: string): void {
    this.headers.delete(name);
  }

  writeHead(statusCode: number, headers: OutgoingHttpHeaders | OutgoingHttpHeader[] = {}): this {
    this.statusCode = statusCode;
    assignHeaders(this, headers);
    return this;
  }

  flushHeaders(): void {
    if (this.headersSent) return;
    const body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => void (this.#body = controller),
        pull: () => {
          const resume = this.#resume;
          this.#resume = undefined;
          resume?.();
        },
        cancel: () => void this.destroy(),
      },
      new ByteLengthQueuingStrategy({ highWaterMark: QUEUE_BYTES }),
    );
    this.#onHead(new Response(body, { status: this.statusCode, headers: this.headers }));
    this.headersSent = true;
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
    this.flushHeaders();
    this.#body!.enqueue(chunk);
    if (this.#body!.desiredSize! > 0) done();
    else this.#resume = done;
  }

  override _final(done: () => void): void {
    this.#body?.close();
    this.#body = undefined;
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#body?.error(error ?? new DOMException('The client left.', 'AbortError'));
    done(null);
  }
}
