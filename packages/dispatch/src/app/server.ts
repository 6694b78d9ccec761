import { once } from 'node:events';
import { createServer, STATUS_CODES, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { HttpError } from '../http/http-error.js';
import { pastLimit, type Limits } from '../http/limits.js';
import type { RequestHandler } from './node-host.js';

const HEADER_BYTES = 16 * 1024;

/** Node's five minutes would cut a large upload on a slow line. A stalled one is stopped by `idleTimeoutMs`. */
const WHOLE_REQUEST_MS = 60 * 60 * 1000;

/** A `node:http` server that keeps to the limits and can be drained. */
export class HttpServer {
  private readonly server: Server;
  private readonly sockets = new Set<Socket>();
  private draining = false;

  constructor(handle: RequestHandler, limits: Limits) {
    const options = {
      maxHeaderSize: limits.maxUrlBytes + HEADER_BYTES,
      headersTimeout: limits.idleTimeoutMs,
      requestTimeout: Math.max(WHOLE_REQUEST_MS, limits.idleTimeoutMs),
      connectionsCheckingInterval: Math.min(1000, Math.ceil(limits.idleTimeoutMs / 4)),
    };
    this.server = createServer(options, (request, response) => {
      if (this.draining) response.setHeader('connection', 'close');
      handle(request, response);
    });
    this.server.on('clientError', (error, socket) => refuse(error, socket, limits));
    this.server.on('connection', (socket) => {
      this.sockets.add(socket);
      socket.once('close', () => this.sockets.delete(socket));
    });
  }

  /** Gives the origin that it listens on. */
  async listen(port: number, host: string): Promise<string> {
    await once(this.server.listen(port, host), 'listening');
    const { address, family, port: bound } = this.server.address() as AddressInfo;
    const name = address === '0.0.0.0' || address === '::' ? 'localhost' : family === 'IPv6' ? `[${address}]` : address;
    return `http://${name}:${bound}`;
  }

  /** Stops accepting, closes each connection as it falls idle, and cuts those that are left after `timeoutMs`. */
  async drain(timeoutMs: number): Promise<void> {
    this.draining = true;
    const closed = once(this.server.close(), 'close');
    const sweep = setInterval(() => {
      this.server.closeIdleConnections();
      // Node does not count a connection as idle until it has carried a request, and browsers open spare ones.
      for (const socket of this.sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 20);
    const deadline = setTimeout(() => this.sockets.forEach((socket) => socket.destroy()), timeoutMs);
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}

type ParserError = Error & { code?: string; rawPacket?: Buffer };

const LINGER_MS = 2000;

/** Answers a request that Node's parser has given up on. */
function refuse(error: ParserError, socket: Duplex, limits: Limits): void {
  // The parser reports each further chunk too. Reading on lets the client receive its answer instead of a reset.
  if (socket.writableEnded) return;
  const isAnswering = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  if (!socket.writable || isAnswering || error.code === 'ECONNRESET') return void socket.destroy();
  const { status, message: detail } = explain(error, limits);
  const title = STATUS_CODES[status];
  const body = JSON.stringify({ type: 'about:blank', title, status, detail });
  const head = `HTTP/1.1 ${status} ${title}\r\ncontent-type: application/problem+json\r\nx-content-type-options: nosniff`;
  socket.end(`${head}\r\ncontent-length: ${body.length}\r\nconnection: close\r\n\r\n${body}`);
  const linger = setTimeout(() => socket.destroy(), error.code === 'ERR_HTTP_REQUEST_TIMEOUT' ? 0 : LINGER_MS).unref();
  socket.once('close', () => clearTimeout(linger));
}

function explain({ code, rawPacket }: ParserError, limits: Limits): HttpError {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') return pastLimit(limits, 'idleTimeoutMs');
  if (code !== 'HPE_HEADER_OVERFLOW') return new HttpError(400, `The request is not valid HTTP (${code}).`);
  const lineEnd = rawPacket?.indexOf('\n') ?? 0;
  const isUrl = lineEnd < 0 || lineEnd > limits.maxUrlBytes;
  return isUrl
    ? pastLimit(limits, 'maxUrlBytes')
    : new HttpError(431, `The request's headers exceed ${HEADER_BYTES} bytes.`);
}
