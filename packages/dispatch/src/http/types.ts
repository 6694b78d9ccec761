import type { IncomingHttpHeaders, OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import type { Readable, Writable } from 'node:stream';

/** The members of `node:http`'s request that both the Node and the Fetch host provide. */
export interface HttpRequest extends Readable {
  method?: string | undefined;
  /** The path and query, as sent. */
  url?: string | undefined;
  headers: IncomingHttpHeaders;
  /** The Fetch host has no peer address. */
  socket: { remoteAddress?: string | undefined; encrypted?: boolean };
}

/** The members of `node:http`'s response that both the Node and the Fetch host provide. */
export interface HttpResponse extends Writable {
  statusCode: number;
  readonly headersSent: boolean;
  getHeader(name: string): OutgoingHttpHeader | undefined;
  getHeaderNames(): string[];
  hasHeader(name: string): boolean;
  setHeader(name: string, value: number | string | readonly string[]): this;
  appendHeader(name: string, value: string | readonly string[]): this;
  removeHeader(name: string): void;
  writeHead(statusCode: number, headers?: OutgoingHttpHeaders | OutgoingHttpHeader[]): this;
  flushHeaders(): void;
}
