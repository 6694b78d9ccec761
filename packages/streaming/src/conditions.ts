import { headerText, type StreamingRequest, type StreamingResponse } from './messages.js';

/** The status that the request's preconditions call for, in the order of RFC 9110 section 13.2.2. */
export function checkPreconditions(request: StreamingRequest, response: StreamingResponse): 304 | 412 | undefined {
  // After a POST or PUT the handler has already made its change, and a 412 would tell the client that it had not.
  if (response.statusCode !== 200 || !['GET', 'HEAD'].includes(request.method ?? 'GET')) return undefined;
  const { headers } = request;
  const etag = headerText(response, 'etag');
  const lastModified = headerText(response, 'last-modified');

  const match = headers['if-match'];
  if (match !== undefined) {
    if (match !== '*' && !tagsIn(match).some((tag) => matchesStrongly(tag, etag))) return 412;
  } else if (parseHttpDate(lastModified) > parseHttpDate(headers['if-unmodified-since'])) {
    return 412;
  }

  // Cache-Control has no say here: it is for caches, and fetch() adds no-cache to every conditional request.
  const noneMatch = headers['if-none-match'];
  if (noneMatch !== undefined) {
    return noneMatch === '*' || tagsIn(noneMatch).some((tag) => matchesWeakly(tag, etag)) ? 304 : undefined;
  }
  return parseHttpDate(lastModified) <= parseHttpDate(headers['if-modified-since']) ? 304 : undefined;
}

/** Whether the part that the client holds, if it says which, is of this very version. */
export function passesIfRange(request: StreamingRequest, response: StreamingResponse): boolean {
  const condition = request.headers['if-range']?.toString();
  if (condition === undefined) return true;
  if (condition.includes('"')) return matchesStrongly(condition, headerText(response, 'etag'));
  return parseHttpDate(condition) === parseHttpDate(headerText(response, 'last-modified'));
}

/** RFC 9110 section 8.8.2.1 allows no Last-Modified that is later than the response's Date. */
export function limitLastModified(response: StreamingResponse): void {
  if (!(parseHttpDate(headerText(response, 'last-modified')) > Date.now())) return;
  const now = new Date().toUTCString();
  response.setHeader('Date', now);
  response.setHeader('Last-Modified', now);
}

/** A quoted tag may hold a comma. */
function tagsIn(list: string): string[] {
  return list.match(/(W\/)?"[^"]*"|[^\s,]+/g) ?? [];
}

function matchesWeakly(tag: string, etag: string | undefined): boolean {
  return tag.replace(/^W\//, '') === etag?.replace(/^W\//, '');
}

function matchesStrongly(tag: string, etag: string | undefined): boolean {
  return tag === etag && !tag.startsWith('W/');
}

// NaN, which fails every comparison, for no date. Date.parse alone takes "2099", and reads asctime in the local zone.
function parseHttpDate(text = ''): number {
  if (/^\w{3,9}, \d\d[ -]\w{3}[ -]\d{2,4} \d\d:\d\d:\d\d GMT$/.test(text)) return Date.parse(text);
  return /^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/.test(text) ? Date.parse(`${text} GMT`) : NaN;
}
