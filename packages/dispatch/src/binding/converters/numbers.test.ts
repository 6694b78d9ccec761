import { describe, expect, it } from 'vitest';
import { codecs, Invalid } from './index.js';

const notation = (locale, prefer = 'locale') => ({ locale, timeZone: 'UTC', prefer });
const invalid = new Invalid('converter.number.invalidNumber');
const unsafe = new Invalid('converter.integer.outOfRange');
const outOfRange = new Invalid('converter.number.outOfRange');

describe('reading numbers', () => {
  it.each([
    ['number', '1.125', 1125, 1.125],
    ['percentage', '1.125%', 11.25, 0.01125],
    ['integer', '1.125', 1125, invalid],
    ['number', '0.125', 0.125, 0.125],
    ['number', '1.125e3', 1125, 1125],
    ['number', '1,125', 1.125, 1.125],
    ['number', '1.125 €', 1125, 1125],
  ])('settles the German %s %s by the preference', (type, text, local, machine) => {
    expect(codecs[type].read(text, notation('de-DE'))).toStrictEqual(local);
    expect(codecs[type].read(text, notation('de-DE', 'machine'))).toStrictEqual(machine);
  });

  it.each([
    ['en-IN', '12,34,567', 1234567],
    ['en-IN', '1,234,567', invalid],
    ['de-CH', "1'234.5", 1234.5],
    ['de-CH', '1’234.5', 1234.5],
    ['ja-JP', '￥１，２３４', 1234],
    ['de', '5 EUR', 5],
    ['es-419', '$5', invalid],
    ['en-US', '5²', invalid],
    ['en-US', '--5', invalid],
    ['en-US', '(-5)', invalid],
    ['en-US', '$5$', invalid],
    ['en-US', '.', invalid],
    ['en-US', '5%', invalid],
    ['en-US', '-0', 0],
    ['en-US', '-1e-999', 0],
  ])('reads %s %s as %o', (locale, text, expected) => {
    expect(codecs.number.read(text, notation(locale))).toStrictEqual(expected);
  });

  const currencies = {
    'en-US': 'USD',
    'de-AT': 'EUR',
    'fr-CH': 'CHF',
    'hi-IN': 'INR',
    'ar-EG': 'EGP',
    'sv-SE': 'SEK',
    'da-DK': 'DKK',
    'pt-BR': 'BRL',
    'he-IL': 'ILS',
    'fa-IR': 'IRR',
  };
  it.each(Object.entries(currencies))('reads what Intl writes in %s', (locale, currency) => {
    const write = (options) => (-1234567.25).toLocaleString(locale, { minimumFractionDigits: 2, ...options });
    for (const options of [
      {},
      { style: 'currency', currency },
      { style: 'currency', currency, currencySign: 'accounting' },
    ]) {
      expect(codecs.decimal.read(write(options), notation(locale))).toBe('-1234567.25');
    }
    expect(codecs.percentage.read(write({ style: 'percent' }), notation(locale))).toBe(-1234567.25);
  });

  it.each([
    ['integer', '9007199254740991', Number.MAX_SAFE_INTEGER],
    ['integer', '9007199254740992', unsafe],
    ['integer', '1.0000000000000000001', invalid],
    ['integer', '1e999999999', unsafe],
    ['integer', '1e-999999999', invalid],
    ['integer', '0e999999999', 0],
    ['bigint', '1e999', 10n ** 999n],
    ['bigint', '1e1000', outOfRange],
    ['bigint', '1e999999999', outOfRange],
    ['decimal', '1e999999999', outOfRange],
    ['decimal', '1e-1000', `0.${'0'.repeat(999)}1`],
    ['decimal', '1e-1001', outOfRange],
    ['decimal', '-0.00', '0.00'],
    ['decimal', '001.50e1', '15.0'],
    ['percentage', '0.7%', 0.007],
  ])('keeps the %s %s exact and in range', (type, text, expected) => {
    expect(codecs[type].read(text, notation('en-US'))).toStrictEqual(expected);
  });

  it.each([
    ['integer', unsafe],
    ['bigint', outOfRange],
    ['decimal', outOfRange],
  ])('finds a mebibyte of digits out of range for %s', (type, error) => {
    expect(codecs[type].read('7'.repeat(2 ** 20), notation('en-US'))).toStrictEqual(error);
    expect(codecs[type].read('x'.repeat(2 ** 20), notation('en-US'))).toStrictEqual(invalid);
  });
});

describe('writing numbers', () => {
  it.each([
    ['integer', 2025, 'en-US', '2025', '2025'],
    ['integer', -0, 'en-US', '0', '0'],
    ['number', 1e21, 'en-US', '1000000000000000000000', '1000000000000000000000'],
    ['number', -1234.5678, 'de-DE', '-1234,5678', '-1234.5678'],
    ['number', 3.25, 'ar-EG', '٣٫٢٥', '3.25'],
    ['decimal', '0.10', 'fr-FR', '0,10', '0.10'],
    ['percentage', 0.455, 'de-DE', '45,5 %', '45.5%'],
    ['percentage', 0.07, 'tr-TR', '%7', '7%'],
  ])('writes the %s %s in %s as %s, and for machines as %s', (type, value, locale, local, machine) => {
    expect(codecs[type].write(value, notation(locale))).toBe(local);
    expect(codecs[type].write(value, notation(locale, 'machine'))).toBe(machine);
  });
});

it('writes an integer in the default locale as it does in another English one', () => {
  for (const value of [0, -0, 7, -1234567, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER]) {
    expect(codecs.integer.write(value, notation('en-US'))).toBe(codecs.integer.write(value, notation('en-GB')));
  }
});
