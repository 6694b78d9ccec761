import type { RequestCookies } from '../http/cookies.js';
import { cutShort } from '../http/http2.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import { sendProblem } from '../http/problem.js';
import { dropContentHeaders } from '../http/send-text.js';
import { openSession, type OpenSession } from './open-session.js';
import type { SessionStore } from './store.js';

type Writing = 'write' | 'flushHeaders' | 'end';

interface HeldCall {
  readonly call: (...args: unknown[]) => unknown;
  readonly args: unknown[];
}

/** Ties a session to one response, of which nothing leaves before the session's changes are stored. */
export class SessionLink {
  readonly opened: Promise<OpenSession>;
  /** Whether the response's end is being held back. */
  ending = false;
  private current: OpenSession | undefined;
  private saving: Promise<void> | undefined;
  private held: HeldCall[] | undefined;

  constructor(
    store: SessionStore,
    cookies: RequestCookies,
    private readonly request: HttpRequest,
    private readonly response: HttpResponse,
    private readonly logError: (error: unknown) => void,
  ) {
    this.opened = openSession(store, cookies).then((session) => (this.current = session));
    // The lifecycle saves before it executes a resolution. This covers code that writes the response by itself.
    for (const method of ['write', 'flushHeaders', 'end'] as const) this.holdWhileSaving(method);
  }

  /** Gives a promise only while there is something to wait for. */
  save(): Promise<void> | undefined {
    const session = this.current;
    if (!this.saving && session?.changed) {
      this.saving = session.commit().finally(() => (this.saving = undefined));
    }
    return this.saving?.then(() => this.save());
  }

  private holdWhileSaving(method: Writing): void {
    const { response } = this;
    const call = response[method].bind(response) as HeldCall['call'];
    (response as Record<Writing, unknown>)[method] = (...args: unknown[]): unknown => {
      const saved = this.held ? undefined : this.save();
      if (saved) {
        this.held = [];
        saved.then(() => this.release()).catch((error: unknown) => this.refuse(error));
      }
      if (!this.held) return call(...args);
      this.held.push({ call, args });
      if (method === 'end') this.ending = true;
      // As without the delay, the first write settles the headers, so that no error page can be joined to it.
      else if (!response.headersSent && !this.ending) response.writeHead(response.statusCode);
      return { write: false, flushHeaders: undefined, end: response }[method];
    };
  }

  private release(): void {
    const held = this.held!;
    this.held = undefined;
    const results = held.map(({ call, args }) => call(...args));
    // A held write has told its caller to wait. If the response is full now, its own event follows.
    if (!this.ending && results.includes(true) && !results.includes(false)) this.response.emit('drain');
  }

  private refuse(error: unknown): void {
    const { request, response, held = [] } = this;
    this.held = undefined;
    this.logError(error);
    if (response.headersSent) {
      cutShort(response);
    } else {
      dropContentHeaders(response);
      sendProblem(request, response, { status: 503 });
    }
    // Whoever waits for a write's callback would otherwise wait for ever.
    for (const { args } of held) {
      const callback = args.at(-1);
      if (typeof callback === 'function') callback(error);
    }
  }
}
