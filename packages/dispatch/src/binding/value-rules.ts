import { codecs, compareDecimals, type Notation } from './converters/index.js';
import { parseMachineForm } from './converters/numeral.js';
import type { ValueLimit, Field } from './field.js';

/** A broken rule: its message key, and the values that the message may show. */
export interface Violation {
  code: string;
  parameters?: Record<string, unknown>;
}

/** The rules on text as typed: `minlength`, `maxlength` and `mask`. */
export function textViolations({ rules, mask }: Field, text: string): Violation[] | undefined {
  const { minlength: min, maxlength: max } = rules;
  let violations: Violation[] | undefined;
  if (min !== undefined || max !== undefined) {
    const length = lengthInBrowser(text);
    if (min !== undefined && length < min)
      violations = [{ code: 'validation.minlength.valueTooShort', parameters: { min } }];
    // Overlong text is not shown to the mask, so `maxlength` also bounds what a slow expression can cost.
    if (max !== undefined && length > max) return [{ code: 'validation.maxlength.valueTooLong', parameters: { max } }];
  }
  if (mask && !mask.test(text)) (violations ??= []).push({ code: 'validation.mask.valueDoesNotMatch' });
  return violations;
}

/** A text area counts a line break as one character, and then sends it as two. */
function lengthInBrowser(text: string): number {
  let length = text.length;
  for (let at = text.indexOf('\r\n'); at >= 0; at = text.indexOf('\r\n', at + 2)) length--;
  return length;
}

/** The rules on a converted value: `minvalue`, `maxvalue` and `scale`. */
export function valueViolation(field: Field, value: unknown, notation: Notation): Violation | undefined {
  const { minvalue: min, maxvalue: max, scale, type } = field.rules;
  // Written so that a value that cannot be compared, which gives NaN, fails.
  if (min !== undefined && !(compare(field, value, min) >= 0)) {
    return { code: 'validation.minvalue.valueBelowMinimum', parameters: { min: show(field, min, notation) } };
  }
  if (max !== undefined && !(compare(field, value, max) <= 0)) {
    return { code: 'validation.maxvalue.valueAboveMaximum', parameters: { max: show(field, max, notation) } };
  }
  if (scale !== undefined && decimalPlaces(String(value)) > scale) {
    // The visitor sees 0.1925 as 19.25%.
    const places = type === 'percentage' ? Math.max(0, scale - 2) : scale;
    return { code: 'validation.scale.tooManyDecimals', parameters: { scale: places } };
  }
  return undefined;
}

function decimalPlaces(text: string): number {
  const { digits, exponent } = parseMachineForm(text)!;
  return digits === '' ? 0 : -exponent - (digits.length - digits.replace(/(?<!0)0+$/, '').length);
}

function compare(field: Field, value: unknown, bound: ValueLimit): number {
  if (field.rules.type === 'decimal') return compareDecimals(value as string, asDecimal(bound));
  const given = value as ValueLimit;
  return given < bound ? -1 : given > bound ? 1 : given >= bound ? 0 : NaN;
}

const MACHINE: Notation = { locale: 'en-US', timeZone: 'UTC', prefer: 'machine' };

function asDecimal(bound: ValueLimit): string {
  return codecs.decimal.read(String(bound), MACHINE) as string;
}

function show(field: Field, bound: ValueLimit, notation: Notation): string {
  const value = field.rules.type === 'decimal' ? asDecimal(bound) : bound;
  return field.codec.write(value, { ...notation, prefer: 'locale' });
}
