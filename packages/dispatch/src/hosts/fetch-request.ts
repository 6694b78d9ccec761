import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import type { HttpRequest } from '../http/types.js';

/** A Fetch `Request` in the shape of Node's. Its body is left untouched until something reads it. */
export class FetchRequest extends Readable implements HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly socket: HttpRequest['socket'];
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(private readonly source: Request) {
    super();
    const url = new URL(source.url);
    this.method = source.method;
    this.url = url.pathname + url.search;
    this.socket = { encrypted: url.protocol === 'https:' };
    this.headers = { host: url.host, ...Object.fromEntries(source.headers) };
    const mayHaveBody = this.method !== 'GET' && this.method !== 'HEAD';
    if (mayHaveBody && !this.headers['content-length'] && source.body) this.headers['transfer-encoding'] = 'chunked';
    // The host's middleware has read the body. Say so, or it would look as if the client had left.
    if (mayHaveBody && source.bodyUsed) Object.defineProperty(this, 'readableDidRead', { value: true });
    // Node's own request reports an error only to those who listen.
    this.on('error', () => undefined);
  }

  override _read(): void {
    this.readChunk().catch((error: unknown) => this.destroy(error as Error));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.readableEnded) this.reader?.cancel(error).catch(() => undefined);
    done(error);
  }

  private async readChunk(): Promise<void> {
    this.reader ??= this.source.body?.getReader();
    for (;;) {
      const chunk = await this.reader?.read();
      if (!chunk || chunk.done) return void this.push(null);
      if (chunk.value.length > 0) return void this.push(chunk.value);
    }
  }
}
