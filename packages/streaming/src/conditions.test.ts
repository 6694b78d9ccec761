import { expect, test } from 'vitest';
import { LETTERS, onNode } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const before = 'Sun, 02 Feb 2020 04:05:06 GMT';
const exact = 'Mon, 03 Feb 2020 04:05:06 GMT';
const after = 'Tue, 04 Feb 2020 04:05:06 GMT';
const range = 'bytes=0-1';

const versioned = (etag = 'v1') =>
  new StreamingResolution('text/plain', LETTERS)
    .setETag(etag)
    .setLastModified(Date.parse(exact) + 500)
    .setFilename('a.txt');

test.each([
  [{ 'if-none-match': '"v0", W/"v1"' }, 304],
  [{ 'if-none-match': '"v0",\t"v1"' }, 304],
  [{ 'if-none-match': '"v0, v1"' }, 200],
  [{ 'if-none-match': '*' }, 304],
  [{ 'if-none-match': '"v1"', 'cache-control': 'no-cache' }, 304],
  [{ 'if-none-match': '"v1"', range }, 304],
  [{ 'if-none-match': '"v0"', 'if-modified-since': after }, 200],
  [{ 'if-modified-since': exact }, 304],
  [{ 'if-modified-since': 'Monday, 03-Feb-20 04:05:06 GMT' }, 304],
  [{ 'if-modified-since': 'Mon Feb  3 04:05:06 2020' }, 304],
  [{ 'if-modified-since': before }, 200],
  [{ 'if-modified-since': '2099' }, 200],
  [{ 'if-match': '"v0", "v1"' }, 200],
  [{ 'if-match': '*' }, 200],
  [{ 'if-match': 'W/"v1"' }, 412],
  [{ 'if-match': '"v0"', 'if-none-match': '"v1"' }, 412],
  [{ 'if-match': '"v1"', 'if-unmodified-since': before }, 200],
  [{ 'if-unmodified-since': before }, 412],
  [{ 'if-unmodified-since': exact }, 200],
  [{ 'if-unmodified-since': 'never' }, 200],
  [{ range, 'if-range': '"v1"' }, 206],
  [{ range, 'if-range': '"v0"' }, 200],
  [{ range, 'if-range': exact }, 206],
  [{ range, 'if-range': after }, 200],
  [{ range: 'bytes=99-', 'if-range': '"v0"' }, 200],
])('answers %j with %i', async (headers, status) => {
  expect((await versioned().toResponse(new Request('http://localhost/', { headers }))).status).toBe(status);
});

test('a weak ETag revalidates, but satisfies no If-Match', async () => {
  const site = await onNode(() => versioned('W/"v1"'));
  expect((await site.get({ 'if-none-match': 'W/"v1"' })).status).toBe(304);
  expect((await site.get({ 'if-match': 'W/"v1"' })).status).toBe(412);
});

test('a POST gets the whole body, whatever its conditions and range', async () => {
  const site = await onNode(versioned);
  const response = await site.get({ 'if-match': '"v0"', range }, { method: 'POST' });
  expect([response.status, await response.text()]).toEqual([200, LETTERS]);
});

test.each([201, 404, 412])('keeps the status %i that was set before, and sends the whole body', async (status) => {
  const site = await onNode(versioned, (response) => (response.statusCode = status));
  const response = await site.get({ 'if-none-match': '"v1"', range });
  expect([response.status, response.headers.get('accept-ranges')]).toEqual([status, null]);
  expect(await response.text()).toBe(LETTERS);
});

test('sends no body or length with a 204 that was set before', async () => {
  const response = await (await onNode(versioned, (response) => (response.statusCode = 204))).get();
  expect([response.status, response.headers.get('content-length')]).toEqual([204, null]);
});

test.each([
  [200, true, versioned, {}],
  [206, true, versioned, { range }],
  [304, true, versioned, { 'if-none-match': '"v1"' }],
  [404, false, () => StreamingResolution.fromFile('no-such-file'), {}],
  [412, false, versioned, { 'if-match': '"v0"' }],
  [416, false, versioned, { range: 'bytes=99-' }],
])("a %i keeps the caller's cookies; its caching headers: %s", async (status, kept, make, headers) => {
  const caching = { 'cache-control': 'max-age=31536000', expires: after, 'cdn-cache-control': 'max-age=600' };
  const site = await onNode(make, (response) => {
    response.setHeaders(new Headers(caching)).setHeader('Set-Cookie', ['a=1', 'b=2']);
  });
  const response = await site.get(headers);
  expect([response.status, response.headers.getSetCookie()]).toEqual([status, ['a=1', 'b=2']]);
  expect(Object.keys(caching).map((name) => response.headers.get(name))).toEqual(
    kept ? Object.values(caching) : ['no-store', null, null],
  );
  expect(response.headers.has('content-disposition')).toBe(status < 300);
});
