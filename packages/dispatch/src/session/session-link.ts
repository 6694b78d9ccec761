import { cutShort } from '../http/http2.js';
import { sendProblem } from '../http/problem.js';
import { ReplyState, type Reply } from '../http/reply.js';
import { dropContentHeaders } from '../http/send-text.js';
import type { HttpRequest } from '../http/types.js';
import type { OpenSession } from './open-session.js';
import type { Session } from './session.js';

type Writing = 'write' | 'flushHeaders' | 'end';

interface HeldCall {
  readonly call: (...args: unknown[]) => unknown;
  readonly args: unknown[];
}

/** Holds back a response's writes until the session's changes have been stored. */
export class SessionLink {
  /** What `context.session()` gives. */
  readonly session: Promise<Session>;
  current: OpenSession | undefined;
  private saving: Promise<void> | undefined;
  private held: HeldCall[] | undefined;

  constructor(
    opening: Promise<OpenSession>,
    private readonly exchange: { readonly request: HttpRequest; readonly reply: Reply; logError(error: unknown): void },
  ) {
    this.session = opening.then((opened) => (this.current = opened).session);
  }

  /** The lifecycle saves before it executes a resolution. This covers code that writes the response by itself. */
  guardWrites(): void {
    for (const method of ['write', 'flushHeaders', 'end'] as const) this.holdWhileSaving(method);
  }

  /** Gives a promise only while there is something to wait for. */
  save(): Promise<void> | undefined {
    return this.saving || this.current?.changed ? this.saveAll() : undefined;
  }

  private async saveAll(): Promise<void> {
    while (this.saving || this.current!.changed) {
      const saving = (this.saving ??= this.current!.commit());
      try {
        await saving;
      } finally {
        if (this.saving === saving) this.saving = undefined;
      }
    }
  }

  private holdWhileSaving(method: Writing): void {
    const { response } = this.exchange.reply;
    const call = response[method].bind(response) as HeldCall['call'];
    (response as Record<Writing, unknown>)[method] = (...args: unknown[]): unknown => {
      const saved = this.held ? undefined : this.save();
      if (saved) {
        this.held = [];
        saved.then(() => this.release()).catch((error: unknown) => this.refuse(error));
      }
      if (!this.held) return call(...args);
      this.held.push({ call, args });
      if (method === 'end') this.exchange.reply.markEnded();
      // As without the delay, the first write settles the headers, so that no error page can be joined to it.
      else if (!response.headersSent && this.exchange.reply.state < ReplyState.Ended)
        response.writeHead(response.statusCode);
      return { write: false, flushHeaders: undefined, end: response }[method];
    };
  }

  private release(): void {
    const held = this.held!;
    this.held = undefined;
    const results = held.map(({ call, args }) => call(...args));
    // A held write has told its caller to wait. If the response is full now, its own event follows.
    const { state, response } = this.exchange.reply;
    if (state < ReplyState.Ended && results.includes(true) && !results.includes(false)) response.emit('drain');
  }

  private refuse(error: unknown): void {
    const { held = [] } = this;
    const { response } = this.exchange.reply;
    this.held = undefined;
    this.exchange.logError(error);
    if (response.headersSent) {
      cutShort(response);
    } else {
      dropContentHeaders(response);
      sendProblem(this.exchange.request, response, { status: 503 });
    }
    // Whoever waits for a write's callback would otherwise wait for ever.
    for (const { args } of held) {
      const callback = args.at(-1);
      if (typeof callback === 'function') callback(error);
    }
  }
}
