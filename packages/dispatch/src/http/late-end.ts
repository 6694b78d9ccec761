import type { HttpResponse } from './types.js';

const END_CALLED = Symbol('endCalled');

type WatchedResponse = HttpResponse & { [END_CALLED]?: true };

/** Middleware such as `compression` replaces `end`, and ends the response some time after it is told to. */
export function watchLateEnd(response: WatchedResponse): void {
  if (!Object.hasOwn(response, 'end')) return;
  const end = response.end.bind(response) as (...args: unknown[]) => unknown;
  response.end = (...args: unknown[]): HttpResponse => {
    end(...args);
    response[END_CALLED] = true;
    return response;
  };
}

/** Whether `end` has been called, even if middleware is still holding it back. */
export function hasEnded(response: WatchedResponse): boolean {
  return response.writableEnded || response[END_CALLED] === true;
}
