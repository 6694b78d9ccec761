import type { IncomingHttpHeaders } from 'node:http';
import type { Logger } from '../logger.js';
import { SetupError } from '../setup-error.js';
import { HttpError } from './http-error.js';
import type { HttpRequest } from './messages.js';

const PROXY_HEADERS = ['forwarded', 'x-forwarded-proto', 'x-forwarded-host', 'x-forwarded-for'];

/** One `name=value` of RFC 7239, with the separator after it. */
const FORWARDED_PAIR = /[\s;]*([\w-]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s";,]*))\s*(;|,|$)/gy;

/** Whether the visitor's own connection is HTTPS. */
export function isSecure(request: HttpRequest, trustProxy: boolean): boolean {
  if (request.socket.encrypted === true) return true;
  return trustProxy && forwarded(request.headers, 'proto')?.toLowerCase() === 'https';
}

/** Makes the guard against cross-site request forgery. It throws a 403 for an unsafe method from another origin. */
export function createOriginCheck(options: {
  trustProxy: boolean;
  trustedOrigins: readonly string[];
  logger: Logger;
}): (request: HttpRequest) => void {
  const { trustProxy, logger } = options;
  const trusted = readTrustedOrigins(options.trustedOrigins);
  let watchForProxy = !trustProxy;

  return (request) => {
    const { method } = request;
    if (method === 'GET' || method === 'HEAD' || method === 'OPTIONS') return;
    const { headers } = request;
    const { origin, 'sec-fetch-site': site } = headers;
    if (site === undefined && origin === undefined) return;

    const header = watchForProxy ? PROXY_HEADERS.find((name) => headers[name] !== undefined) : undefined;
    if (header) {
      watchForProxy = false;
      logger.warn(
        { header },
        'A request came with forwarded headers, which are ignored: cookies may lack Secure and forms may be refused. ' +
          'If this application is behind a proxy of yours, set the option trustProxy: true.',
      );
    }

    if (site === 'same-origin' || site === 'none') return;
    if (origin !== undefined) {
      if (trusted.has(origin)) return;
      if (site === undefined && isOwnOrigin(origin, request, trustProxy)) return;
    }
    throw new HttpError(403, 'The request came from another origin, which is not among trustedOrigins.');
  };
}

function isOwnOrigin(origin: string, request: HttpRequest, trustProxy: boolean): boolean {
  const { headers } = request;
  const host = (trustProxy && forwarded(headers, 'host')) || first(headers[':authority']) || headers.host;
  if (!host) return false;
  // HTTPS may have ended at a proxy that does not say so. The reverse, a plain page posting to HTTPS, is foreign.
  const scheme = origin.startsWith('https:') || isSecure(request, trustProxy) ? 'https' : 'http';
  const own = `${scheme}://${host}`;
  return origin === own || origin === toOrigin(own);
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
