import type { HttpRequest, HttpResponse } from '../http/types.js';
import { SetupError } from '../setup-error.js';
import type { Exchange } from '../request/exchange.js';
import { isFetchResponse, sendFetchResponse } from '../http/send-fetch-response.js';

/** An answer to a request. A JSX element is one too. The response is ended when `execute` is done. */
export interface Resolution {
  /** Writes the status, the headers and the body. */
  execute(request: HttpRequest, response: HttpResponse): void | Promise<void>;
}

const WHOLE = Symbol('whole');

type Marked = Resolution & { [WHOLE]?: Resolution['execute'] };

/** Says that a class's own `execute` sends the default headers in its one `writeHead`. A subclass's is not trusted to. */
export function sendsWhole(prototype: Marked): void {
  Object.defineProperty(prototype, WHOLE, { value: prototype.execute });
}

/** Setting headers beforehand is slower than passing them to `writeHead`, so it is done only where it must be. */
export function execute(resolution: Marked, exchange: Exchange): void | Promise<void> {
  exchange.resolved = true;
  const isWhole = resolution[WHOLE] === resolution.execute;
  return resolution.execute(exchange.request, isWhole ? exchange.response : exchange.open());
}

/** What a handler may return. Nothing means that it has written the response itself. */
export type HandlerResult = Resolution | Response | null | undefined | void;

/** Checks what the application's code returned. `owner` names that code for the error. */
export function toResolution(result: unknown, owner: string): Resolution | undefined {
  if (result == null) return undefined;
  const candidate = result as Partial<Resolution & HttpResponse>;
  if (typeof candidate.execute === 'function') return result as Resolution;
  if (isFetchResponse(result)) return { execute: (request, response) => sendFetchResponse(result, request, response) };
  // `return response.end()` and `return stream.pipe(response)` give the response back.
  if (typeof candidate.writeHead === 'function') return undefined;
  throw new SetupError(
    'STRIPES_INVALID_RESULT',
    `${owner} returned a value of type ${typeof result}. Return a resolution (JsonResolution for data), a JSX element, a Response, or nothing.`,
  );
}

/** Whether a value is a resolution or a Fetch `Response`. */
export function isAnswer(value: unknown): boolean {
  return value != null && (typeof (value as Partial<Resolution>).execute === 'function' || isFetchResponse(value));
}
