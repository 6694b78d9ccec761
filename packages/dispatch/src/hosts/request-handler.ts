import { UrlMatcher, type UrlMatch } from '@stripes/url-builder';
import type { BeanPlan } from '../beans/plan.js';
import { discardBody } from '../http/body/index.js';
import { HttpError } from '../http/http-error.js';
import { pastLimit } from '../http/limits.js';
import { sendProblem } from '../http/problem.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { Lifecycle } from '../lifecycle/lifecycle.js';
import { Exchange } from '../request/exchange.js';
import type { Site } from '../request/site.js';
import { sendRedirect } from '../resolutions/redirect-resolution.js';
import { closeWithConnection } from '../shared-source.js';
import { plainPath } from './plain-path.js';
import { findStaticFile } from './static-files.js';

export type RequestHandler = (request: HttpRequest, response: HttpResponse, next?: () => void) => void;

/** Finds the bean for a request's URL and starts the lifecycle. Every host comes in through here. */
export function createRequestHandler(
  site: Site,
  lifecycle: Lifecycle,
  basePath: string,
  isClosed: () => boolean,
): RequestHandler {
  const { routes, limits } = site;
  return (request, response, next) => {
    const url = originForm(request.url ?? '/');
    const mark = url.indexOf('?');
    const sent = mark < 0 ? url : url.slice(0, mark);
    const mount = mountPoint(request);
    const place = basePath === '' ? undefined : withinBasePath(request, mount, sent, basePath, site.trustProxy);
    const path = place?.path ?? sent;
    const isOurs = basePath === '' || place !== undefined;
    const prefix = place?.prefix ?? (isOurs ? mount : basePath);

    const query = mark < 0 ? '' : url.slice(mark + 1);
    const sendFile = isOurs && (request.method === 'GET' || request.method === 'HEAD') && findStaticFile(site, path);
    if (sendFile) {
      sendFile(new Exchange(site, request, response, prefix, path, query));
      return discardBody(request, limits);
    }

    let match: UrlMatch<BeanPlan> | undefined;
    let urlError: HttpError | undefined;
    try {
      if (isOurs) match = routes.match(path);
    } catch {
      urlError = new HttpError(400, 'The path is not valid percent-encoded UTF-8.');
    }
    if (next && !match && !(urlError && routes.matchLoosely(path))) return next();
    if (mount.length + url.length > limits.maxUrlBytes) urlError = pastLimit(limits, 'maxUrlBytes');

    // The interceptors have been destroyed, so the guards among them may no longer work.
    if (isClosed()) {
      sendProblem(request, response, { status: 503, detail: 'The application has been closed.' });
      return discardBody(request, limits);
    }
    if (next && match && !urlError) {
      const plain = plainPath(path, match, routes);
      if (plain !== path || (place && UrlMatcher.normalize(sent) !== sent)) {
        sendRedirect(response, 308, onThisHost(prefix + plain) + url.slice(sent.length));
        return discardBody(request, limits);
      }
    }
    const exchange = new Exchange(site, request, response, prefix, path, query);
    lifecycle.serve(exchange, match, urlError);
    if (exchange.cleanups || exchange.link || !response.writableEnded) closeWithConnection(request, response);
  };
}

/** A request through a proxy may name the scheme and host before its path. */
function originForm(target: string): string {
  return target[0] === '/' ? target : target.replace(/^https?:\/\/[^/?]*\/?/i, '/');
}

/** The path that Express has mounted the app at. Under `/:tenant` the client chooses it, and may send `//host` or `a;b`. */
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

/** As the target of a redirect, `//name` would lead to another host. */
function onThisHost(path: string): string {
  return path.startsWith('//') ? `/.${path}` : path;
}
