import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';

interface Connection {
  /** The responses that have yet to leave, oldest first. There are several if the client pipelines its requests. */
  readonly responses: ServerResponse[];
  /** Bytes read and written, as of the last sweep. */
  bytes: number;
  quietSweeps: number;
  /** Whether a reply is waiting for the client to take it. */
  isTimed: boolean;
  /** Set once a WebSocket library or the like has taken it over. */
  isUpgraded?: true;
}

const SWEEPS_PER_TIMEOUT = 6;

/**
 * A server's open connections. It closes each that has had no request for `idleMs`, or up to a third longer, with one
 * timer for all. Node's own `keepAliveTimeout` makes and cancels a timer for every request.
 */
export class Connections {
  private readonly open = new Map<Duplex, Connection>();

  constructor(server: Server, idleMs: number, sendTimeoutMs: number = idleMs) {
    const { open } = this;
    server.on('connection', (socket) => {
      open.set(socket, { responses: [], bytes: -1, quietSweeps: 0, isTimed: false });
      socket.once('close', () => open.delete(socket));
    });
    server.prependListener('request', (request: IncomingMessage, response: ServerResponse) => {
      const responses = open.get(request.socket)?.responses;
      responses?.push(response);
      response.on('finish', () => responses?.shift());
    });
    server.once('listening', () => {
      const sweepsUntilIdle = Math.ceil(SWEEPS_PER_TIMEOUT * Math.max(1, idleMs / sendTimeoutMs));
      const timer = setInterval(() => {
        this.timeSending(sendTimeoutMs);
        this.sweep(sweepsUntilIdle);
      }, idleMs / sweepsUntilIdle).unref();
      server.once('close', () => clearInterval(timer));
    });
    // Node upgrades only while something listens, so we listen only beside the app.
    const onUpgrade = (_request: unknown, socket: Duplex): void => void (open.get(socket)!.isUpgraded = true);
    server.on('newListener', (event: string, listener: unknown) => {
      if (event === 'upgrade' && listener !== onUpgrade && server.listenerCount(event) === 0)
        server.on(event, onUpgrade);
    });
    server.on('removeListener', (event: string) => {
      if (event === 'upgrade' && server.listenerCount(event) === 1) server.off(event, onUpgrade);
    });
  }

  get sockets(): Socket[] {
    return [...this.open.keys()] as Socket[];
  }

  /** The response whose turn it is on a connection. */
  responseOn(socket: Duplex): ServerResponse | undefined {
    return this.open.get(socket)?.responses[0];
  }

  /** A socket's own timeout can tell that part of one large write has been taken. When it passes, Node cuts the socket. */
  private timeSending(timeoutMs: number): void {
    for (const socket of this.sockets) {
      const connection = this.open.get(socket)!;
      const isWaiting = socket.writableLength > 0 && !connection.isUpgraded;
      if (isWaiting !== connection.isTimed) socket.setTimeout(isWaiting ? timeoutMs : 0);
      connection.isTimed = isWaiting;
    }
  }

  private sweep(sweepsUntilIdle: number): void {
    for (const socket of this.sockets) {
      const connection = this.open.get(socket)!;
      const bytes = socket.bytesRead + socket.bytesWritten;
      const isQuiet = !connection.isUpgraded && connection.responses.length === 0 && bytes === connection.bytes;
      connection.quietSweeps = isQuiet ? connection.quietSweeps + 1 : 0;
      connection.bytes = bytes;
      if (connection.quietSweeps >= sweepsUntilIdle) socket.destroy();
    }
  }
}
