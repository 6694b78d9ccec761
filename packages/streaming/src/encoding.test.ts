import { expect, test } from 'vitest';
import { bytesOf } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const get = (resolution) => resolution.toResponse(new Request('http://localhost/'));

test.each([
  ['windows-1252', '€?', '803f'],
  ['Shift_JIS', '東京', '938c8b9e'],
  ['utf-16le', 'a😀', '61003dd800de'],
  ['utf-16', 'ab', 'fffe61006200'],
  ['gb18030', '😀', '9439fc36'],
  ['UTF-8', 'a😀', '61f09f9880'],
])('encodes in %s, however the text is cut into chunks', async (encoding, text, hex) => {
  for (const source of [text, text.split('')]) {
    const response = await get(new StreamingResolution('text/plain', source).setCharacterEncoding(encoding));
    expect(response.headers.get('content-type')).toBe(`text/plain; charset=${encoding.toLowerCase()}`);
    expect((await bytesOf(response)).toString('hex')).toBe(hex);
  }
});

test('encodes in the charset that the content type names, unless the setter replaces it', async () => {
  const resolution = new StreamingResolution('text/csv; Charset="ISO-8859-1"; header=present', 'é');
  expect([...(await bytesOf(await get(resolution)))]).toEqual([0xe9]);
  const response = await get(resolution.setCharacterEncoding('utf-8'));
  expect(response.headers.get('content-type')).toBe('text/csv; header=present; charset=utf-8');
  expect(await response.text()).toBe('é');
});

test('leaves bytes as they are, whatever the encoding is called', async () => {
  const response = await get(new StreamingResolution('text/plain', [Buffer.of(0xff)]).setCharacterEncoding('x-own'));
  expect([...(await bytesOf(response))]).toEqual([0xff]);
});

test('keeps the place of half a surrogate pair that is never completed', async () => {
  const response = await get(new StreamingResolution('text/plain', ['a\uD83D', Buffer.from('b'), '\uD83D']));
  expect(await response.text()).toBe('a\uFFFDb\uFFFD');
});

test.each([
  ['iso-8859-1', 'why? 東', 'STRIPES_UNENCODABLE_TEXT: iso-8859-1 cannot hold the character U+6771'],
  ['shift_jis', ['\uD83D', '\uDE00'], 'STRIPES_UNENCODABLE_TEXT: shift_jis cannot hold the character U+1F600'],
  ['klingon', 'a', "STRIPES_UNKNOWN_ENCODING: 'klingon'"],
  ['base64', 'a', "STRIPES_UNKNOWN_ENCODING: 'base64'"],
])('refuses to send in %s the text %j', async (encoding, source, message) => {
  const resolution = new StreamingResolution('text/plain', source).setCharacterEncoding(encoding);
  await expect(get(resolution)).rejects.toThrow(message);
});
