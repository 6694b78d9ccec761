import { isDestroyed } from '../shared-source.js';
import type { HttpResponse } from './types.js';

/** How far a reply has got, in order, so that states can be compared with `<`. */
export const ReplyState = {
  /** Nothing has answered. */
  Pending: 0,
  /** The app's code has set a status of 300 or more, as a guard does to refuse. */
  Refused: 1,
  /** A resolution has been executed. It may have set only headers. */
  Resolved: 2,
  /** The headers have been written, so no other answer can take its place. */
  Started: 3,
  /** A stream is being piped in, and will end it. */
  Piping: 4,
  /** The client has left, or the app has destroyed the response. */
  Closed: 5,
  /** `end` has been called, though middleware or an unsaved session may still hold it back. */
  Ended: 6,
} as const;

export type ReplyState = (typeof ReplyState)[keyof typeof ReplyState];

/** Tracks the state of one response. */
export class Reply {
  /** Whether the app's own code has been given the response. Until then, only the framework can have written to it. */
  responseExposed = false;
  /** Set when another request may be waiting for this answer, so the work goes on though the client has left. */
  isAwaited = false;
  /** The part of the state that the response itself does not show. */
  private known: ReplyState = ReplyState.Pending;
  private initialStatus: number;

  constructor(readonly response: HttpResponse) {
    this.initialStatus = response.statusCode;
    // Middleware such as `compression` replaces `end`, and ends the response only some time after it is called.
    if (!Object.hasOwn(response, 'end')) return;
    const end = response.end.bind(response) as (...args: unknown[]) => unknown;
    response.end = (...args: unknown[]): HttpResponse => {
      end(...args);
      this.markEnded();
      return response;
    };
  }

  get state(): ReplyState {
    const { response, known, responseExposed } = this;
    if (known === ReplyState.Ended || response.writableEnded) return ReplyState.Ended;
    if (responseExposed && !this.isAwaited && isDestroyed(response)) return ReplyState.Closed;
    if (responseExposed && response.listenerCount('unpipe') > 0) return ReplyState.Piping;
    if (response.headersSent) return ReplyState.Started;
    const isRefusal = responseExposed && response.statusCode >= 300 && response.statusCode !== this.initialStatus;
    return known === ReplyState.Pending && isRefusal ? ReplyState.Refused : known;
  }

  markResolved(): void {
    if (this.known === ReplyState.Pending) this.known = ReplyState.Resolved;
  }

  markEnded(): void {
    this.known = ReplyState.Ended;
  }

  /** Starts again, for a forward or an error page. The status so far, such as an error's 404, is then no refusal. */
  reset(): void {
    this.known = ReplyState.Pending;
    this.initialStatus = this.response.statusCode;
  }
}

export function isRedirect({ statusCode }: HttpResponse): boolean {
  return statusCode >= 301 && statusCode <= 308 && statusCode !== 304;
}
