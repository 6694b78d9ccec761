import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { HttpError } from '../src/http/http-error.js';
import { type Limits, resolveLimits } from '../src/http/limits.js';
import type { HttpRequest } from '../src/http/types.js';
import { discardBody, hasBody, readBody, removeUploads } from '../src/http/body/index.js';

type Headers = Record<string, string>;

export const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
export const JSON_TYPE = { 'content-type': 'application/json' };
export const MULTIPART = { 'content-type': 'multipart/form-data; boundary=B' };

export interface TestServer {
  server: Server;
  url: string;
  post(body: RequestInit['body'], headers?: Headers): Promise<Record<string, unknown>>;
  /** Sends only the head of a request. `answer` is all that the server sends until it ends the connection. */
  open(headers: Headers): { socket: Socket; answer: Promise<string>; request: Promise<IncomingMessage> };
}

/** Answers with what it read, or with the refusal, in the order of calls that the framework keeps. */
export function echo(given?: Partial<Limits>): RequestListener {
  const limits = resolveLimits(given);
  const read = async (request: HttpRequest): Promise<object> => {
    if (!hasBody(request)) return { kind: 'none' };
    const body = await readBody(request, limits, 0);
    const files = await Promise.all(
      body.files.map(async ({ name, file }) => ({ field: name, ...file, text: await text(file.stream()) })),
    );
    await removeUploads(body);
    return { kind: body.kind, pairs: body.pairs, json: body.json, files };
  };
  return (request, response) => {
    const answer = (status: number, result: object): void => {
      if (status === 408) response.setHeader('connection', 'close');
      response.statusCode = status;
      response.end(JSON.stringify(result));
      if (status !== 200 || !hasBody(request)) discardBody(request, limits);
    };
    read(request).then(
      (result) => answer(200, result),
      ({ status = 500, message }: HttpError) => answer(status, { message }),
    );
  };
}

export async function serve(listener: RequestListener = echo()): Promise<TestServer> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/`;
  return {
    server,
    url,
    async post(body, headers) {
      const response = await fetch(url, { method: 'POST', body, headers, duplex: 'half' });
      return { status: response.status, ...((await response.json()) as object) };
    },
    open(headers) {
      const socket = connect({ port, host: '127.0.0.1', allowHalfOpen: true, noDelay: true });
      onTestFinished(() => void socket.destroy());
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`POST / HTTP/1.1\r\nhost: test\r\n${lines.join('')}\r\n`);
      let received = '';
      socket.on('data', (chunk) => (received += String(chunk)));
      const answer = new Promise<string>((resolve) => {
        for (const event of ['end', 'error', 'close']) socket.on(event, () => resolve(received));
      });
      return { socket, answer, request: once(server, 'request').then(([request]) => request as IncomingMessage) };
    },
  };
}

/** A request as the Fetch host makes it. */
export function plainRequest(source: Iterable<unknown> | AsyncIterable<unknown>, headers: Headers): HttpRequest {
  return Object.assign(Readable.from(source), { method: 'POST', headers, socket: {} });
}

/** A multipart body with the boundary `B`. Each part is what follows `form-data; ` in its headers, and its contents. */
export function multipart(...parts: [string | Buffer, string | Buffer][]): Buffer {
  const pieces = parts.flatMap(([head, contents]) => [
    '--B\r\nContent-Disposition: form-data; ',
    head,
    '\r\n\r\n',
    contents,
    '\r\n',
  ]);
  return Buffer.concat([...pieces, '--B--\r\n'].map((piece) => Buffer.from(piece)));
}

export function refusal(status: number, cause: RegExp): object {
  return { status, message: expect.stringMatching(cause) };
}
