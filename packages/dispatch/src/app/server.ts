import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Site } from '../beans/site.js';
import type { Logger } from '../logger.js';
import { watchConnections, type Connection } from './connections.js';
import type { RequestHandler } from './node-host.js';
import { HEADER_BYTES, refuseUnparsed } from './parser-refusal.js';

/** Node's five minutes would cut a large upload on a slow line. A stalled one is stopped by `idleTimeoutMs`. */
const WHOLE_REQUEST_MS = 60 * 60 * 1000;

/** Longer than the minute for which proxies reuse a connection, so that none is closed under a request. */
const KEEP_ALIVE_MS = 72_000;

const MAX_INT32 = 2 ** 31 - 1;

/** A `node:http` server that keeps to the limits and can be drained. */
export class HttpServer {
  private readonly server: Server;
  private readonly logger: Logger;
  private readonly connections: () => Connection[];
  private draining = false;

  constructor(handle: RequestHandler, { limits, logger }: Site) {
    const options = {
      maxHeaderSize: Math.min(limits.maxUrlBytes + HEADER_BYTES, MAX_INT32),
      headersTimeout: limits.idleTimeoutMs,
      requestTimeout: Math.max(WHOLE_REQUEST_MS, limits.idleTimeoutMs),
      keepAliveTimeout: 0,
      connectionsCheckingInterval: Math.min(1000, Math.ceil(limits.idleTimeoutMs / 4)),
    };
    const serve = (request: IncomingMessage, response: ServerResponse): void => {
      if (this.draining) response.setHeader('connection', 'close');
      handle(request, response);
    };
    this.logger = logger;
    this.server = createServer(options, serve);
    this.server.on('checkContinue', (request, response) => {
      continueOnFirstRead(request, response);
      serve(request, response);
    });
    this.server.on('clientError', (error, socket) => refuseUnparsed(error, socket, limits));
    this.connections = watchConnections(this.server, Math.max(KEEP_ALIVE_MS, limits.idleTimeoutMs));
  }

  /** Gives the origin that it listens on. */
  async listen(port: number, host: string): Promise<string> {
    await once(this.server.listen(port, host), 'listening');
    // With no listener, running out of file descriptors would end the process.
    this.server.on('error', (err) => this.logger.error({ err }, 'A connection could not be accepted'));
    const { address, family, port: bound } = this.server.address() as AddressInfo;
    const name = address === '0.0.0.0' || address === '::' ? 'localhost' : family === 'IPv6' ? `[${address}]` : address;
    return `http://${name}:${bound}`;
  }

  /** Stops accepting, closes each connection as it falls idle, and cuts those that are left after `timeoutMs`. */
  async drain(timeoutMs: number): Promise<void> {
    const { server, connections } = this;
    this.draining = true;
    const closeIdle = server.closeIdleConnections.bind(server);
    // Node takes a connection for idle once its response is ended, though a slow client may have yet to read it.
    server.closeIdleConnections = () => {
      if (!connections().some((socket) => socket._httpMessage?.writableEnded)) closeIdle();
    };
    const closed = new Promise((resolve) => server.close(resolve));
    const sweep = setInterval(() => {
      server.closeIdleConnections();
      // Node does not count a connection as idle until it has carried a request, and browsers open spare ones.
      for (const socket of connections()) if (socket.bytesRead === 0) socket.destroy();
    }, 20);
    const deadline = setTimeout(
      () => connections().forEach((socket) => socket.destroy()),
      Math.min(timeoutMs, MAX_INT32),
    );
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}

/** A client that asks before it sends is told to go on only when its body is wanted, so a refusal saves the upload. */
function continueOnFirstRead(request: IncomingMessage, response: ServerResponse): void {
  const read = request._read.bind(request);
  request._read = (size) => {
    request._read = read;
    if (!response.headersSent) response.writeContinue();
    read(size);
  };
}
