import { pad, parseIsoDay, writeIsoDay, type Day } from './calendar.js';
import { localizeDigits } from './characters.js';
import { Invalid, writeAny, type Notation } from './codec.js';
import { couldBeNativeYear, dateStyleOf } from './date-style.js';
import { parseLocalDay } from './date-text.js';
import { foldDateText } from './date-words.js';

/** The error of dates, with or without a time. */
export const INVALID_DATE: Invalid = new Invalid('converter.date.invalidDate');
/** Several times the longest date and time that any locale writes. Longer text is refused unparsed. */
export const MAX_DATE_TEXT_LENGTH = 200;

/** Reads folded text as a day, in the locale's form or the machine's. */
export function parseDay(text: string, locale: string): Day | undefined {
  return parseIsoDay(text) ?? parseLocalDay(text, dateStyleOf(locale));
}

/** Writes a day in digits, in the locale's order and with the whole year. */
export function writeLocalDay(day: Day, locale: string): string {
  const style = dateStyleOf(locale);
  if (couldBeNativeYear(day.year, style)) return writeIsoDay(day);
  const fields = [...style.order].map((field) =>
    field === 'y' ? pad(day.year, 4) : pad(field === 'm' ? day.month : day.day),
  );
  return localizeDigits(fields.join(style.separator), locale);
}

/** Reads a day into `YYYY-MM-DD`. No time zone takes part, so none can move it. */
export function readDate(text: string, notation: Notation): string | Invalid {
  const trimmed = text.trim();
  if (trimmed.length > MAX_DATE_TEXT_LENGTH) return INVALID_DATE;
  const day = parseIsoDay(trimmed) ?? parseDay(foldDateText(trimmed), notation.locale);
  return day ? writeIsoDay(day) : INVALID_DATE;
}

/** Writes a `YYYY-MM-DD` value. */
export function writeDate(value: unknown, notation: Notation): string {
  const day = typeof value === 'string' && notation.prefer === 'locale' ? parseIsoDay(value) : undefined;
  return day ? writeLocalDay(day, notation.locale) : writeAny(value);
}
