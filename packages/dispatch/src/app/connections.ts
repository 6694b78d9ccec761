import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

export type Connection = Socket & { _httpMessage?: ServerResponse | null };

const SWEEPS_PER_TIMEOUT = 6;

/**
 * Keeps track of a server's connections, and closes each that has had no request for `idleMs` or up to a third longer.
 * Node's own `keepAliveTimeout` makes and cancels a timer for every request, which costs several per cent of a small one.
 */
export function watchConnections(server: Server, idleMs: number): () => Connection[] {
  const connections = new Map<Connection, { bytes: number; quietSweeps: number }>();
  server.on('connection', (socket: Connection) => {
    connections.set(socket, { bytes: -1, quietSweeps: 0 });
    socket.once('close', () => connections.delete(socket));
  });

  const sweep = (): void => {
    for (const [socket, seen] of connections) {
      const bytes = socket.bytesRead + socket.bytesWritten;
      seen.quietSweeps = socket._httpMessage || bytes !== seen.bytes ? 0 : seen.quietSweeps + 1;
      seen.bytes = bytes;
      if (seen.quietSweeps >= SWEEPS_PER_TIMEOUT) socket.destroy();
    }
  };
  server.once('listening', () => {
    const timer = setInterval(sweep, idleMs / SWEEPS_PER_TIMEOUT).unref();
    server.once('close', () => clearInterval(timer));
  });
  return () => [...connections.keys()];
}
