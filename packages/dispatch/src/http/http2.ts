import type { Http2Stream } from 'node:http2';
import type { HttpRequest, HttpResponse } from './types.js';

/** The stream beneath a request or response of `node:http2`. Other hosts have none. */
export function http2StreamOf(message: HttpRequest | HttpResponse): Http2Stream | undefined {
  return (message as { stream?: Http2Stream }).stream;
}

/** Breaks off a response. Without an error, HTTP/2 would tell the client that all went well. */
export function cutShort(response: HttpResponse): void {
  response.destroy(http2StreamOf(response) && new Error('The response was cut short.'));
}
