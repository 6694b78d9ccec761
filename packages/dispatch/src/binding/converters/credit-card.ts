import { simplify } from './characters.js';
import { Invalid } from './codec.js';

const INVALID = new Invalid('converter.creditCard.invalidCreditCard');
const MAX_TEXT_LENGTH = 100;

function passesLuhnCheck(digits: string): boolean {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const term = Number(digits[digits.length - 1 - place]) * (place % 2 === 0 ? 1 : 2);
    sum += term > 9 ? term - 9 : term;
  }
  return sum % 10 === 0;
}

/** Reads a card number into its 12 to 19 digits. The issuer is not checked: a list of prefixes would go stale. */
export function readCreditCard(text: string): string | Invalid {
  const trimmed = text.trim();
  if (trimmed.length > MAX_TEXT_LENGTH) return INVALID;
  const digits = simplify(trimmed).replace(/[ -]/g, '');
  return /^[1-9]\d{11,18}$/.test(digits) && passesLuhnCheck(digits) ? digits : INVALID;
}
