import { UrlMatcher, type UrlMatch } from '@stripes/url-builder';
import { Exchange } from '../beans/exchange.js';
import type { BeanPlan } from '../beans/plan.js';
import type { Site } from '../beans/site.js';
import { HttpError } from '../http/http-error.js';
import { pastLimit } from '../http/limits.js';
import type { HttpRequest, HttpResponse } from '../http/messages.js';
import type { Lifecycle } from '../lifecycle/lifecycle.js';
import { sendRedirect } from '../resolutions/redirect-resolution.js';

export type RequestHandler = (request: HttpRequest, response: HttpResponse, next?: () => void) => void;

/** Finds the bean for a request's URL and starts the lifecycle. Every host comes in through here. */
export function createRequestHandler(site: Site, lifecycle: Lifecycle, basePath: string): RequestHandler {
  const { routes, limits } = site;
  return (request, response, next) => {
    const url = originForm(request.url ?? '/');
    const mark = url.indexOf('?');
    const sent = mark < 0 ? url : url.slice(0, mark);
    const mount = mountPoint(request);
    const place = basePath === '' ? undefined : withinBasePath(request, mount, sent, basePath, site.trustProxy);
    const path = place?.path ?? sent;
    const isOurs = basePath === '' || place !== undefined;

    let match: UrlMatch<BeanPlan> | undefined;
    let refusal: HttpError | undefined;
    try {
      if (isOurs) match = routes.match(path);
    } catch {
      refusal = new HttpError(400, 'The path is not valid percent-encoded UTF-8.');
    }
    if (next) {
      if (!match && !(refusal && routes.matchLoosely(path))) return next();
      const plain = match ? plainForm(sent, path, match, site) : sent;
      if (plain !== sent) return sendRedirect(response, 308, mount + plain + url.slice(sent.length));
    }
    if (mount.length + url.length > limits.maxUrlBytes) refusal = pastLimit(limits, 'maxUrlBytes');
    const query = mark < 0 ? '' : url.slice(mark + 1);
    lifecycle.serve(
      new Exchange(site, request, response, place?.prefix ?? (isOurs ? mount : basePath), path, query),
      match,
      refusal,
    );
  };
}

/** A request through a proxy may name the scheme and host before its path. */
function originForm(target: string): string {
  return target[0] === '/' ? target : target.replace(/^https?:\/\/[^/?]*\/?/i, '/');
}

/** What Express has taken off the front of the URL. The client wrote it, so it must not pass for a host or break a cookie. */
function mountPoint(request: HttpRequest): string {
  const { baseUrl } = request as { baseUrl?: unknown };
  if (typeof baseUrl !== 'string' || baseUrl === '') return '';
  return baseUrl
    .replace(/[;\\]/g, encodeURIComponent)
    .replace(/^\/{2,}/, '/')
    .replace(/\/$/, '');
}

function withinBasePath(
  request: HttpRequest,
  mount: string,
  sent: string,
  basePath: string,
  trustProxy: boolean,
): { prefix: string; path: string } | undefined {
  const path = UrlMatcher.normalize(sent);
  const below = (whole: string, prefix: string): { prefix: string; path: string } | undefined =>
    whole === basePath || whole.startsWith(`${basePath}/`)
      ? { prefix, path: whole.slice(basePath.length) || '/' }
      : undefined;
  const forwarded = trustProxy ? request.headers['x-forwarded-prefix'] : undefined;
  if (forwarded === basePath || forwarded === `${basePath}/`) return { prefix: basePath, path: mount + path };
  return below(mount + path, basePath) ?? below(path, mount + basePath);
}

/**
 * A host's guards compare the path as it was sent, so `/a/../admin` and `/%61dmin` would slip past one on `/admin`.
 * An encoded `-`, `.`, `_` or `~` is decoded too, in each segment where that leaves the match as it is.
 */
function plainForm(sent: string, path: string, match: UrlMatch<BeanPlan>, { routes }: Site): string {
  const plain = UrlMatcher.normalize(sent);
  if (!/%(2[DE]|5F|7E)/i.test(plain)) return plain;
  const decode = (segment: string): string => segment.replace(/%(2[DE]|5F|7E)/gi, decodeURIComponent);
  const segments = UrlMatcher.normalize(path).split('/');
  const outside = plain.slice(0, Math.max(0, plain.length - segments.join('/').length));
  // Only the pattern's own segments can be literal, which bounds the work.
  const count = Math.min(segments.length, match.template.pattern.split('/').length + 1);
  for (let index = 0; index < count; index++) {
    const other = routes.match(segments.with(index, decode(segments[index]!)).join('/'));
    const isSame = other?.template === match.template && other.values.every((value, at) => value === match.values[at]);
    if (isSame) segments[index] = decode(segments[index]!);
  }
  return plain.endsWith(UrlMatcher.normalize(path)) ? outside + segments.join('/') : plain;
}
