import { checkPreconditions, limitLastModified, passesIfRange } from './conditions.js';
import { encodeChunks, encodeText } from './encoding.js';
import { lengthMismatch } from './errors.js';
import { headerText, type StreamingRequest, type StreamingResponse } from './messages.js';
import { multipart } from './multipart.js';
import { type ByteRange, contentRange, parseRanges } from './ranges.js';
import { allowsBody, problem, withoutBody } from './refusals.js';
import { pickRanges, sliceRanges } from './select.js';
import { charsetOf, checkCount, type Settings } from './settings.js';
import { type Content, sizedBytes } from './source.js';

export type Body = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const HOST_MAX_RANGES = Symbol.for('stripes.maxRanges');

/**
 * Completes the status and headers, and returns the body without reading it. The charset, the length and the validators
 * are taken from the response, because the caller or a subclass may have set them there.
 */
export async function answer(
  request: StreamingRequest,
  response: StreamingResponse,
  content: Content,
  settings: Settings,
  reuse: boolean,
): Promise<Body> {
  limitLastModified(response);
  const status = checkPreconditions(request, response) ?? response.statusCode;
  if (status === 412 && response.statusCode === 200) return [problem(response, 412)];
  if (!allowsBody(status)) {
    withoutBody(response, status);
    return [];
  }

  const contentType = headerText(response, 'content-type');
  const charset = charsetOf(contentType) ?? settings.encoding ?? 'utf-8';
  const source = 'text' in content ? sizedBytes(await encodeText(content.text, charset)) : content;
  const header = headerText(response, 'content-length');
  const declared = header === undefined ? undefined : checkCount('Content-Length', Number(header));
  if ('chunks' in source && declared === undefined) return encodeChunks(source.chunks, charset);

  const length = 'chunks' in source ? declared! : source.length;
  if (declared !== undefined && declared !== length) throw lengthMismatch(declared, length);
  const read = (ranges: ByteRange[]) =>
    'chunks' in source
      ? pickRanges(encodeChunks(source.chunks, charset), ranges, length)
      : sliceRanges(source, ranges, reuse);

  const offersRanges = status === 200 && settings.ranges !== false;
  if (offersRanges) response.setHeader('Accept-Ranges', 'bytes');
  const ranges = offersRanges ? requestedRanges(request, response, length, settings) : undefined;
  if (!ranges) {
    response.setHeader('Content-Length', length);
    return read([{ start: 0, end: length }]);
  }

  const [first, second] = ranges;
  if (!first) {
    const body = problem(response, 416);
    response.setHeader('Content-Range', `bytes */${length}`);
    return [body];
  }
  response.statusCode = 206;
  // Compression middleware, known by the `flush` it adds, would leave Content-Range counting bytes that are not sent.
  if ('flush' in response) response.appendHeader('Cache-Control', 'no-transform');
  if (!second) {
    response.setHeader('Content-Range', contentRange(first, length));
    response.setHeader('Content-Length', first.end - first.start);
    return read(ranges);
  }
  const parts = multipart(read(ranges), ranges, length, contentType);
  response.setHeader('Content-Type', parts.contentType);
  response.setHeader('Content-Length', parts.length);
  return parts.chunks;
}

function requestedRanges(request: StreamingRequest, response: StreamingResponse, length: number, settings: Settings) {
  const { range } = request.headers;
  if (range === undefined || (request.method ?? 'GET') !== 'GET' || !passesIfRange(request, response)) return undefined;
  const maxRanges = settings.maxRanges ?? (request as { [HOST_MAX_RANGES]?: number })[HOST_MAX_RANGES] ?? 16;
  return parseRanges(range, length, maxRanges);
}
