import { localizeDigits } from './characters.js';
import { Invalid, writeAny, type Notation } from './codec.js';
import { numberStyleOf } from './number-style.js';
import { parseNumber } from './number-text.js';
import { magnitude, parseMachineForm, toWhole, writeInFull, type Numeral } from './numeral.js';

const INVALID = new Invalid('converter.number.invalidNumber');
const UNSAFE_INTEGER = new Invalid('converter.integer.outOfRange');
const TOO_MANY_DIGITS = new Invalid('converter.number.outOfRange');

/** The most digits that a bigint or decimal has on each side of the point. */
const MAX_DIGITS = 1000;
/** Room for that many digits, in any script, with grouping. Longer text is refused unparsed. */
const MAX_TEXT_LENGTH = 8 * MAX_DIGITS;
const FOREIGN_TO_NUMBERS = /[^\p{Nd}\s.,'+-]/u;

/** Such as `12.50`, which is in machine form already, and which the default locale writes in the same way. */
const PLAIN_DECIMAL = /^(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?$/;
const isLikeMachine = ({ prefer, locale }: Notation): boolean => prefer === 'machine' || locale === 'en-US';

const fits = (numeral: Numeral): boolean => magnitude(numeral) <= MAX_DIGITS && numeral.exponent >= -MAX_DIGITS;

function parse(text: string, notation: Notation, unit: 'currency' | 'percent', tooLong: Invalid): Numeral | Invalid {
  const trimmed = text.trim();
  if (trimmed.length <= MAX_TEXT_LENGTH) return parseNumber(trimmed, notation, unit) ?? INVALID;
  return FOREIGN_TO_NUMBERS.test(trimmed.slice(0, MAX_TEXT_LENGTH)) ? INVALID : tooLong;
}

function parseWhole(text: string, notation: Notation, outOfRange: Invalid): string | Invalid {
  const numeral = parse(text, notation, 'currency', outOfRange);
  if (numeral instanceof Invalid) return numeral;
  const whole = toWhole(numeral);
  if (!whole) return INVALID;
  return fits(whole) ? writeInFull(whole) : outOfRange;
}

function parseFloating(text: string, notation: Notation, unit: 'currency' | 'percent'): number | Invalid {
  const numeral = parse(text, notation, unit, INVALID);
  if (numeral instanceof Invalid) return numeral;
  // Moving the point rounds once; dividing by 100 would round twice, and 0.7% would not be 0.007.
  const size = Number(`0${numeral.digits}e${numeral.exponent - (unit === 'percent' ? 2 : 0)}`);
  if (size === Infinity) return INVALID;
  return numeral.negative ? 0 - size : size;
}

/** The value of one to fifteen ASCII digits, which is exact and the same in every locale; else -1. */
function readPlainDigits(text: string): number {
  if (text.length === 0 || text.length > 15) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Reads a whole number in the safe range. */
export function readInteger(text: string, notation: Notation): number | Invalid {
  const plain = readPlainDigits(text);
  if (plain >= 0) return plain;
  const whole = parseWhole(text, notation, UNSAFE_INTEGER);
  if (whole instanceof Invalid) return whole;
  const value = Number(whole);
  return Number.isSafeInteger(value) ? value : UNSAFE_INTEGER;
}

/** Reads a whole number of up to 1,000 digits. */
export function readBigint(text: string, notation: Notation): bigint | Invalid {
  const whole = parseWhole(text, notation, TOO_MANY_DIGITS);
  return whole instanceof Invalid ? whole : BigInt(whole);
}

/** Reads a finite number. */
export function readNumber(text: string, notation: Notation): number | Invalid {
  const plain = readPlainDigits(text);
  return plain >= 0 ? plain : parseFloating(text, notation, 'currency');
}

/** Reads `45%` or `45` as 0.45. */
export function readPercentage(text: string, notation: Notation): number | Invalid {
  return parseFloating(text, notation, 'percent');
}

/** Reads an exact number into machine form, keeping the trailing zeros of its fraction. */
export function readDecimal(text: string, notation: Notation): string | Invalid {
  if (isLikeMachine(notation) && PLAIN_DECIMAL.test(text)) return text;
  const numeral = parse(text, notation, 'currency', TOO_MANY_DIGITS);
  if (numeral instanceof Invalid) return numeral;
  return fits(numeral) ? writeInFull(numeral) : TOO_MANY_DIGITS;
}

function writeNumeral(numeral: Numeral, { locale, prefer }: Notation): string {
  const text = writeInFull(numeral);
  return prefer === 'machine' ? text : localizeDigits(text.replace('.', numberStyleOf(locale).decimalSign), locale);
}

/** Writes a number, bigint or decimal with all its digits, and with no grouping or exponent. */
export function writeNumber(value: unknown, notation: Notation): string {
  // The default locale is spared the megabytes of Intl's number data.
  const isPlain = typeof value === 'string' ? PLAIN_DECIMAL.test(value) : Number.isSafeInteger(value);
  if (isPlain && isLikeMachine(notation)) return String(value);
  const text = writeAny(value);
  const numeral = parseMachineForm(text);
  return numeral && fits(numeral) ? writeNumeral(numeral, notation) : text;
}

/** Writes 0.455 as `45.5%`. */
export function writePercentage(value: unknown, notation: Notation): string {
  const numeral = typeof value === 'string' ? undefined : parseMachineForm(writeAny(value));
  if (!numeral || !fits(numeral)) return writeAny(value);
  const template = notation.prefer === 'machine' ? '#%' : numberStyleOf(notation.locale).percentTemplate;
  return template.replace('#', writeNumeral({ ...numeral, exponent: numeral.exponent + 2 }, notation));
}
