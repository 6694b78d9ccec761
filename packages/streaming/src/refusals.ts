import type { StreamingRequest, StreamingResponse } from './messages.js';

const PROBLEMS = {
  404: { title: 'Not Found', detail: 'There is no such file.' },
  412: { title: 'Precondition Failed', detail: 'The content is not the version that the request names.' },
  416: { title: 'Range Not Satisfiable', detail: 'No requested range lies within the content.' },
};

const ABOUT_THE_BODY = /^content-(type|length|range|disposition|encoding|language|digest)$/;
const ABOUT_CACHING = /^(expires|etag|last-modified|surrogate-control|x-accel-expires|(.+-)?cache-control)$/;

/** Under this key of the request, a framework gives the function that makes the error for its own 404 page. */
const HOST_NOT_FOUND = Symbol.for('stripes.notFound');

/** Sets the head of a 404 and returns its body, unless the host wants an error to answer by itself. */
export function missingFile(request: StreamingRequest, response: StreamingResponse): Uint8Array {
  const toError = (request as { [HOST_NOT_FOUND]?: (message: string) => Error })[HOST_NOT_FOUND];
  if (toError) throw toError(PROBLEMS[404].detail);
  return problem(response, 404);
}

/** Sets the head of a 404, 412 or 416, and returns its RFC 9457 body. */
export function problem(response: StreamingResponse, status: keyof typeof PROBLEMS): Uint8Array {
  const body = Buffer.from(JSON.stringify({ type: 'about:blank', status, ...PROBLEMS[status] }));
  removeHeaders(response, ABOUT_THE_BODY);
  // These were set for the content. Left on, they would have caches keep the error for as long.
  removeHeaders(response, ABOUT_CACHING);
  response.statusCode = status;
  response.setHeader('Cache-Control', 'no-store');
  response.setHeader('Content-Type', 'application/problem+json');
  response.setHeader('Content-Length', body.length);
  return body;
}

/** Sets the head of a response whose status allows no body. */
export function withoutBody(response: StreamingResponse, status: number): void {
  response.statusCode = status;
  removeHeaders(response, ABOUT_THE_BODY);
}

export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

function removeHeaders(response: StreamingResponse, names: RegExp): void {
  for (const name of response.getHeaderNames()) if (names.test(name)) response.removeHeader(name);
}
