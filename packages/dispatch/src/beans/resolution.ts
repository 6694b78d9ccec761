import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import type { HttpRequest, HttpResponse } from '../http/messages.js';
import { SetupError } from '../setup-error.js';
import type { Exchange } from './exchange.js';

/** An answer to a request. A JSX element is one too. The response is ended when `execute` is done. */
export interface Resolution {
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

// No instanceof: naming the global Response loads all of Node's Fetch, and some hosts replace it.
function isFetchResponse(value: Partial<Response>): value is Response {
  return typeof value.arrayBuffer === 'function' && typeof value.status === 'number';
}

async function sendFetchResponse(source: Response, request: HttpRequest, response: HttpResponse): Promise<void> {
  // fetch() hands over a decoded body under the headers of the encoded one.
  const decoded = source.type !== 'default' && source.headers.has('content-encoding');
  response.statusCode = source.status;
  for (const [name, value] of source.headers) {
    if (/^(connection|keep-alive|transfer-encoding)$/.test(name)) continue;
    if (decoded && /^content-(encoding|length)$/.test(name)) continue;
    if (name === 'set-cookie' || name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  if (!source.body || request.method === 'HEAD') return source.body?.cancel();
  const body = Readable.fromWeb(source.body as ReadableStream);
  // A client that leaves is no failure, though it too makes the pipeline reject.
  let failed = false;
  body.once('error', () => (failed = !response.destroyed));
  try {
    await pipeline(body, response);
  } catch (error) {
    if (failed) throw error;
  }
}
