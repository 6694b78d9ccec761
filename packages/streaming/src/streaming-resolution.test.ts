import { expect, test } from 'vitest';
import { StreamingResolution } from './index.js';

const text = () => new StreamingResolution('text/plain', 'a');

test.each([
  ['The content type', () => new StreamingResolution('a,b', 'text/csv')],
  ['The content type', () => new StreamingResolution('text/plain\r\nX: 1', 'a')],
  ['The source', () => new StreamingResolution('text/plain', Promise.resolve('a'))],
  ['The source', () => new StreamingResolution('application/json', { ok: true })],
  ['The path', () => StreamingResolution.fromFile(undefined)],
  ['The path', () => StreamingResolution.fromFile(new URL('http://localhost/a'))],
  ['The root', () => StreamingResolution.fromFile('a', { root: '' })],
  ['The root', () => StreamingResolution.fromFile('a', { root: null })],
  ['The options of fromFile', () => StreamingResolution.fromFile('a', 'files')],
  ['The file name', () => text().setFilename(undefined)],
  ['The argument of setAttachment', () => text().setAttachment('false')],
  ['The length', () => text().setLength(-1)],
  ['The length', () => text().setLength(1.5)],
  ['The time of last modification', () => text().setLastModified(new Date('never'))],
  ['The ETag', () => text().setETag('a"b')],
  ['The character encoding', () => text().setCharacterEncoding('utf-8; x=1')],
  ['maxRanges', () => text().setRangeSupport(true, { maxRanges: NaN })],
  ['The argument of super.stream', () => text().stream({})],
])('refuses a wrong argument at once, and names it: %s', (name, call) => {
  expect(call).toThrow(`STRIPES_INVALID_STREAMING_ARGUMENT: ${name} cannot be`);
});
