import type { RequestCookies } from '../http/cookies.js';
import { putFlash, takeFlash } from './flash.js';
import { VisitorSession, type Session } from './session.js';
import { loadState, type SessionState } from './state.js';
import type { SessionStore } from './store.js';

/** The framework's handle on one request's session. */
export interface OpenSession {
  readonly session: Session;
  /** Undefined until something has been stored. */
  readonly id: string | undefined;
  /** Whether there is anything for `commit` to write. */
  readonly changed: boolean;
  /** Writes what changed since the last call. It rejects with a 503 if the store fails. */
  commit(): Promise<void>;
  /** Keeps messages for the request that follows a redirect, and returns the id for its query. */
  putFlash(path: string, messages: readonly string[]): string;
  /** Gives the messages once, and only for the path that they were put for. */
  takeFlash(id: string, path: string): string[];
}

/** Loads the visitor's session. Without a session cookie, the store is not asked. */
export function openSession(
  store: SessionStore,
  cookies: RequestCookies,
  cookie = 'stripes-session',
): Promise<OpenSession> {
  return loadState(store, cookies, cookie, (state) => new RequestSession(state));
}

class RequestSession implements OpenSession {
  readonly session: Session;
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.session = new VisitorSession(state);
    this.#state = state;
  }

  get id(): string | undefined {
    return this.#state.id;
  }

  get changed(): boolean {
    return this.#state.changed;
  }

  commit(): Promise<void> {
    return this.#state.commit();
  }

  putFlash(path: string, messages: readonly string[]): string {
    return putFlash(this.#state, path, messages);
  }

  takeFlash(id: string, path: string): string[] {
    return takeFlash(this.#state, id, path);
  }
}
