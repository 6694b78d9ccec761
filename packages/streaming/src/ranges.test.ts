import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, LETTERS, listen, onNode } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const get = (resolution, range) => resolution.toResponse(new Request('http://localhost/', { headers: { range } }));
const letters = () => new StreamingResolution('text/plain', LETTERS);
const singles = (count) => `bytes=${Array.from({ length: count }, (_, at) => `${at}-${at}`).join()}`;

test('every kind of source sends each requested byte once, where its Content-Range says', async () => {
  const path = join(folderWith({ 'a.txt': LETTERS }), 'a.txt');
  let make;
  const site = await onNode(() => make());
  const position = fc.nat(30);
  const spans = fc.array(fc.tuple(position, position), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(spans, fc.integer({ min: 1, max: 27 }), fc.nat(4), async (pairs, size, kind) => {
    const chunks = LETTERS.match(new RegExp(`.{1,${size}}`, 'g'));
    class Written extends StreamingResolution {
      stream(response) {
        for (const chunk of chunks) response.write(chunk);
      }
    }
    make = [
      letters,
      () => StreamingResolution.fromFile(path),
      () => new StreamingResolution('text/plain', new Blob(chunks)),
      () => new StreamingResolution('text/plain', chunks).setLength(26),
      () => new Written('text/plain').setLength(26),
    ][kind];
    const ranges = pairs.map((pair) => pair.toSorted((a, b) => a - b));
    const wanted = [...LETTERS].filter((_, at) => ranges.some(([first, last]) => first <= at && at <= last)).join('');

    const response = await site.get({ range: `bytes=${ranges.map((range) => range.join('-')).join()}` });
    const body = await response.text();
    expect(response.status).toBe(wanted ? 206 : 416);
    if (!wanted) return;
    const single = response.headers.get('content-range');
    const parts = [...(single ? `${single}\r\n\r\n${body}` : body).matchAll(/bytes (\d+)-(\d+)\/26\r\n\r\n(.*)/g)];
    for (const [, first, last, text] of parts) expect(text).toBe(LETTERS.slice(+first, +last + 1));
    expect(parts.map((part) => part[3]).join('')).toBe(wanted);
  });
  await fc.assert(property, { seed: 9110, numRuns: 200 });
});

test('sends the whole body past 16 ranges', async () => {
  expect((await get(letters(), singles(16))).status).toBe(206);
  expect(await (await get(letters(), singles(17))).text()).toBe(LETTERS);
});

test('takes the limit on ranges from the host, unless setRangeSupport gives one', async () => {
  let resolution = letters();
  const url = await listen((request, response) => {
    request[Symbol.for('stripes.maxRanges')] = 2;
    resolution.execute(request, response);
  });
  const status = async (count) => (await fetch(url, { headers: { range: singles(count) } })).status;
  expect([await status(2), await status(3)]).toEqual([206, 200]);
  resolution = letters().setRangeSupport(true, { maxRanges: 3 });
  expect([await status(3), await status(4)]).toEqual([206, 200]);
});

test('offers ranges only where they are on and the length is known', async () => {
  expect((await get(letters(), 'bytes=')).headers.get('accept-ranges')).toBe('bytes');
  for (const resolution of [letters().setRangeSupport(false), new StreamingResolution('text/plain', [LETTERS])]) {
    const response = await get(resolution, 'bytes=0-1');
    expect([response.headers.get('accept-ranges'), await response.text()]).toEqual([null, LETTERS]);
  }
});

test.each([
  ['bytes=, 1-2 ,', LETTERS, 206],
  [`bytes=0-${'9'.repeat(400)}`, LETTERS, 206],
  [`bytes=${'9'.repeat(400)}-`, LETTERS, 416],
  ['bytes=-', LETTERS, 200],
  ['bytes=0-', '', 416],
  ['bytes=-5', '', 200],
])('weighs the odd range %#', async (range, content, status) => {
  expect((await get(new StreamingResolution('text/plain', content), range)).status).toBe(status);
});

test('reads a stream no further than the last range', async () => {
  const unread = [...LETTERS].values();
  const response = await get(new StreamingResolution('text/plain', unread).setLength(26), 'bytes=1-2');
  expect([await response.text(), unread.next().value]).toEqual(['bc', 'd']);
});
