import { randomBytes, randomUUID } from 'node:crypto';
import type { Locals } from '../beans/context.js';
import type { Eventually } from '../eventually.js';
import { NO_PAIRS, type Pairs } from '../forms/parameters.js';
import type { RequestBody } from '../http/body/index.js';
import { RequestCookies } from '../http/cookies.js';
import { parseFormText } from '../http/form-text.js';
import { HttpError } from '../http/http-error.js';
import { isSecure, withholdsCookies } from '../http/origin.js';
import { reloadTag } from '../http/reload.js';
import { Reply } from '../http/reply.js';
import { addVary } from '../http/send-text.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { Language } from '../messages/languages.js';
import { openSession } from '../session/open-session.js';
import { SessionLink } from '../session/session-link.js';
import type { Site } from './site.js';

// @stripes/streaming looks for these on the request, since it imports nothing from here.
const MAX_RANGES = Symbol.for('stripes.maxRanges');
const NOT_FOUND = Symbol.for('stripes.notFound');

/** What belongs to a request as a whole, whichever beans it passes through. Each part is made on first use. */
export class Exchange {
  readonly reply: Reply;
  body: RequestBody | undefined = undefined;
  /** Messages that a redirect brought. */
  receivedMessages: readonly string[] | undefined = undefined;
  /** Messages added in this request, which a redirect takes along. */
  addedMessages: string[] | undefined = undefined;
  /** Work for after the response is sent, which runs last to first. */
  cleanups: (() => unknown)[] | undefined = undefined;
  locals: Locals | undefined = undefined;
  originChecked = false;
  private id: string | undefined = undefined;
  private isPrivate = false;
  private defersCacheControl = true;
  private queryPairs: Pairs | undefined = undefined;
  private chosenLanguage: Language | undefined = undefined;
  private jar: RequestCookies | undefined = undefined;
  /** Set once the session has been asked for. */
  link: SessionLink | undefined = undefined;

  constructor(
    readonly site: Site,
    readonly request: HttpRequest,
    readonly response: HttpResponse,
    /** The base path or mount point. */
    readonly prefix: string,
    /** The rest of the path, still encoded. */
    readonly path: string,
    readonly queryText: string,
  ) {
    this.reply = new Reply(response);
  }

  get query(): Pairs {
    return (this.queryPairs ??= this.queryText === '' ? NO_PAIRS : parseFormText(this.queryText, this.site.limits));
  }

  get requestId(): string {
    return (this.id ??= this.knownId ?? randomUUID());
  }

  /** The id that the app or a proxy knows the request by, if either does. Any other would match no other log. */
  private get knownId(): string | undefined {
    const given = this.site.trustProxy && this.request.headers['x-request-id'];
    return this.id ?? (typeof given === 'string' && /^[\w.:@+=/-]{1,200}$/.test(given) ? given : undefined);
  }

  private withId(details: object): object {
    const requestId = this.knownId;
    return requestId === undefined ? details : { ...details, requestId };
  }

  get language(): Language {
    if (this.chosenLanguage) return this.chosenLanguage;
    const { languages } = this.site;
    if (languages.all.length > 1) addVary(this.response, 'Accept-Language');
    return (this.chosenLanguage = languages.best(this.request.headers['accept-language']));
  }

  set language(language: Language) {
    this.chosenLanguage = language;
  }

  get cookies(): RequestCookies {
    const { request, response, prefix, site } = this;
    return (this.jar ??= new RequestCookies(request, response, {
      path: prefix || '/',
      secure: isSecure(request, site.trustProxy),
    }));
  }

  get sessionLink(): SessionLink {
    if (this.link) return this.link;
    this.keepPrivate();
    const { site, request, reply, cookies } = this;
    const opening = openSession(site.sessionStore, cookies, site.cookieNames.session);
    const link = (this.link = new SessionLink(opening, this));
    // Express hands out the response as `request.res` too.
    if (reply.responseExposed || 'res' in request) link.guardWrites();
    return link;
  }

  /** A random id in a cookie, which ties a wizard's pages, kept files and `@Once` tokens to one browser. */
  get visitor(): string | undefined {
    return this.cookies.get(this.site.cookieNames.visitor);
  }

  ensureVisitor(): string {
    if (!this.visitor) this.cookies.set(this.site.cookieNames.visitor, randomBytes(16).toString('base64url'));
    return this.visitor!;
  }

  /** Whether the browser may have a cookie of this name that it did not send, and that a new one would replace. */
  mayHaveUnsent(cookie: string): boolean {
    return this.cookies.get(cookie) === undefined && withholdsCookies(this.request, this.site.trustProxy);
  }

  saveSession(): Eventually<void> {
    return this.link?.save();
  }

  /** Hands the response to the app's own code, with the default headers set. */
  exposeResponse(): HttpResponse {
    const { response, reply } = this;
    if (reply.responseExposed) return response;
    reply.responseExposed = true;
    this.setCacheControl();
    if (!('res' in this.request)) this.link?.guardWrites();
    if (!response.headersSent) response.setHeader('x-content-type-options', 'nosniff');
    // A write after the end is reported by an event, which would end the process if nothing listened.
    response.on('error', (error) => this.logError(error));
    Object.assign(this.request, { [MAX_RANGES]: this.site.limits.maxRanges, [NOT_FOUND]: notFound });
    return response;
  }

  /** Keeps an answer that is meant for one visitor out of shared caches, unless the bean has said otherwise. */
  keepPrivate(): void {
    this.isPrivate = true;
    if (!this.defersCacheControl || 'res' in this.request) this.setCacheControl();
  }

  /** The header that `keepPrivate` asks for, if it is still missing. One `writeHead` with all headers is the quickest. */
  get cacheControl(): string | undefined {
    return this.isPrivate && !this.response.hasHeader('cache-control') ? 'private, no-cache' : undefined;
  }

  /** For any answer but a page, which sends the header by itself. */
  setCacheControl(): void {
    this.defersCacheControl = false;
    const { cacheControl, response } = this;
    if (cacheControl && !response.headersSent) response.setHeader('cache-control', cacheControl);
  }

  /** What goes at the end of a page: in development, the script that reloads it. A part of a page gets none. */
  get pageEnd(): string {
    const { site, prefix, request } = this;
    if (!site.reloadId || request.headers['sec-fetch-dest'] === 'empty') return '';
    return reloadTag(prefix, site.reloadId, request.method);
  }

  afterSent(cleanup: () => unknown): void {
    (this.cleanups ??= []).push(cleanup);
  }

  warn(details: object, message: string): void {
    this.site.logger.warn(this.withId(details), message);
  }

  /** The query is left out, since it may hold secrets. */
  logError(error: unknown, message = 'The request failed'): void {
    try {
      this.site.logger.error(
        this.withId({ err: error, method: this.request.method, path: this.prefix + this.path }),
        message,
      );
    } catch (failure) {
      process.emitWarning(`The logger threw while reporting "${message}": ${(failure as Error | undefined)?.message}`);
    }
  }
}

function notFound(message: string): HttpError {
  return new HttpError(404, message);
}
