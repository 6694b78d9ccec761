import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { parse } from 'content-disposition';
import { describe, expect, test } from 'vitest';
import { StreamingResolution } from '../src/index.js';
import { bytesOf, LETTERS, onNode, throughFetch } from './hosts.js';

const { cases } = JSON.parse(readFileSync(new URL('./cases/streaming.json', import.meta.url), 'utf8'));

const whole = { status: 200, headers: { 'content-type': 'application/octet-stream' }, body: LETTERS };
const part = (first, last, type = 'application/octet-stream') => ({
  status: 206,
  headers: { 'content-type': type, 'content-range': `bytes ${first}-${last}/26` },
  body: LETTERS.slice(first, last + 1),
});
const named = (disposition) => ({ ...whole, headers: { ...whole.headers, 'content-disposition': disposition } });
const unsatisfiable = {
  status: 416,
  headers: { 'content-type': 'application/problem+json', 'content-range': 'bytes */26' },
};

// By position in the file: the right result of each case with a `quirk`.
const corrections = {
  2: { status: 200, headers: { 'content-type': 'text/plain;charset=utf-8' }, body: 'grüße 東京' },
  15: named('attachment; filename="back\\\\"'),
  16: named(`attachment; filename="r?sum? ??.txt"; filename*=UTF-8''r%C3%A9sum%C3%A9%20%E6%9D%B1%E4%BA%AC.txt`),
  17: named('attachment; filename="a.txt  X-Extra: 1"'),
  25: part(20, 25),
  26: part(0, 25),
  27: unsatisfiable,
  28: unsatisfiable,
  34: part(0, 1),
  35: whole,
  36: whole,
  40: part(0, 4),
  42: { ...whole, headers: { ...whole.headers, 'last-modified': 'Mon, 03 Feb 2020 04:05:06 GMT' } },
};

// Where this package differs from Java on purpose.
const differences = {
  // setAttachment(false) holds whatever the order of calls.
  10: named('inline; filename="letters.txt"'),
  // Conditional requests are answered.
  13: { status: 304, headers: { 'last-modified': 'Mon, 03 Feb 2020 04:05:06 GMT' }, body: '' },
  // Ranges are on whenever the length is known.
  43: part(0, 4),
  45: part(0, 4, 'text/plain;charset=utf-8'),
};

function build({ contentType, source, content, ...setters }) {
  const sources = { bytes: () => Readable.from([Buffer.from(content)]), text: () => content, none: () => undefined };
  const resolution = new StreamingResolution(contentType, sources[source]());
  for (const [name, value] of Object.entries(setters)) {
    resolution[`set${name[0].toUpperCase()}${name.slice(1)}`](name === 'lastModified' ? new Date(value) : value);
  }
  return resolution;
}

function comparable(header: (name: string) => string | null | undefined) {
  const disposition = header('content-disposition');
  const { type, parameters } = parse(disposition ?? '');
  return {
    type: header('content-type')
      ?.replace(/boundary=.*/, 'boundary')
      .replace('; ', ';'),
    range: header('content-range') ?? undefined,
    lastModified: header('last-modified') ?? undefined,
    disposition: disposition ? [type, parameters.filename, parameters['filename*']] : undefined,
  };
}

test('every quirk has its correction', () => {
  expect(Object.keys(corrections)).toEqual(cases.flatMap((entry, index) => (entry.quirk ? [String(index)] : [])));
});

describe.each([
  ['node:http', onNode],
  ['toResponse', throughFetch],
])('the Java cases on %s', (_name, host) => {
  test.each(cases.map((entry, index) => [index, entry]))('case %i', async (index, entry) => {
    const expected = corrections[index] ?? differences[index] ?? entry;
    const site = await host(() => build(entry.settings));
    const response = await site.get({ ...entry.requestHeaders, ...(entry.range && { range: entry.range }) });
    const body = await bytesOf(response);
    if (expected.error) {
      expect(response.status).toBe(500);
      expect(await site.outcomes[0]).toMatchObject({ code: 'STRIPES_NO_SOURCE' });
      return;
    }
    expect(response.status).toBe(expected.status);
    expect(comparable((name) => response.headers.get(name))).toEqual(comparable((name) => expected.headers[name]));
    // Jetty buffered a stream of unknown length to count it.
    const known = entry.settings.source === 'text' || 'length' in entry.settings;
    expect(response.headers.get('content-length')).toBe(known ? String(body.length) : null);
    if (expected.bodyHex) expect(body.toString('hex')).toBe(expected.bodyHex);
    if (expected.body !== undefined) {
      const boundary = response.headers.get('content-type')?.split('boundary=')[1];
      expect(body.toString()).toBe(expected.body.replaceAll(/BOUNDARY_\w+/g, boundary));
    }
  });
});
