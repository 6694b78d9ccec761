import { RequestCookies } from '../src/http/cookies.js';
import { openSession, type SessionStore } from '../src/session/index.js';
import { startExchange } from './exchange.js';

/** Opens the session of a request that carries this session id, if any. */
export async function visit(store: SessionStore, id?: string) {
  const exchange = await startExchange(id === undefined ? {} : { cookie: `stripes-session=${id}` });
  const cookies = new RequestCookies(exchange.request, exchange.response, { path: '/', secure: false });
  const open = await openSession(store, cookies);
  return {
    open,
    session: open.session,
    response: exchange.response,
    /** Commits and answers. Gives the id that the client was sent: '' for a deletion, undefined for no cookie. */
    async finish() {
      await open.commit();
      return (await exchange.finish())[0]?.match(/^stripes-session=([^;]*)/)![1];
    },
  };
}

/** Makes a session with these values, and gives its id. */
export async function seed(store: SessionStore, values: Record<string, unknown> = { user: 'ada' }): Promise<string> {
  const { session, finish } = await visit(store);
  for (const [key, value] of Object.entries(values)) session.set(key, value);
  return (await finish())!;
}

/** What a later request finds under the key. */
export async function read(store: SessionStore, id: string | undefined, key = 'user'): Promise<unknown> {
  return (await visit(store, id)).session.get(key);
}
