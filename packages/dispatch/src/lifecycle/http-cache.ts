import type { HandlerPlan } from '../beans/plan.js';
import type { HttpResponse } from '../http/types.js';

type Cache = NonNullable<HandlerPlan['cache']>;

/** Sets the headers of `@HttpCache`, and takes them back if the answer turns out to have an error status. */
export function applyCache(response: HttpResponse, cache: Cache): void {
  const { control, maxAgeSeconds } = cache;
  response.setHeader('cache-control', control);
  if (control === 'no-store') return;
  if (maxAgeSeconds !== undefined) {
    response.setHeader('expires', new Date(Date.now() + maxAgeSeconds * 1000).toUTCString());
  }
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status, ...rest) => {
    if (status >= 400) withdrawCache(response, cache);
    return writeHead(status, ...rest);
  };
}

/** Undoes `applyCache`, unless the application has since set a header of its own. */
export function withdrawCache(response: HttpResponse, { control }: Cache): void {
  if (control === 'no-store' || response.headersSent || response.getHeader('cache-control') !== control) return;
  response.setHeader('cache-control', 'private, no-cache');
  response.removeHeader('expires');
}
