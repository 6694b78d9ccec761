import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { codecs, compareDecimals, enumeration, Invalid } from './index.js';

const { cases } = JSON.parse(readFileSync(new URL('../../../test/cases/converters.json', import.meta.url), 'utf8'));
const runs = { seed: 20210914, numRuns: Number(process.env.PROPERTY_RUNS ?? 500) };

const LOCALES = [
  'en-US',
  'de-DE',
  'fr-FR',
  'de-CH',
  'en-IN',
  'ar-EG',
  'ja-JP',
  'sv-SE',
  'th-TH',
  'fa-IR',
  'ky-KG',
  'tr-TR',
  'bn-BD',
  'fi-FI',
  'ko-KR',
  'es-419',
];
const notations = fc.record({
  locale: fc.constantFrom(...LOCALES),
  timeZone: fc.constantFrom('UTC', ...Intl.supportedValuesOf('timeZone')),
  prefer: fc.constantFrom('locale', 'machine'),
});
const english = { locale: 'en-US', timeZone: 'UTC', prefer: 'locale' };

const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
const doubles = fc
  .oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1000),
  )
  .map((n) => n + 0);
const decimals = fc
  .tuple(fc.bigInt(), digits(0, 12))
  .map(([whole, fraction]) => (fraction ? `${whole}.${fraction}` : `${whole}`));
const between = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });

describe('the recorded cases', () => {
  // The cases have two-digit years, whose century depends on today.
  beforeEach(() => vi.setSystemTime('2026-01-15T12:00Z'));
  afterEach(() => vi.useRealTimers());

  it.each(cases.filter(({ rule }) => !rule.list))(
    'reads $input as $rule in $locale',
    ({ rule, locale, input, value, error }) => {
      const codec = rule.oneOf ? enumeration(rule.oneOf) : codecs[rule.type];
      const expected = error ? new Invalid(error) : rule.type === 'bigint' ? BigInt(value) : value;
      expect(codec.read(input, { ...english, locale })).toStrictEqual(expected);
    },
  );
});

describe('format, then convert', () => {
  it.each([
    ['string', fc.string({ minLength: 1 })],
    ['integer', fc.maxSafeInteger()],
    ['number', doubles],
    ['percentage', doubles],
    ['bigint', fc.bigInt()],
    ['decimal', decimals],
    ['boolean', fc.boolean()],
    ['date', between('0001-01-01', '9999-12-31').map((date) => date.toISOString().slice(0, 10))],
    [
      'datetime',
      fc.oneof(
        fc.date({ noInvalidDate: true }),
        between('0000-01-01', '3000-01-01'),
        between('1880-01-01', '2040-01-01'),
      ),
    ],
  ])('gives back every %s', (type, values) => {
    const { read, write } = codecs[type];
    const property = fc.property(values, notations, (value, notation) => {
      expect(read(write(value, notation), notation)).toStrictEqual(value);
    });
    fc.assert(property, runs);
  });
});

describe('any input', () => {
  const pieces = fc.constantFrom(
    ...'0129.,-+/:()$€%eTZ@<> \u00a0\u200f٤५𝟡\ud800',
    '2021',
    '09',
    '14',
    '00',
    'Sep',
    'PM',
    'th',
    '999999',
    '2021-09-14',
    '+275760-09-13T',
    '10:30',
  );
  const texts = fc.oneof(fc.string({ unit: pieces, minLength: 1 }), fc.string({ unit: 'binary', minLength: 1 }));

  it('gives an error, or a value that is written and read back unchanged', () => {
    const property = fc.property(texts, notations, (text, notation) => {
      for (const { read, write } of Object.values(codecs)) {
        const value = read(text, notation);
        if (value instanceof Invalid) continue;
        expect([undefined, NaN, Infinity, -Infinity].includes(value) || Object.is(value, -0)).toBe(false);
        expect(read(write(value, notation), notation)).toStrictEqual(value);
      }
    });
    fc.assert(property, runs);
  });

  it('writes a value of any type as text', () => {
    const values = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, withMap: true });
    const property = fc.property(values, notations, (value, notation) =>
      Object.values(codecs).every(({ write }) => typeof write(value, notation) === 'string'),
    );
    fc.assert(property, runs);
  });

  it.each(Object.keys(codecs))('writes a value that is no %s as String does', (type) => {
    for (const value of ['soon', NaN, Symbol('x'), new Date(NaN)])
      expect(codecs[type].write(value, english)).toBe(String(value));
  });

  it.each(['9', '٩', '1,', '(', 'a.', 'a@', '1 '])('refuses a mebibyte of %j in every type but string', (unit) => {
    for (const [type, { read }] of Object.entries(codecs)) {
      expect(read(unit.repeat(2 ** 20), english) instanceof Invalid, type).toBe(type !== 'string');
    }
  });
});

// A leading space changes no meaning, and keeps text off the short cuts.
describe('short cuts', () => {
  const near = (characters) =>
    fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: 70, size: 'max' });
  const short = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 });
  const addresses = fc.tuple(short('aZ9_+-.'), short('abZ9-._')).map((parts) => parts.join('@'));

  it.each([
    ['integer', fc.oneof(digits(1, 18), short('09/:-'))],
    ['number', fc.oneof(digits(1, 18), short('09/:.'))],
    [
      'email',
      fc.oneof(
        addresses,
        fc.emailAddress(),
        near('a').map((part) => `${part}@b`),
        near('a').map((part) => `b@${part}`),
      ),
    ],
  ])('agree with the general path for %s', (type, texts) => {
    const property = fc.property(texts, notations, (text, notation) => {
      expect(codecs[type].read(text, notation)).toStrictEqual(codecs[type].read(` ${text}`, notation));
    });
    fc.assert(property, runs);
  });

  it('need no locale data', () => {
    const unusable = { ...english, locale: 'not a locale' };
    expect(codecs.integer.read('42', unusable)).toBe(42);
    expect(codecs.email.read('ann@example.org', unusable)).toBe('ann@example.org');
  });
});

describe('compareDecimals', () => {
  it('agrees with arithmetic on whole numbers', () => {
    const scaled = (text) => BigInt(text.split('.')[0] + (text.split('.')[1] ?? '').padEnd(12, '0'));
    const close = fc.tuple(fc.constantFrom('-1', '-0', '0', '1', '10'), digits(1, 2)).map((parts) => parts.join('.'));
    const values = fc.oneof(decimals, close);
    fc.assert(
      fc.property(values, values, (a, b) => compareDecimals(a, b) === Math.sign(Number(scaled(a) - scaled(b)))),
      runs,
    );
  });

  it.each([
    ['1.10', '1.1', 0],
    ['-0.0', '0', 0],
    ['1000000000000000000001', '1e+21', 1],
    ['0.00000009', '1e-7', -1],
    ['1', 'one', NaN],
  ])('compares %s with %s as %d', (a, b, expected) => expect(compareDecimals(a, b)).toBe(expected));
});
