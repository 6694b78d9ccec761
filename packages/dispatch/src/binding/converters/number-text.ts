import { simplify } from './characters.js';
import type { Notation } from './codec.js';
import { numberStyleOf } from './number-style.js';
import { parseMachineForm, toNumeral, type Numeral } from './numeral.js';

const PERCENT_SIGNS = ['%'];

interface Affixed {
  body: string;
  sign?: '+' | '-' | '(';
  hasUnit: boolean;
}

/** Takes off one sign or pair of parentheses and one unit, whichever is outside: `-$5`, `$-5`, `($5)`, `$ (5)`. */
function removeAffixes(text: string, units: readonly string[]): Affixed {
  const found: Affixed = { body: text, sign: undefined, hasUnit: false };
  for (;;) {
    const { body } = found;
    const first = body[0];
    if (!found.sign && (first === '+' || first === '-' || (first === '(' && body.endsWith(')')))) {
      found.sign = first;
      found.body = body.slice(1, first === '(' ? -1 : undefined).trim();
      continue;
    }
    const unit = found.hasUnit ? undefined : units.find((unit) => body.startsWith(unit) || body.endsWith(unit));
    if (unit === undefined) return found;
    found.hasUnit = true;
    found.body = (body.startsWith(unit) ? body.slice(unit.length) : body.slice(0, -unit.length)).trim();
  }
}

/**
 * Reads a number in the locale's form or the machine's. The field's type has no say in which: if it had, JSON's 1.125
 * would reach a German visitor's integer field as 1125, where it should be an error.
 */
export function parseNumber(text: string, notation: Notation, unit: 'currency' | 'percent'): Numeral | undefined {
  const simple = simplify(text);
  const machineFirst = notation.prefer === 'machine';
  const bare = machineFirst ? parseMachineForm(simple) : undefined;
  if (bare) return bare;

  const style = numberStyleOf(notation.locale);
  const { body, sign, hasUnit } = removeAffixes(simple, unit === 'percent' ? PERCENT_SIGNS : style.currencySigns);
  const isMoney = hasUnit && unit === 'currency';
  const negative = sign === '-' || sign === '(';
  const match = (isMoney ? style.money.exec(body) : null) ?? style.plain.exec(body);
  const local = match ? toNumeral(negative, match[1]!.replace(/\D/g, ''), match[2], match[3]) : undefined;
  // Only people write currency signs and parentheses.
  if (isMoney || sign === '(' || (local && !machineFirst)) return local;
  return parseMachineForm((sign ?? '+') + body) ?? local;
}
