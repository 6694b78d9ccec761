import type { Resolution } from '../beans/resolution.js';
import { isFetchResponse, sendFetchResponse } from '../http/send-fetch-response.js';
import type { HttpResponse } from '../http/types.js';
import { SetupError } from '../setup-error.js';
import type { Exchange } from './exchange.js';

/** The `execute` methods of our own resolutions. A subclass that overrides one is not among them. */
const builtIn = new WeakSet<Resolution['execute']>();

/** The key that marks a JSX element. */
const PAGE = Symbol.for('stripes.html');

/** Marks a resolution class that saves the session and sends the default headers by itself. */
export function markBuiltIn(prototype: Resolution): void {
  builtIn.add(prototype.execute);
}

/** Any other resolution may leave out the default headers, so they are set for it first, which is slower. */
export function execute(resolution: Resolution, exchange: Exchange): void | Promise<void> {
  exchange.reply.markResolved();
  if (!(PAGE in resolution)) exchange.setCacheControl();
  const response = builtIn.has(resolution.execute) ? exchange.response : exchange.exposeResponse();
  return resolution.execute(exchange.request, response);
}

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
