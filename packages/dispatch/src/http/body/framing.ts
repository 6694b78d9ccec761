import { HttpError } from '../http-error.js';
import { http2StreamOf } from '../http2.js';
import type { HttpRequest } from '../types.js';

/** Whether there is a body to read. That of a GET or HEAD request has no meaning, whatever the headers say. */
export function hasBody(request: HttpRequest): boolean {
  return request.method !== 'GET' && request.method !== 'HEAD' && announcesBody(request);
}

export function announcesBody(request: HttpRequest): boolean {
  const { 'content-length': length, 'transfer-encoding': encoding } = request.headers;
  if (encoding !== undefined) return true;
  // HTTP/2 needs neither header.
  return length === undefined ? http2StreamOf(request)?.endAfterHeaders === false : Number(length) !== 0;
}

export function declaredLength({ headers }: HttpRequest): number | undefined {
  const length = headers['content-length'];
  if (length === undefined) return undefined;
  if (!/^\d+$/.test(length)) throw new HttpError(400, 'The Content-Length is not a whole number.');
  return Number(length);
}
