import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';

interface Connection {
  /** The responses that have yet to leave, oldest first. There are several if the client pipelines its requests. */
  readonly responses: ServerResponse[];
  /** Bytes read and written, as of the last sweep. */
  bytes: number;
  quietSweeps: number;
}

const SWEEPS_PER_TIMEOUT = 6;

/**
 * A server's open connections. It closes each that has had no request for `idleMs`, or up to a third longer, with one
 * timer for all. Node's own `keepAliveTimeout` makes and cancels a timer for every request.
 */
export class Connections {
  private readonly open = new Map<Duplex, Connection>();

  constructor(server: Server, idleMs: number) {
    const { open } = this;
    server.on('connection', (socket) => {
      open.set(socket, { responses: [], bytes: -1, quietSweeps: 0 });
      socket.once('close', () => open.delete(socket));
    });
    server.prependListener('request', (request: IncomingMessage, response: ServerResponse) => {
      const responses = open.get(request.socket)?.responses;
      responses?.push(response);
      response.on('finish', () => responses?.shift());
    });
    server.once('listening', () => {
      const timer = setInterval(() => this.sweep(), idleMs / SWEEPS_PER_TIMEOUT).unref();
      server.once('close', () => clearInterval(timer));
    });
  }

  get sockets(): Socket[] {
    return [...this.open.keys()] as Socket[];
  }

  /** The response whose turn it is on a connection. */
  responseOn(socket: Duplex): ServerResponse | undefined {
    return this.open.get(socket)?.responses[0];
  }

  private sweep(): void {
    for (const socket of this.sockets) {
      const connection = this.open.get(socket)!;
      const bytes = socket.bytesRead + socket.bytesWritten;
      const isQuiet = connection.responses.length === 0 && bytes === connection.bytes;
      connection.quietSweeps = isQuiet ? connection.quietSweeps + 1 : 0;
      connection.bytes = bytes;
      if (connection.quietSweeps >= SWEEPS_PER_TIMEOUT) socket.destroy();
    }
  }
}
