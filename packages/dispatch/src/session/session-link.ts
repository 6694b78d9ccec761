import { cutShort } from '../http/http2.js';
import { sendProblem } from '../http/problem.js';
import { ReplyState, type Reply } from '../http/reply.js';
import { dropContentHeaders } from '../http/send-text.js';
import type { HttpRequest } from '../http/types.js';
import type { OpenSession } from './open-session.js';

type Writing = 'write' | 'flushHeaders' | 'end';

interface HeldCall {
  readonly call: (...args: unknown[]) => unknown;
  readonly args: unknown[];
}

/** Holds back a response's writes until the session's changes have been stored. */
export class SessionLink {
  readonly opened: Promise<OpenSession>;
  current: OpenSession | undefined;
  private saving: Promise<void> | undefined;
  private held: HeldCall[] | undefined;

  constructor(
    opening: Promise<OpenSession>,
    private readonly request: HttpRequest,
    private readonly reply: Reply,
    private readonly logError: (error: unknown) => void,
  ) {
    this.opened = opening.then((session) => (this.current = session));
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
    const { response } = this.reply;
    const call = response[method].bind(response) as HeldCall['call'];
    (response as Record<Writing, unknown>)[method] = (...args: unknown[]): unknown => {
      const saved = this.held ? undefined : this.save();
      if (saved) {
        this.held = [];
        saved.then(() => this.release()).catch((error: unknown) => this.refuse(error));
      }
      if (!this.held) return call(...args);
      this.held.push({ call, args });
      if (method === 'end') this.reply.markEnded();
      // As without the delay, the first write settles the headers, so that no error page can be joined to it.
      else if (!response.headersSent && this.reply.state < ReplyState.Ended) response.writeHead(response.statusCode);
      return { write: false, flushHeaders: undefined, end: response }[method];
    };
  }

  private release(): void {
    const held = this.held!;
    this.held = undefined;
    const results = held.map(({ call, args }) => call(...args));
    // A held write has told its caller to wait. If the response is full now, its own event follows.
    const { state, response } = this.reply;
    if (state < ReplyState.Ended && results.includes(true) && !results.includes(false)) response.emit('drain');
  }

  private refuse(error: unknown): void {
    const { request, held = [] } = this;
    const { response } = this.reply;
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
