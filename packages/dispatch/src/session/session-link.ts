import type { RequestCookies } from '../http/cookies.js';
import type { HttpRequest, HttpResponse } from '../http/messages.js';
import { sendProblem } from '../http/problem.js';
import { dropContentHeaders } from '../http/reply.js';
import { openSession, type OpenSession } from './open-session.js';
import type { SessionStore } from './store.js';

/** Ties a session to one response, which cannot end before the session's changes are stored. */
export class SessionLink {
  readonly opened: Promise<OpenSession>;
  /** Whether the response's end is being held back. */
  ending = false;
  private current: OpenSession | undefined;
  private saving: Promise<void> | undefined;

  constructor(
    store: SessionStore,
    cookies: RequestCookies,
    request: HttpRequest,
    response: HttpResponse,
    logError: (error: unknown) => void,
  ) {
    this.opened = openSession(store, cookies).then((session) => (this.current = session));

    // The lifecycle saves before it executes a resolution. This covers code that ends the response by itself.
    const end = response.end.bind(response) as (...args: unknown[]) => HttpResponse;
    const refuse = (error: unknown): void => {
      logError(error);
      if (response.headersSent) return void response.destroy();
      dropContentHeaders(response);
      sendProblem(request, response, { status: 503 });
    };
    response.end = (...args: unknown[]): HttpResponse => {
      const saved = this.save();
      if (!saved) return end(...args);
      this.ending = true;
      saved.then(() => end(...args)).catch(refuse);
      return response;
    };
  }

  /** Gives a promise only while there is something to wait for. */
  save(): Promise<void> | undefined {
    const session = this.current;
    if (!this.saving && session?.changed) {
      this.saving = session.commit().finally(() => (this.saving = undefined));
    }
    return this.saving?.then(() => this.save());
  }
}
