import type { OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { FLUSH } from './encoding.js';
import { headersAlreadySent } from './errors.js';
import { assignHeaders, type StreamingResponse } from './messages.js';

/**
 * What an overridden `stream` writes to. Its output becomes a source like any other, and so is encoded, counted and
 * cut into ranges. Headers go to the host's response until the first byte.
 */
export class SubclassResponse extends Writable implements StreamingResponse {
  headersSent = false;
  readonly output: Readable;
  readonly #host: StreamingResponse;
  readonly #piped = new Set<Readable>();
  #onFirstByte: () => void;
  #resume: ((error?: Error) => void) | undefined;

  constructor(host: StreamingResponse, onFirstByte: () => void) {
    super({ decodeStrings: false });
    this.#host = host;
    this.#onFirstByte = onFirstByte;
    this.output = new Readable({ objectMode: true, highWaterMark: 2, read: () => this.#release() });
    this.on('error', () => {});
    this.on('pipe', (source) => this.#piped.add(source.on('error', (error) => this.destroy(error))));
    this.on('unpipe', (source) => this.#piped.delete(source));
  }

  /** Runs `stream`, and ends the output once that has returned and all it wrote is in. */
  async fill(stream: () => void | Promise<void>): Promise<void> {
    await stream();
    // `source.pipe(response)` returns at once; ending now would pass off a cut body as whole.
    await Promise.all([...this.#piped].map((source) => finished(source, { writable: false })));
    if (!this.writableEnded) this.end();
    await finished(this);
    this.#begin();
    this.output.push(null);
  }

  get statusCode(): number {
    return this.#host.statusCode;
  }

  set statusCode(status: number) {
    if (!this.headersSent && !this.destroyed) this.#host.statusCode = status;
  }

  getHeader(name: string): OutgoingHttpHeader | undefined {
    return this.#host.getHeader(name);
  }

  getHeaderNames(): string[] {
    return this.#host.getHeaderNames();
  }

  hasHeader(name: string): boolean {
    return this.#host.hasHeader(name);
  }

  setHeader(name: string, value: number | string | readonly string[]): this {
    this.#hostFor(name)?.setHeader(name, value);
    return this;
  }

  appendHeader(name: string, value: string | readonly string[]): this {
    this.#hostFor(name)?.appendHeader(name, value);
    return this;
  }

  removeHeader(name: string): void {
    this.#hostFor(name)?.removeHeader(name);
  }

  writeHead(statusCode: number, ...rest: (string | OutgoingHttpHeaders | OutgoingHttpHeader[] | undefined)[]): this {
    this.statusCode = statusCode;
    // node:http allows a reason phrase before the headers, which not every host can send.
    assignHeaders(this, rest.find((argument) => typeof argument === 'object') ?? {});
    return this;
  }

  flushHeaders(): void {
    if (this.headersSent || this.destroyed) return;
    this.#begin();
    this.output.push(FLUSH);
  }

  override write(...args: [chunk: unknown, encoding?: unknown, done?: unknown]): boolean {
    // A destroyed stream emits no event for a write, so a writer that awaits `once(response, 'drain')` would hang.
    if (this.errored) setImmediate(() => this.emit('error', this.errored));
    return super.write(...(args as Parameters<Writable['write']>));
  }

  override _write(chunk: string | Buffer, encoding: BufferEncoding, done: (error?: Error) => void): void {
    if (chunk.length === 0) return done();
    this.#begin();
    // Bytes are copied, because the writer may fill its buffer again once it is called back.
    if (typeof chunk !== 'string') chunk = Buffer.from(chunk);
    else if (!/^utf-?8$/i.test(encoding)) chunk = Buffer.from(chunk, encoding);
    if (this.output.push(chunk)) done();
    else this.#resume = done;
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    for (const source of this.#piped) source.destroy();
    this.#release(error ?? new Error('The response was destroyed.'));
    done(error);
  }

  #release(error?: Error): void {
    const resume = this.#resume;
    this.#resume = undefined;
    resume?.(error);
  }

  #begin(): void {
    if (this.headersSent) return;
    this.headersSent = true;
    this.#onFirstByte();
  }

  #hostFor(header: string): StreamingResponse | undefined {
    if (this.headersSent) throw headersAlreadySent(`change the header ${header}`);
    return this.destroyed ? undefined : this.#host;
  }
}
