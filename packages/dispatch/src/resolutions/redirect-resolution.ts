import type { MethodName, ParameterName, UrlBuilder } from '@stripes/url-builder';
import type { BeanClass } from '../beans/action-bean.js';
import type { Resolution } from '../beans/resolution.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import { RequestContext } from '../request/request-context.js';
import { markBuiltIn } from '../request/results.js';
import { sendFlash } from './flash.js';

/**
 * Redirects to a bean, a named route or a URL: with 302 after GET, and 303 after anything else. A target that starts
 * with `/` is always a path of the app; another host needs its scheme.
 *
 * @example return new RedirectResolution(ArticleAction).addParameter('id', 7).setAnchor('comments');
 */
export class RedirectResolution<Bean = unknown> implements Resolution {
  readonly #parameters: [name: string, values: unknown[]][] = [];
  #event: string | null | undefined;
  #anchor: string | undefined;
  #separator = '&';
  #permanent = false;

  static {
    markBuiltIn(this.prototype);
  }

  constructor(readonly target: (new (...args: never[]) => Bean) | string) {}

  /** Adds values under a name, to the path if the pattern has a place for it and else to the query. */
  addParameter(name: ParameterName<Bean>, ...values: unknown[]): this {
    this.#parameters.push([name, values]);
    return this;
  }

  /** Adds each entry of a record or a Map. */
  addParameters(parameters: Parameters<UrlBuilder<Bean>['addParameters']>[0]): this {
    const entries = Symbol.iterator in parameters ? parameters : Object.entries(parameters);
    for (const [name, value] of entries as Iterable<[string, unknown]>) this.#parameters.push([name, [value]]);
    return this;
  }

  /** The event that was set, if any. */
  getEvent(): string | undefined {
    return this.#event ?? undefined;
  }

  /** Sets the event, which must answer GET. Null also drops the default event; undefined brings it back. */
  setEvent(event: MethodName<Bean> | null | undefined): this {
    this.#event = event;
    return this;
  }

  /** The anchor that was set, or else that of a URL target, without its `#`. */
  getAnchor(): string | undefined {
    const anchor = this.#anchor ?? (typeof this.target === 'string' ? /#.*/s.exec(this.target)?.[0] : undefined);
    return anchor?.replace(/^#/, '') || undefined;
  }

  /** Sets the anchor. Null removes it. */
  setAnchor(anchor: string | null | undefined): this {
    this.#anchor = anchor ?? '';
    return this;
  }

  /** The text between the query's parameters. */
  getParameterSeparator(): string {
    return this.#separator;
  }

  /** Sets the text between the query's parameters, for another site that wants something other than `&`. */
  setParameterSeparator(separator: string): this {
    this.#separator = separator;
    return this;
  }

  /** Redirects for good: with 301 after GET, and after anything else with 308, which repeats the request. */
  setPermanent(permanent = true): this {
    this.#permanent = permanent;
    return this;
  }

  execute(request: HttpRequest, response: HttpResponse): void | Promise<void> {
    const context = RequestContext.of(request);
    // `'/' + text`, and text that was checked to start with a slash, must stay on this host.
    const target = typeof this.target === 'string' ? this.target.replace(/^\/[/\\]/, encodeSecond) : this.target;
    const url = context.url(target as BeanClass | string);
    url.setEvent(this.#event).setParameterSeparator(this.#separator);
    for (const [name, values] of this.#parameters) url.addParameter(name, ...values);
    if (this.#anchor !== undefined) url.setAnchor(this.#anchor);

    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const status = this.#permanent ? (isRead ? 301 : 308) : isRead ? 302 : 303;
    const send = (): void => sendRedirect(response, status, url.toString());
    return context.exchange.addedMessages ? sendFlash(context.exchange, url).then(send) : send();
  }
}

function encodeSecond(pair: string): string {
  return `/${encodeURIComponent(pair[1]!)}`;
}

export function sendRedirect(response: HttpResponse, status: number, url: string): void {
  // Browsers read a backslash as a slash and drop tabs, either of which could turn a path into another host.
  const location = url.replace(/[^!-[\]-~]+/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  // `@Once` reads these back, and on an HTTP/2 stream that the client has left `writeHead` keeps nothing.
  response.statusCode = status;
  response.setHeader('location', location);
  response.writeHead(status, { 'content-length': '0', 'x-content-type-options': 'nosniff' }).end();
}
