import type { HttpResponse } from './types.js';

export const HTML_TYPE = 'text/html; charset=utf-8';

/** Sends a whole reply with one `writeHead`, and one `end`. */
export function sendText(
  response: HttpResponse,
  status: number,
  contentType: string,
  body: string,
  cacheControl?: string,
): void {
  if (status === 204 || status === 304) {
    if (cacheControl) response.setHeader('cache-control', cacheControl);
    response.writeHead(status, { 'x-content-type-options': 'nosniff' }).end();
    return;
  }
  const length = Buffer.byteLength(body);
  const headers: Record<string, string> = {
    'content-type': contentType,
    'content-length': String(length),
    'x-content-type-options': 'nosniff',
  };
  if (cacheControl) headers['cache-control'] = cacheControl;
  response.writeHead(status, headers);
  // ASCII is the same bytes in Latin-1, which Node copies instead of encoding.
  response.end(body, length === body.length ? 'latin1' : 'utf8');
}

export function addVary(response: HttpResponse, header: string): void {
  if (response.headersSent) return;
  const present = response.getHeader('vary')?.toString();
  if (present === undefined) response.setHeader('vary', header);
  else if (!present.split(',').some((name) => name.trim() === header))
    response.setHeader('vary', `${present}, ${header}`);
}

/** Removes headers such as Content-Disposition and ETag, which were set for the content that an error now replaces. */
export function dropContentHeaders(response: HttpResponse): void {
  for (const name of response.getHeaderNames()) {
    if (
      /^(content-(?!security)|etag$|last-modified$|expires$|location$|accept-ranges$|transfer-encoding$)/.test(name)
    ) {
      response.removeHeader(name);
    }
  }
  if (/max-age|public/.test(String(response.getHeader('cache-control')))) {
    response.setHeader('cache-control', 'private, no-cache');
  }
}
