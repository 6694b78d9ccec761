import { SetupError } from '../setup-error.js';
import { writeIsoDay } from './converters/calendar.js';
import { Invalid, writeLocalDateTime, type Notation } from './converters/index.js';
import { parseMachineForm } from './converters/numeral.js';
import { innermost, type Field } from './field.js';

/** The text that converts back to `value`, for a link or a control. A string for a `converter` is its text already. */
export function writeValue(field: Field, value: unknown, notation: Notation): string {
  const { format, converter } = field.rules;
  const isFormatted = format && value != null && !(converter && typeof value === 'string');
  return isFormatted ? format(value, notation.locale) : writeUnformatted(field, value, notation);
}

/** The same, without the field's own `format`. */
export function writeUnformatted(field: Field, value: unknown, notation: Notation): string {
  if (value == null) return '';
  const { rules, codec, path } = innermost(field);
  if (typeof value === 'object' && (value.toString as unknown) === Object.prototype.toString) {
    throw new SetupError(
      'STRIPES_NO_FORMAT',
      `The value of "${path}" is an object, which has no text for a link or form. Give its @Validate a \`format\` function.`,
    );
  }
  if (!(value instanceof Date) || rules.type === 'datetime' || Number.isNaN(value.getTime()))
    return codec.write(value, notation);
  return rules.type === 'date' ? codec.write(dayOf(value, notation.timeZone), notation) : value.toISOString();
}

/** pg and mysql2 give a DATE as midnight in the process's time zone, and Prisma as midnight in UTC. */
function dayOf(value: Date, timeZone: string): string {
  const inUtc = value.toISOString().split('T');
  if (inUtc[1] === '00:00:00.000Z') return inUtc[0]!;
  if (new Date(value).setHours(0, 0, 0, 0) === value.getTime()) {
    return writeIsoDay({ year: value.getFullYear(), month: value.getMonth() + 1, day: value.getDate() });
  }
  return writeLocalDateTime(value, timeZone).split('T')[0] || inUtc[0]!;
}

/** A bean's value in its field's own type. Database drivers give some types in another. */
export function fromDriver(field: Field, value: unknown, notation: Notation): unknown {
  const { rules, codec } = innermost(field);
  if (value == null || rules.format) return value;
  if (rules.type === 'boolean' && typeof value !== 'string') {
    // SQLite and MySQL have 0 and 1, and mysql2 gives BIT(1) as one byte.
    return value instanceof Uint8Array ? value.some(Boolean) : Boolean(value);
  }
  if (typeof value !== 'string') return value;
  // NUMERIC comes as text. Shown as it is, '0.19' would be read as 0.19%.
  if (rules.type === 'percentage') return parseMachineForm(value) ? Number(value) : value;
  if (rules.type !== 'boolean' && rules.type !== 'datetime') return value;
  const read = codec.read(value, { ...notation, prefer: 'machine' });
  return read instanceof Invalid ? value : read;
}
