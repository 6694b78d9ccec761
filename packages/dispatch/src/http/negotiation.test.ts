import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createLocalePicker, preferredFormat } from './negotiation.js';

const locales = ['en-US', 'en-GB', 'de-DE', 'de-CH', 'fr-CA', 'fr', 'zh-CN', 'zh-TW'];
const pick = createLocalePicker(locales);

test.each([
  [undefined, 'en-US'],
  ['', 'en-US'],
  ['*', 'en-US'],
  ['ja', 'en-US'],
  ['de', 'de-DE'],
  ['de-AT', 'de-DE'],
  ['de-AT,en-US;q=0.8', 'de-DE'],
  ['de,en-US;q=0.8', 'de-DE'],
  ['DE-ch', 'de-CH'],
  ['de_CH', 'de-CH'],
  ['de-CH-1996', 'de-CH'],
  ['en-GB,en;q=0.9', 'en-GB'],
  ['en;q=0.2, ja, de;q=0.5', 'de-DE'],
  ['fr-BE', 'fr'],
  ['zh-HK', 'zh-TW'],
  ['zh-Hant', 'zh-TW'],
  ['zh', 'zh-CN'],
  ['de, de-DE;q=0', 'de-CH'],
  ['en;q=0, *', 'de-DE'],
  ['de, *;q=0', 'de-DE'],
  ['!!, de;q=0.1', 'de-DE'],
  [`de,${'ja;q=0.1,'.repeat(1000)}`, 'de-DE'],
])('picks the best locale, case %#', (header, expected) => {
  expect([pick(header), pick(header)], header).toEqual([expected, expected]);
});

test('always picks the only locale', () => {
  expect(createLocalePicker(['de-DE'])('en-US')).toBe('de-DE');
});

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8';

test.each([
  [undefined, undefined],
  ['', undefined],
  ['*/*', undefined],
  ['image/png', undefined],
  ['image/avif,*/*;q=0.8', undefined],
  ['text/html, application/json', undefined],
  ['application/json, text/html', undefined],
  [BROWSER, 'html'],
  ['text/*', 'html'],
  ['application/json;q=0.5, text/html', 'html'],
  ['application/json', 'json'],
  ['Application/JSON; charset=UTF-8', 'json'],
  ['application/problem+json', 'json'],
  ['application/json, text/plain, */*', 'json'],
  ['text/html;q=0, */*', 'json'],
])('reads Accept: %s as %s', (accept, expected) => {
  const request = { headers: { accept } };
  expect([preferredFormat(request), preferredFormat(request)]).toEqual([expected, expected]);
});

test('answers any header, and more of them than it remembers', () => {
  const pieces = fc.constantFrom(...'de en-GB - _ * / , ; q= 0 .5 " \\ text/html json é __proto__'.split(' '), ' ');
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (header) => {
      expect(locales).toContain(pick(header));
      expect(['html', 'json', undefined]).toContain(preferredFormat({ headers: { accept: header } }));
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(pick('de')).toBe('de-DE');
});
