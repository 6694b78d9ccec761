import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { freePort } from './programs.js';

/** A real Postgres on a loopback port. */
export async function startPostgres() {
  const port = await freePort();
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port, maxConnections: 10 });
  await server.start();
  return { url: `postgres://postgres@127.0.0.1:${port}/postgres`, close: () => server.stop().then(() => db.close()) };
}
