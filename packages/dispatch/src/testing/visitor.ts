import { parseSetCookie } from 'cookie';
import type { App } from '../app/create-app.js';
import { serveFetch } from '../hosts/fetch-host.js';
import type { HttpRequest } from '../http/types.js';
import { RequestContext } from '../request/request-context.js';
import { SetupError } from '../setup-error.js';
import { encodeEntries, type Entry } from './entries.js';

export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Record<string, string> | undefined;
  readonly entries: readonly Entry[];
  readonly multipart?: boolean;
}

/** A request with its whole answer. */
export interface Visit {
  readonly sent: Outgoing;
  readonly response: Response;
  readonly bytes: Uint8Array;
  /** Undefined when the app answered before the lifecycle began, as a closed one does. */
  readonly context: RequestContext | undefined;
}

/** Sends requests straight to an app, and keeps its cookies. */
export class Visitor {
  readonly cookies = new Map<string, string>();

  constructor(
    private readonly app: App,
    readonly origin: string,
    private readonly headers: Record<string, string>,
    private readonly ip: string,
  ) {}

  async send(sent: Outgoing): Promise<Visit> {
    let context = undefined as RequestContext | undefined;
    let cleanedUp: Promise<void> | undefined;
    const response = await serveFetch((request, response) => {
      request.socket.remoteAddress = this.ip;
      this.app.handle(request, response);
      context = outermostContext(request);
      // Clean-ups run last to first, so this one follows the bean's.
      if (context) cleanedUp = new Promise((resolve) => (context!.exchange.cleanups ??= []).unshift(resolve));
    }, this.toRequest(sent));
    for (const line of response.headers.getSetCookie()) this.keepCookie(line);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (context?.bean && context.plan!.close.length > 0) await cleanedUp;
    return { sent, response, bytes, context };
  }

  private toRequest({ url, method, entries, multipart, headers: own }: Outgoing): Request {
    const headers = new Headers({ accept: 'text/html' });
    if (this.cookies.size > 0) headers.set('cookie', Array.from(this.cookies, (pair) => pair.join('=')).join('; '));
    for (const [name, value] of [this.headers, own ?? {}].flatMap(Object.entries)) headers.set(name, value as string);
    if (entries.length > 0 && (method === 'GET' || method === 'HEAD')) {
      throw new SetupError('STRIPES_INVALID_TRIP', `A ${method} request cannot carry files. Send them by POST.`);
    }
    return new Request(url, { method, headers, body: entries.length > 0 ? encodeEntries(entries, multipart) : null });
  }

  private keepCookie(line: string): void {
    const { name, value = '', maxAge, expires } = parseSetCookie(line, { decode: (text) => text });
    const isOver = maxAge === undefined ? expires !== undefined && expires.getTime() <= Date.now() : maxAge <= 0;
    if (isOver) this.cookies.delete(name);
    else this.cookies.set(name, value);
  }
}

function outermostContext(request: HttpRequest): RequestContext | undefined {
  try {
    let context = RequestContext.of(request);
    while (context.outer) context = context.outer;
    return context;
  } catch {
    return undefined;
  }
}
