import { FetchResponse } from '../shared-source.js';
import { FetchRequest } from './fetch-request.js';
import type { RequestHandler } from './request-handler.js';

/** Serves a Fetch `Request` with no socket. An abort of its signal is a client that has left. */
export function serveFetch(handle: RequestHandler, source: Request): Promise<Response> {
  return new Promise((resolve) => {
    const request = new FetchRequest(source);
    const response = new FetchResponse(source, resolve);
    if (response.destroyed) return;
    response.once('close', () => source.signal.aborted && request.destroy());
    handle(request, response);
  });
}
