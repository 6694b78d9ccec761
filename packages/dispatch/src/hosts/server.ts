import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { Server as NetServer, type AddressInfo } from 'node:net';
import type { Logger } from '../logger.js';
import type { Site } from '../request/site.js';
import { Batches } from './batches.js';
import { Connections } from './connections.js';
import { HEADER_BYTES, refuseUnparsed } from './parser-refusal.js';
import type { RequestHandler } from './request-handler.js';

/** Node's five minutes would cut a large upload on a slow line. A stalled one is stopped by `idleTimeoutMs`. */
const WHOLE_REQUEST_MS = 60 * 60 * 1000;

/** Longer than the minute for which proxies reuse a connection, so that none is closed under a request. */
const KEEP_ALIVE_MS = 72_000;

const MAX_INT32 = 2 ** 31 - 1;

/** A `node:http` server that keeps to the limits and can be drained. */
export class HttpServer {
  readonly server: Server;
  private readonly logger: Logger;
  private readonly connections: Connections;
  private draining = false;

  constructor(handle: RequestHandler, { limits, logger }: Site) {
    const options = {
      maxHeaderSize: Math.min(limits.maxUrlBytes + HEADER_BYTES, MAX_INT32),
      headersTimeout: limits.idleTimeoutMs,
      requestTimeout: Math.max(WHOLE_REQUEST_MS, limits.idleTimeoutMs),
      keepAliveTimeout: 0,
      connectionsCheckingInterval: Math.min(1000, Math.ceil(limits.idleTimeoutMs / 4)),
    };
    const batches = new Batches();
    const server = (this.server = createServer(options, (request, response) => {
      if (this.draining) response.setHeader('connection', 'close');
      void batches.join(request).then(() => handle(request, response));
    }));
    this.logger = logger;
    this.connections = new Connections(server, Math.max(KEEP_ALIVE_MS, limits.idleTimeoutMs), limits.sendTimeoutMs!);
    server.on('checkContinue', (request, response) => {
      continueOnFirstRead(request, response);
      // Node leaves this event out for such a request, and tracing libraries listen for it.
      server.emit('request', request, response);
    });
    server.on('clientError', (error, socket) => {
      // After the batch, in which a request that came before the bad bytes may be waiting.
      const response = this.connections.responseOn(socket);
      setImmediate(() => refuseUnparsed(error, socket, response, limits));
    });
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
    // To node:http, a connection is idle once its response is ended, though a slow client may still be reading it. Its
    // `close` would cut such a one, whereas that of node:net only stops accepting. Bun's server is not built on that.
    const { close }: NetServer = (server as object) instanceof NetServer ? NetServer.prototype : server;
    const closed = new Promise((resolve) => close.call(server, resolve));
    const sweep = setInterval(() => {
      const { sockets } = connections;
      if (!sockets.some((socket) => connections.responseOn(socket)?.writableEnded)) server.closeIdleConnections();
      // Node does not count a connection as idle until it has carried a request, and browsers open spare ones.
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 20);
    const deadline = setTimeout(
      () => connections.sockets.forEach((socket) => socket.destroy()),
      Math.min(timeoutMs, MAX_INT32),
    );
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
    // This stops the timer of node:http.
    server.close();
  }
}

/** Sends `100 Continue` only when something starts to read the body, so a client that is refused uploads nothing. */
function continueOnFirstRead(request: IncomingMessage, response: ServerResponse): void {
  const sendContinue = (): void => {
    request.off('resume', sendContinue).off('newListener', onListener);
    if (!response.headersSent) response.writeContinue();
  };
  const onListener = (event: string): unknown => event === 'readable' && sendContinue();
  request.on('resume', sendContinue).on('newListener', onListener);
}
