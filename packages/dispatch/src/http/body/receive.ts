import { HttpError } from '../http-error.js';
import { http2StreamOf } from '../http2.js';
import { type Limits, pastLimit } from '../limits.js';
import type { HttpRequest } from '../types.js';
import { declaredLength } from './framing.js';

/**
 * The chunks of a body, each read only when it is asked for. So the idle timer runs only while the client is awaited.
 * Unlike the stream's own iterator, it leaves the request whole when the reader stops: the refusal has yet to be sent.
 */
export async function* receive(request: HttpRequest, limits: Limits): AsyncGenerator<Buffer, void> {
  const declared = declaredLength(request);
  let received = 0;
  let timer: NodeJS.Timeout | undefined;
  let wake: ((timedOut: boolean) => void) | undefined;
  const onChange = (): void => wake?.(false);
  // The error listener stays: a stream that fails later, with none, would end the process.
  request.on('readable', onChange).on('end', onChange).on('close', onChange).on('error', onChange);
  try {
    while (!request.readableEnded) {
      if (request.destroyed || request.errored) throw clientLeft(request);
      const chunk = request.read() as Uint8Array | string | null;
      if (chunk === null) {
        timer ??= setTimeout(() => wake?.(true), limits.idleTimeoutMs);
        if (await new Promise<boolean>((resolve) => (wake = resolve))) throw pastLimit(limits, 'idleTimeoutMs');
        continue;
      }
      clearTimeout(timer);
      timer = undefined;
      const bytes = toBuffer(chunk, request.readableEncoding);
      received += bytes.length;
      if (declared !== undefined && received > declared) throw wrongLength('longer', declared);
      if (bytes.length > 0) yield bytes;
    }
    // node:http2 ends a body that was cut short as if it were whole.
    if (http2StreamOf(request)?.aborted) throw clientLeft(request);
    if (declared !== undefined && received < declared) throw wrongLength('shorter', declared);
  } finally {
    clearTimeout(timer);
    request.off('readable', onChange).off('end', onChange).off('close', onChange);
  }
}

/** A whole body, of at most `maxBodyBytes`. */
export async function receiveAll(request: HttpRequest, limits: Limits): Promise<Buffer> {
  let body: Buffer = Buffer.alloc(0);
  let length = 0;
  for await (const chunk of receive(request, limits)) {
    const needed = length + chunk.length;
    if (needed > limits.maxBodyBytes) throw pastLimit(limits, 'maxBodyBytes');
    if (length === 0) {
      body = chunk;
    } else {
      // One growing buffer: a list of one-byte chunks would take a hundred times the body's size.
      if (needed > body.length) body = Buffer.concat([body], Math.min(2 * needed, limits.maxBodyBytes));
      chunk.copy(body, length);
    }
    length = needed;
  }
  return body.subarray(0, length);
}

function toBuffer(chunk: Uint8Array | string, encoding: BufferEncoding | null): Buffer {
  if (typeof chunk === 'string') return Buffer.from(chunk, encoding ?? 'utf8');
  return Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

function clientLeft({ errored }: HttpRequest): HttpError {
  return new HttpError(400, 'The client left before the body was read.', { cause: errored });
}

function wrongLength(comparison: string, declared: number): HttpError {
  return new HttpError(400, `The body is ${comparison} than its Content-Length (${declared}).`);
}
