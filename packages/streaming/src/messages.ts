import type { IncomingHttpHeaders, OutgoingHttpHeader, OutgoingHttpHeaders } from 'node:http';
import type { Writable } from 'node:stream';

/** What `execute` reads of a request. `node:http`'s `IncomingMessage` is one. */
export interface StreamingRequest {
  method?: string | undefined;
  headers: IncomingHttpHeaders;
}

/** What `execute` writes to, and what `stream` and `applyHeaders` are given. `node:http`'s `ServerResponse` is one. */
export interface StreamingResponse extends Writable {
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

export function headerText(response: StreamingResponse, name: string): string | undefined {
  return response.getHeader(name)?.toString();
}

/** Sets headers given in either of the forms that `writeHead` takes. */
export function assignHeaders(response: StreamingResponse, headers: OutgoingHttpHeaders | OutgoingHttpHeader[]): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers)) if (value !== undefined) response.setHeader(name, value);
    return;
  }
  for (let at = 0; at < headers.length; at += 2) response.removeHeader(String(headers[at]));
  for (let at = 0; at < headers.length; at += 2) {
    response.appendHeader(String(headers[at]), [headers[at + 1]].flat().map(String));
  }
}

/** Returns a function that puts the status and the headers back as they are now. */
export function rememberHead(response: StreamingResponse): () => void {
  const { statusCode } = response;
  const before = new Map<string, OutgoingHttpHeader>();
  for (const name of response.getHeaderNames()) {
    const value = response.getHeader(name)!;
    // appendHeader changes a list in place.
    before.set(name, Array.isArray(value) ? [...value] : value);
  }
  return () => {
    response.statusCode = statusCode;
    for (const name of response.getHeaderNames()) if (!before.has(name)) response.removeHeader(name);
    for (const [name, value] of before) if (response.getHeader(name) !== value) response.setHeader(name, value);
  };
}
