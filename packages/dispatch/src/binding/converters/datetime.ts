import { pad, toDay } from './calendar.js';
import { localizeDigits } from './characters.js';
import { writeAny, type Invalid, type Notation } from './codec.js';
import { dateStyleOf } from './date-style.js';
import { foldDateText } from './date-words.js';
import { INVALID_DATE, MAX_DATE_TEXT_LENGTH, writeLocalDay } from './date.js';
import { parseIsoTime, parseLocalTime } from './time-text.js';
import { instantsAt, offsetAt, writeOffset } from './time-zone.js';

/**
 * Reads an instant. Without an offset, a time that the zone's clocks skip is invalid, and one that they repeat is the
 * earlier: `<input type="datetime-local">` has no way to say which.
 */
export function readDateTime(text: string, notation: Notation): Date | Invalid {
  const trimmed = text.trim();
  if (trimmed.length > MAX_DATE_TEXT_LENGTH) return INVALID_DATE;
  const folded = foldDateText(trimmed);
  const time = parseIsoTime(folded) ?? parseLocalTime(folded, notation.locale);
  if (!time) return INVALID_DATE;
  const { wallMs, offsetMs } = time;
  const value = new Date(
    offsetMs === undefined ? (instantsAt(wallMs, notation.timeZone)[0] ?? NaN) : wallMs - offsetMs,
  );
  return Number.isNaN(value.getTime()) ? INVALID_DATE : value;
}

/** A Date whose UTC fields are what the zone's clocks show. */
const wallTimeOf = (value: Date, timeZone: string): Date =>
  new Date(value.getTime() + offsetAt(value.getTime(), timeZone));

/** `:mm`, with seconds and milliseconds only where they are not zero. */
function writeAfterHour(wall: Date): string {
  const fraction = wall.getUTCMilliseconds() === 0 ? '' : `.${pad(wall.getUTCMilliseconds(), 3)}`;
  const seconds = wall.getUTCSeconds() === 0 && fraction === '' ? '' : `:${pad(wall.getUTCSeconds())}`;
  return `:${pad(wall.getUTCMinutes())}${seconds}${fraction}`;
}

/** Writes ISO 8601 in UTC, or the locale's date and the zone's time, with the offset where clocks show it twice. */
export function writeDateTime(value: unknown, { locale, timeZone, prefer }: Notation): string {
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return writeAny(value);
  if (prefer === 'machine') return value.toISOString();
  const wall = wallTimeOf(value, timeZone);
  const day = toDay(wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate());
  if (!day) return value.toISOString();

  const hour = wall.getUTCHours();
  const time = dateStyleOf(locale).usesAmPm
    ? `${hour % 12 || 12}${writeAfterHour(wall)} ${hour < 12 ? 'AM' : 'PM'}`
    : pad(hour) + writeAfterHour(wall);
  const isUnique = instantsAt(wall.getTime(), timeZone).length === 1;
  const offset = isUnique ? '' : ` ${writeOffset(wall.getTime() - value.getTime())}`;
  return `${writeLocalDay(day, locale)} ${localizeDigits(time + offset, locale)}`;
}

/** The value of an `<input type="datetime-local">`; empty for an invalid Date, or one outside the years 1 to 9999. */
export function writeLocalDateTime(value: Date, timeZone: string): string {
  const wall = wallTimeOf(value, timeZone);
  const year = wall.getUTCFullYear();
  return year >= 1 && year <= 9999 ? wall.toISOString().slice(0, 13) + writeAfterHour(wall) : '';
}
