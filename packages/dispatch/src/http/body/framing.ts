import { HttpError } from '../http-error.js';
import type { HttpRequest } from '../messages.js';

/** Marks a request whose last byte has been read. It can be answered before Node gets to setting `complete`. */
export const RECEIVED = Symbol('received');

export interface TrackedRequest extends HttpRequest {
  [RECEIVED]?: true;
  complete?: boolean;
}

/** Whether there is a body to read. That of a GET or HEAD request has no meaning, whatever the headers say. */
export function hasBody(request: HttpRequest): boolean {
  return request.method !== 'GET' && request.method !== 'HEAD' && announcesBody(request);
}

export function announcesBody({ headers }: HttpRequest): boolean {
  const length = headers['content-length'];
  return (length !== undefined && Number(length) !== 0) || headers['transfer-encoding'] !== undefined;
}

export function declaredLength({ headers }: HttpRequest): number | undefined {
  const length = headers['content-length'];
  if (length === undefined) return undefined;
  if (!/^\d+$/.test(length)) throw new HttpError(400, 'The Content-Length is not a whole number.');
  return Number(length);
}
