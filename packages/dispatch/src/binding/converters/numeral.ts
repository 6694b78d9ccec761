/** An exact number: `digits` × 10 ^ `exponent`. `digits` has no leading zero, so zero is `''`, and is never negative. */
export interface Numeral {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** Far outside every type's range, and small enough to keep arithmetic on exponents exact. */
const MAX_EXPONENT = 1e15;
const MACHINE_FORM = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Makes a numeral from the ASCII digits on each side of the point. */
export function toNumeral(negative: boolean, whole: string, fraction = '', exponent = '0'): Numeral {
  const digits = (whole + fraction).replace(/^0+/, '');
  const power = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, Number(exponent)));
  return { negative: negative && digits !== '', digits, exponent: power - fraction.length };
}

/** Reads `-3.25` or `2.5e3`. */
export function parseMachineForm(text: string): Numeral | undefined {
  const match = MACHINE_FORM.exec(text);
  return match ? toNumeral(match[1] === '-', match[2]!, match[3], match[4]) : undefined;
}

/** How many digits stand before the point; below 0.1 it is negative. */
export function magnitude({ digits, exponent }: Numeral): number {
  return digits === '' ? 0 : digits.length + exponent;
}

/** The same number without a fraction, if that holds only zeros. */
export function toWhole(numeral: Numeral): Numeral | undefined {
  if (numeral.exponent >= 0) return numeral;
  const point = Math.max(0, magnitude(numeral));
  if (/[1-9]/.test(numeral.digits.slice(point))) return undefined;
  return { negative: numeral.negative, digits: numeral.digits.slice(0, point), exponent: 0 };
}

/** Machine form with no exponent, keeping the fraction's trailing zeros. Check the size first: `1e999999999` is short. */
export function writeInFull({ negative, digits, exponent }: Numeral): string {
  const sign = negative ? '-' : '';
  if (exponent >= 0) return digits === '' ? '0' : sign + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

const signOf = ({ negative, digits }: Numeral): number => (negative ? -1 : digits === '' ? 0 : 1);

/** Compares two machine-form decimals exactly, giving -1, 0 or 1; NaN if either is no number. Exponents are allowed. */
export function compareDecimals(a: string, b: string): number {
  const left = parseMachineForm(a);
  const right = parseMachineForm(b);
  if (!left || !right) return NaN;
  const sign = signOf(left);
  if (sign !== signOf(right)) return sign > signOf(right) ? 1 : -1;
  if (magnitude(left) !== magnitude(right)) return magnitude(left) > magnitude(right) ? sign : -sign;
  const leftDigits = left.digits.padEnd(right.digits.length, '0');
  const rightDigits = right.digits.padEnd(left.digits.length, '0');
  if (leftDigits === rightDigits) return 0;
  return leftDigits > rightDigits ? sign : -sign;
}
