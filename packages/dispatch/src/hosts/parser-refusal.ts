import { STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { HttpError } from '../http/http-error.js';
import { pastLimit, type Limits } from '../http/limits.js';

type ParserError = Error & { code?: string; rawPacket?: Buffer };

/** The room for a request's headers, beside `maxUrlBytes` for its URL. */
export const HEADER_BYTES = 16 * 1024;

const LINGER_MS = 2000;

/** A request line, or a piece of one. Unlike most headers, a URL has no space in it. */
const REQUEST_LINE = /^([A-Z]+ )?(\S*)(?: HTTP\/|$)/;

/** Answers a request that Node's parser has given up on. `current` is the response that has the socket, if one does. */
export function refuseUnparsed(
  error: ParserError,
  socket: Duplex,
  current: ServerResponse | undefined,
  limits: Limits,
): void {
  // The parser reports each further chunk too. Reading on lets the client receive its answer instead of a reset.
  if (socket.writableEnded) return;
  if (!socket.writable || current?.headersSent || error.code === 'ECONNRESET') return void socket.destroy();
  const { status, message: detail } = explain(error, limits);
  const title = STATUS_CODES[status];
  const body = JSON.stringify({ type: 'about:blank', title, status, detail });
  const head = `HTTP/1.1 ${status} ${title}\r\ncontent-type: application/problem+json\r\nx-content-type-options: nosniff`;
  socket.end(`${head}\r\ncontent-length: ${body.length}\r\nconnection: close\r\n\r\n${body}`);
  const linger = setTimeout(() => socket.destroy(), error.code === 'ERR_HTTP_REQUEST_TIMEOUT' ? 0 : LINGER_MS).unref();
  socket.once('close', () => clearTimeout(linger));
}

function explain({ code, rawPacket }: ParserError, limits: Limits): HttpError {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') return pastLimit(limits, 'idleTimeoutMs');
  if (code !== 'HPE_HEADER_OVERFLOW') return new HttpError(400, `The request is not valid HTTP (${code}).`);
  // Node has one limit for both, and shows only the last packet.
  const [, method, url] = REQUEST_LINE.exec(rawPacket?.toString('latin1') ?? '') ?? [];
  return url !== undefined && (method === undefined || url.length > limits.maxUrlBytes)
    ? pastLimit(limits, 'maxUrlBytes')
    : new HttpError(431, `The request's URL and headers exceed maxUrlBytes by more than ${HEADER_BYTES} bytes.`);
}
