import { FetchRequest } from './fetch-request.js';
import { FetchResponse } from './fetch-response.js';
import type { RequestHandler } from './request-handler.js';

/** Serves a Fetch `Request` with no socket. An abort of its signal is a client that has left. */
export function serveFetch(handle: RequestHandler, source: Request): Promise<Response> {
  return new Promise((resolve) => {
    const request = new FetchRequest(source);
    const response = new FetchResponse(source, resolve);
    const leave = (): void => {
      request.destroy();
      response.destroy();
    };
    if (source.signal.aborted) return leave();
    // A host cancels the body just after it aborts. Were the body failed first, the host would log an error.
    const onAbort = (): void => queueMicrotask(leave);
    source.signal.addEventListener('abort', onAbort);
    response.once('close', () => source.signal.removeEventListener('abort', onAbort));
    handle(request, response);
  });
}
