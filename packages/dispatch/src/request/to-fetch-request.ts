import { buffer } from 'node:stream/consumers';
import { hasBody, receiveAll } from '../http/body/index.js';
import { isSecure, publicHost } from '../http/origin.js';
import { SetupError } from '../setup-error.js';
import type { Exchange } from './exchange.js';

/** The bodies of kinds that the framework does not read by itself, for a second call. */
const received = new WeakMap<Exchange, Promise<Buffer>>();

export async function toFetchRequest(exchange: Exchange, isHandlerKnown: boolean): Promise<Request> {
  const { request, site, prefix, path, queryText } = exchange;
  const { method = 'GET' } = request;
  const origin = `${isSecure(request, site.trustProxy) ? 'https' : 'http'}://${publicHost(request, site.trustProxy)}`;
  const url =
    new URL(URL.canParse(origin) ? origin : 'http://app.invalid').origin +
    prefix +
    path +
    (queryText && `?${queryText}`);
  const headers = Object.entries(request.headers).flatMap(([name, values = []]) =>
    name.startsWith(':') ? [] : [values].flat().map((value): [string, string] => [name, value]),
  );
  const hasContent = method !== 'GET' && method !== 'HEAD' && hasBody(request);
  return new Request(url, { method, headers, body: hasContent ? await bytesOf(exchange, isHandlerKnown) : null });
}

async function bytesOf(exchange: Exchange, isHandlerKnown: boolean): Promise<Buffer> {
  const { body, request, site } = exchange;
  if (body?.raw) return Buffer.isBuffer(body.raw) ? body.raw : buffer(body.raw.stream());
  if (!body && isHandlerKnown && !request.readableDidRead && !received.has(exchange))
    received.set(exchange, receiveAll(request, site.limits));
  const bytes = received.get(exchange);
  if (bytes) return bytes;
  throw new SetupError(
    'STRIPES_NO_RAW_BODY',
    "The body's exact bytes are not at hand. Call toRequest() in a @DontBind handler, and mount the app before any body parser. For a multipart body, mark every handler of the bean @DontBind.",
  );
}
