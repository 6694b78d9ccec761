import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { isDestroyed } from '../shared-source.js';
import type { HttpRequest, HttpResponse } from './types.js';

// No instanceof: naming the global Response loads all of Node's Fetch, and some hosts replace it.
export function isFetchResponse(value: Partial<Response>): value is Response {
  return typeof value.arrayBuffer === 'function' && typeof value.status === 'number';
}

/** Sends a Fetch `Response` that the application's code returned. */
export async function sendFetchResponse(source: Response, request: HttpRequest, response: HttpResponse): Promise<void> {
  // fetch() hands over a decoded body under the headers of the encoded one.
  const decoded = source.type !== 'default' && source.headers.has('content-encoding');
  response.statusCode = source.status;
  for (const [name, value] of source.headers) {
    if (/^(connection|keep-alive|transfer-encoding)$/.test(name)) continue;
    if (decoded && /^content-(encoding|length)$/.test(name)) continue;
    if (name === 'set-cookie' || name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  if (!source.body || request.method === 'HEAD' || isDestroyed(response)) return source.body?.cancel();
  const body = Readable.fromWeb(source.body as ReadableStream);
  // A client that leaves is no failure, though it too makes the pipeline reject.
  let failed = false;
  body.once('error', () => (failed = !isDestroyed(response)));
  try {
    await pipeline(body, response);
  } catch (error) {
    if (failed) throw error;
  }
}
