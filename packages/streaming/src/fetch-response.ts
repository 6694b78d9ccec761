import { validateHeaderName, validateHeaderValue, type OutgoingHttpHeader, type OutgoingHttpHeaders } from 'node:http';
import { Writable } from 'node:stream';
import { assignHeaders, type StreamingResponse } from './messages.js';

/** What a client that has left is answered with, for the sake of the host's log. */
const CLIENT_CLOSED_REQUEST = 499;

/** Takes what is written to a Node response, and delivers it as a Fetch `Response`. Its `request` may abort it. */
export class FetchResponse extends Writable implements StreamingResponse {
  statusCode = 200;
  headersSent = false;
  private readonly headers = new Map<string, OutgoingHttpHeader>();
  private delivered = false;
  private inOnePiece = false;
  private stream: ReadableStreamDefaultController<Uint8Array> | undefined;
  private resume: ((error?: Error) => void) | undefined;

  constructor(
    private readonly request: Request,
    private readonly deliver: (response: Response) => void,
  ) {
    super();
    const { signal } = request;
    // A host cancels the body just after it aborts. Were the body failed first, the host would log an error.
    const onAbort = (): void => queueMicrotask(() => this.destroy());
    if (signal.aborted) this.destroy();
    signal.addEventListener('abort', onAbort);
    this.once('close', () => signal.removeEventListener('abort', onAbort));
  }

  getHeader(name: string): OutgoingHttpHeader | undefined {
    return this.headers.get(name.toLowerCase());
  }

  getHeaderNames(): string[] {
    return [...this.headers.keys()];
  }

  hasHeader(name: string): boolean {
    return this.headers.has(name.toLowerCase());
  }

  setHeader(name: string, value: number | string | readonly string[]): this {
    this.requireUnsent();
    validateHeaderName(name);
    validateHeaderValue(name, value as string);
    this.headers.set(name.toLowerCase(), value as OutgoingHttpHeader);
    return this;
  }

  appendHeader(name: string, value: string | readonly string[]): this {
    return this.setHeader(name, [this.getHeader(name) ?? [], value].flat().map(String));
  }

  removeHeader(name: string): void {
    this.requireUnsent();
    this.headers.delete(name.toLowerCase());
  }

  writeHead(statusCode: number, headers: OutgoingHttpHeaders | OutgoingHttpHeader[] = {}): this {
    this.requireUnsent();
    assignHeaders(this, headers);
    if (!(statusCode >= 200 && statusCode <= 599)) throw new RangeError(`Invalid status code: ${statusCode}`);
    this.statusCode = statusCode;
    this.headersSent = true;
    return this;
  }

  flushHeaders(): void {
    if (!this.headersSent) this.writeHead(this.statusCode);
    if (this.delivered) return;
    if (this.hasNoBody) return this.send(null);
    this.send(
      new ReadableStream<Uint8Array>({
        start: (controller) => void (this.stream = controller),
        pull: () => this.settleWrite(),
        cancel: () => {
          this.stream = undefined;
          this.destroy();
        },
      }),
    );
  }

  override end(...args: unknown[]): this {
    if (!this.headersSent) this.writeHead(this.statusCode);
    this.inOnePiece = !this.delivered && this.writableLength === 0;
    return super.end(...(args as []));
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (this.inOnePiece) this.send(this.hasNoBody ? null : chunk);
    else this.flushHeaders();
    if (!this.stream || chunk.length === 0) return done();
    this.stream.enqueue(chunk);
    if (this.stream.desiredSize! > 0) done();
    else this.resume = done;
  }

  override _final(done: () => void): void {
    if (!this.delivered) this.send(null);
    this.stream?.close();
    this.stream = undefined;
    done();
  }

  override _destroy(error: Error | null, done: () => void): void {
    if (this.stream || this.resume) {
      const reason = error ?? new Error('The response was cut short.');
      this.stream?.error(reason);
      // Whoever waits for a write's callback would otherwise wait for ever.
      this.settleWrite(reason);
    }
    if (!this.delivered) {
      this.delivered = true;
      this.deliver(new Response(null, { status: this.request.signal.aborted ? CLIENT_CLOSED_REQUEST : 500 }));
    }
    done();
  }

  private settleWrite(error?: Error): void {
    const { resume } = this;
    this.resume = undefined;
    resume?.(error);
  }

  private get hasNoBody(): boolean {
    return (
      this.request.method === 'HEAD' || this.statusCode === 204 || this.statusCode === 205 || this.statusCode === 304
    );
  }

  private send(body: Buffer | ReadableStream<Uint8Array> | null): void {
    const headers = new Headers();
    for (const [name, values] of this.headers) for (const value of [values].flat()) headers.append(name, String(value));
    this.delivered = true;
    this.deliver(new Response(body, { status: this.statusCode, headers }));
  }

  private requireUnsent(): void {
    if (!this.headersSent) return;
    throw Object.assign(new Error('Cannot change headers after they are sent to the client'), {
      code: 'ERR_HTTP_HEADERS_SENT',
    });
  }
}
