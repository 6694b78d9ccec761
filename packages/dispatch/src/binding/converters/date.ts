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
export function parseDay(text: string, { locale, prefer }: Notation): Day | undefined {
  const iso = parseIsoDay(text);
  if (iso && prefer === 'machine') return iso;
  const style = dateStyleOf(locale);
  // The two readings differ only where the day stands between year and month, as in Kyrgyz.
  if (iso && style.order !== 'ydm') return iso;
  return parseLocalDay(text, style) ?? iso;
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
  const day = parseDay(parseIsoDay(trimmed) ? trimmed : foldDateText(trimmed), notation);
  return day ? writeIsoDay(day) : INVALID_DATE;
}

/** Writes a `YYYY-MM-DD` value. */
export function writeDate(value: unknown, notation: Notation): string {
  const day = typeof value === 'string' && notation.prefer === 'locale' ? parseIsoDay(value) : undefined;
  return day ? writeLocalDay(day, notation.locale) : writeAny(value);
}
