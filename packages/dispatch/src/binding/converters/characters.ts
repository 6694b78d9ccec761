import { oncePerKey } from './once-per-key.js';

const UNUSUAL = /[^ -~]/;
const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const FULL_WIDTH = /[\uff01-\uff5e\uffe0-\uffe6]/g;

// Unicode has fewer than a thousand digits, which bounds this cache.
const asciiDigit = oncePerKey((digit) => {
  // Each script's digits run from zero to nine, and some scripts' runs adjoin.
  const point = digit.codePointAt(0)!;
  let zero = point;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((point - zero) % 10);
});

/**
 * Trims text, and turns the digits, spaces and signs of any keyboard into ASCII.
 * NFKC over the whole text would not do: it reads `5²` as 52.
 */
export function simplify(text: string): string {
  if (!UNUSUAL.test(text)) return text.trim();
  return text
    .replace(DIRECTION_MARKS, '')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(OTHER_DIGITS, asciiDigit)
    .replace(/\s/g, ' ')
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'")
    .replaceAll('\u060c', ',')
    .replaceAll('\u066a', '%')
    .trim();
}

const digitsOf = oncePerKey((locale) => {
  const digits = new Intl.NumberFormat(locale, { useGrouping: false }).format(9876543210);
  return digits !== '9876543210' && simplify(digits) === '9876543210' ? [...digits].reverse() : [];
});

/** Replaces ASCII digits with the locale's own. */
export function localizeDigits(text: string, locale: string): string {
  const digits = digitsOf(locale);
  return digits.length === 0 ? text : text.replace(/\d/g, (digit) => digits[Number(digit)]!);
}
