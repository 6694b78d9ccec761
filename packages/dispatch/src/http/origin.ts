import type { IncomingHttpHeaders } from 'node:http';
import type { Logger } from '../logger.js';
import { SetupError } from '../setup-error.js';
import { quote } from './form-text.js';
import { HttpError } from './http-error.js';
import type { HttpRequest } from './types.js';

const PROXY_HEADERS = ['forwarded', 'x-forwarded-proto', 'x-forwarded-host', 'x-forwarded-for'];

/** Anyone can send such requests, so only this many different refusals are logged. */
const MAX_EXPLAINED = 100;

/** One `name=value` of RFC 7239, with the separator after it. */
const FORWARDED_PAIR = /[\s;]*([\w-]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s";,]*))\s*(;|,|$)/gy;

/** Whether the visitor's own connection is HTTPS. */
export function isSecure(request: HttpRequest, trustProxy: boolean): boolean {
  if (request.socket.encrypted === true) return true;
  return trustProxy && forwarded(request.headers, 'proto')?.toLowerCase() === 'https';
}

/** The host and port that the request was sent to. */
export function hostOf({ headers }: HttpRequest): string | undefined {
  return first(headers[':authority']) || headers.host;
}

/** The same, as the visitor knows it. */
export function publicHost(request: HttpRequest, trustProxy: boolean): string | undefined {
  return (trustProxy && forwarded(request.headers, 'host')) || hostOf(request);
}

/** Makes the guard against cross-site request forgery. It throws a 403 for an unsafe method from another origin. */
export function createOriginCheck(options: {
  trustProxy: boolean;
  trustedOrigins: readonly string[];
  logger: Logger;
}): (request: HttpRequest, log?: Pick<Logger, 'warn'>) => void {
  const { trustProxy, logger } = options;
  const trusted = readTrustedOrigins(options.trustedOrigins);
  let watchForProxy = !trustProxy;
  const explained = new Set<string>();

  return (request, log = logger) => {
    const { method } = request;
    if (method === 'GET' || method === 'HEAD' || method === 'OPTIONS') return;
    const { headers } = request;
    const { origin, 'sec-fetch-site': site } = headers;
    if (site === undefined && origin === undefined) return;

    const header = watchForProxy ? PROXY_HEADERS.find((name) => headers[name] !== undefined) : undefined;
    if (header) {
      watchForProxy = false;
      log.warn(
        { header },
        'A request came with forwarded headers, which are ignored: cookies may lack Secure and forms may be refused. ' +
          'If this application is behind a proxy of yours, set the option trustProxy: true.',
      );
    }

    if (site === 'same-origin' || site === 'none') return;
    if (origin !== undefined && trusted.has(origin)) return;
    if (origin !== undefined && site === undefined) {
      const host = publicHost(request, trustProxy);
      if (host && isOwnOrigin(origin, host, isSecure(request, trustProxy))) return;
      const advice = likelyMistake(origin, host);
      if (advice && !explained.has(advice) && explained.size < MAX_EXPLAINED) {
        explained.add(advice);
        log.warn({ code: 'STRIPES_ORIGIN_REFUSED', origin, host }, advice);
      }
    }
    throw new HttpError(403, 'The request came from another origin, which is not among trustedOrigins.');
  };
}

/** A browser sends no `SameSite=Lax` cookie with a post from another site, such as a payment provider's. */
export function withholdsCookies(request: HttpRequest, trustProxy: boolean): boolean {
  const { method, headers } = request;
  const { origin, 'sec-fetch-site': site } = headers;
  if (method === 'GET' || method === 'HEAD') return false;
  if (site !== undefined || origin === undefined) return site === 'cross-site';
  const host = publicHost(request, trustProxy);
  return !host || !isOwnOrigin(origin, host, isSecure(request, trustProxy));
}

function isOwnOrigin(origin: string, host: string, secure: boolean): boolean {
  // HTTPS may have ended at a proxy that does not say so. The reverse, a plain page posting to HTTPS, is foreign.
  const own = `${secure || origin.startsWith('https:') ? 'https' : 'http'}://${host}`;
  return origin === own || origin === toOrigin(own);
}

/** Explains a refusal that looks like a mistake in the deployment, and not like a post from another site. */
function likelyMistake(origin: string, host = ''): string | undefined {
  if (origin === 'null') {
    return 'A post with "Origin: null" was refused. On plain HTTP, browsers send that under "Referrer-Policy: no-referrer", which helmet sets. Use HTTPS, or the referrer policy "same-origin".';
  }
  const sent = URL.canParse(origin) ? new URL(origin) : undefined;
  if (!sent || sent.host === host || sent.hostname !== host.replace(/:\d+$/, '')) return undefined;
  return `A post from ${quote(sent.host)} was refused, because it reached the app as one for ${quote(host)}. If a proxy changes the port, have it pass on the host with its port.`;
}

/** What the proxy nearest to the visitor reported. */
function forwarded(headers: IncomingHttpHeaders, parameter: 'proto' | 'host'): string | undefined {
  if (headers.forwarded !== undefined) {
    for (const [, name, quoted, token, separator] of headers.forwarded.matchAll(FORWARDED_PAIR)) {
      if (name!.toLowerCase() === parameter) return quoted ?? token;
      if (separator === ',') break;
    }
  }
  return first(headers[parameter === 'proto' ? 'x-forwarded-proto' : 'x-forwarded-host']);
}

function first(header: string | string[] | undefined): string | undefined {
  return header === undefined ? undefined : String(header).split(',', 1)[0]!.trim();
}

/** The origin as a browser spells it, or undefined if the text is anything more or less than an origin. */
function toOrigin(text: string): string | undefined {
  if (!URL.canParse(text)) return undefined;
  const { protocol, host, href } = new URL(text);
  // Not `url.origin`, which is "null" for the schemes of browser extensions and app shells.
  const origin = `${protocol}//${host}`;
  return host !== '' && !host.includes('*') && (href === origin || href === `${origin}/`) ? origin : undefined;
}

function readTrustedOrigins(given: readonly string[]): Set<string> {
  if (!Array.isArray(given)) {
    throw new SetupError(
      'STRIPES_INVALID_OPTION',
      'trustedOrigins is not an array. Give a list such as ["https://example.com"].',
    );
  }
  return new Set(
    given.map((text: string) => {
      const origin = toOrigin(text);
      if (origin) return origin;
      throw new SetupError(
        'STRIPES_INVALID_OPTION',
        `trustedOrigins holds "${text}", which is not an origin. Give a scheme and a host, with no path or wildcard, such as "https://example.com".`,
      );
    }),
  );
}
