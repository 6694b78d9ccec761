import { IncomingMessage } from 'node:http';
import { type Limits, pastLimit } from '../limits.js';
import type { HttpRequest } from '../types.js';
import { readConsumedBody } from './consumed-body.js';
import { missingContentType, parseContentType, refuseContentEncoding, type TextType } from './content-type.js';
import { declaredLength } from './framing.js';
import { readMultipart, readMultipartWithRaw, refuseMultipartLength } from './multipart.js';
import { receive, receiveAll } from './receive.js';
import { bodyWithoutFiles, type RequestBody } from './request-body.js';
import { parseBytes } from './text-body.js';

type Resolve = (body: RequestBody | Promise<RequestBody>) => void;

/**
 * Reads a form, JSON or multipart body within the limits. `alreadyCounted` is the number of parameters in the query.
 * A refusal is an HttpError, and leaves no temporary file. The rest is left unread: answer, then call `discardBody`.
 */
export function readBody(
  request: HttpRequest,
  limits: Limits,
  alreadyCounted: number,
  keepsRaw = false,
): Promise<RequestBody> {
  return new Promise((resolve, reject) => {
    if (request.readableDidRead || request.readableEnded) {
      return resolve(readConsumedBody(request, limits, alreadyCounted));
    }
    const { headers } = request;
    const length = declaredLength(request);
    if (!length && !headers['content-type']) return resolve(readUntyped(request, limits));
    const type = parseContentType(headers['content-type']);
    refuseContentEncoding(headers['content-encoding']);

    if (type.format === 'multipart') {
      refuseMultipartLength(length ?? 0, limits);
      resolve(
        (keepsRaw ? readMultipartWithRaw : readMultipart)(receive(request, limits), type, limits, alreadyCounted),
      );
    } else if (length !== undefined && length > limits.maxBodyBytes) {
      reject(pastLimit(limits, 'maxBodyBytes'));
    } else if (length && request instanceof IncomingMessage && !request.readableFlowing) {
      if (request.readableLength === length)
        return readArrived(request, length, type, limits, alreadyCounted, resolve, reject);
      // Node announces a request before it hands over the body that came in the same packet.
      process.nextTick(readArrived, request, length, type, limits, alreadyCounted, resolve, reject);
    } else {
      resolve(readArriving(request, type, limits, alreadyCounted));
    }
  });
}

/** Reads a body that has fully arrived, with no listener or timer. Only Node's own parser enforces the Content-Length. */
function readArrived(
  request: HttpRequest,
  length: number,
  type: TextType,
  limits: Limits,
  alreadyCounted: number,
  resolve: Resolve,
  reject: (error: unknown) => void,
): void {
  if (request.readableLength !== length || request.destroyed || request.readableEncoding) {
    return resolve(readArriving(request, type, limits, alreadyCounted));
  }
  try {
    // Without a size, some runtimes give only the first packet.
    const bytes = request.read(length) as Buffer;
    // Node leaves it to whoever began reading to bring the stream to its end.
    request.resume();
    resolve(parseBytes(bytes, type, limits, alreadyCounted));
  } catch (error) {
    reject(error);
  }
}

async function readArriving(
  request: HttpRequest,
  type: TextType,
  limits: Limits,
  alreadyCounted: number,
): Promise<RequestBody> {
  return parseBytes(await receiveAll(request, limits), type, limits, alreadyCounted);
}

/** A body of unknown length may turn out to be empty, and then needs no type. */
async function readUntyped(request: HttpRequest, limits: Limits): Promise<RequestBody> {
  const chunks = receive(request, limits);
  if ((await chunks.next()).done) return { ...bodyWithoutFiles('form', []), raw: Buffer.alloc(0) };
  await chunks.return();
  throw missingContentType();
}
