import { SetupError } from '../setup-error.js';
import type { Notation } from './converters/index.js';
import { innermost, type Field } from './field.js';

/** The text that converts back to `value`, for a link or a control. A string for a `converter` is its text already. */
export function writeValue(field: Field, value: unknown, notation: Notation): string {
  if (value == null) return '';
  const { rules, codec, path } = innermost(field);
  if (rules.format && !(rules.converter && typeof value === 'string')) return rules.format(value, notation.locale);
  if (typeof value === 'object' && (value.toString as unknown) === Object.prototype.toString) {
    throw new SetupError(
      'STRIPES_NO_FORMAT',
      `The value of "${path}" is an object, which has no text for a link or form. Give its @Validate a \`format\` function.`,
    );
  }
  return value instanceof Date && rules.type !== 'datetime'
    ? dateAsText(value, rules.type)
    : codec.write(value, notation);
}

function dateAsText(value: Date, type: unknown): string {
  return type === 'date' ? value.toISOString().slice(0, 10) : value.toISOString();
}
