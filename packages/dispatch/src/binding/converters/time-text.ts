import { startOf, parseIsoDay } from './calendar.js';
import { dateStyleOf, type DateStyle } from './date-style.js';
import { parseDay } from './date.js';
import { parseOffset } from './time-zone.js';

/** What a clock showed, counted as if it were UTC, and the clock's offset if the text gave one. */
export interface WallTime {
  readonly wallMs: number;
  readonly offsetMs: number | undefined;
}

const ISO = /^([+-]\d{6}-\d\d-\d\d|\d{4}-\d\d-\d\d|\d{8})t(\d\d)(:?)(\d\d)(?:\3(\d\d)(?:[.,](\d+))?)?(z|[+-][\d:]+)?$/;
const ZONE = /(?:(?:utc|gmt)?([+-]\d\d(?::?\d\d(?::\d\d)?)?)|z|utc|gmt)$/;
const CLOCK = /(?<![\d:./-])(\d\d?)(?:(:|\.| ?h ?)(\d\d)(?:\2(\d\d)(?:[.,](\d{1,9}))?)?)?$/;

/** Milliseconds since midnight; finer digits are dropped. */
function timeOfDay(hour: number, minute = '0', second = '0', fraction = ''): number | undefined {
  if (hour > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  return ((hour * 60 + Number(minute)) * 60 + Number(second)) * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
}

function combine(
  dayMs: number | undefined,
  timeMs: number | undefined,
  offset: string | undefined,
): WallTime | undefined {
  const offsetMs = offset === undefined ? undefined : parseOffset(offset);
  if (dayMs === undefined || timeMs === undefined || (offset !== undefined && offsetMs === undefined)) return undefined;
  return { wallMs: dayMs + timeMs, offsetMs };
}

function startOfIsoDay(text: string): number | undefined {
  const day = parseIsoDay(text);
  if (day) return startOf(day);
  // A Date can lie outside the years 1 to 9999. Date.parse rolls 30 February over, so the result is checked.
  const start = new Date(`${text}T00:00Z`);
  return !Number.isNaN(start.getTime()) && start.toISOString().startsWith(text) ? start.getTime() : undefined;
}

/** Reads lower-case ISO 8601, such as `2021-09-14t10:30:00.000z`. */
export function parseIsoTime(text: string): WallTime | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, date, hour, , minute, second, fraction, zone] = match;
  return combine(startOfIsoDay(date!), timeOfDay(Number(hour), minute, second, fraction), zone === 'z' ? '+00' : zone);
}

/** Takes AM, PM or the locale's word for either off the end of text, with the hours that it adds. */
function removePeriod(text: string, { periods }: DateStyle): [string, number | undefined] {
  const period = periods.find(([name]) => text.endsWith(name));
  return period ? [text.slice(0, -period[0].length).trimEnd(), period[1]] : [text, undefined];
}

/** Reads folded text as a date, followed by a time unless it is the start of that day. */
export function parseLocalTime(text: string, locale: string): WallTime | undefined {
  const wholeDay = parseDay(text, locale);
  if (wholeDay) return combine(startOf(wholeDay), 0, undefined);

  const style = dateStyleOf(locale);
  const zone = ZONE.exec(text);
  const [beforePeriod, periodAfter] = removePeriod(text.slice(0, zone?.index).trimEnd(), style);
  const clock = CLOCK.exec(beforePeriod);
  if (!clock) return undefined;
  const [, hours, separator, minute, second, fraction] = clock;
  const beforeClock = beforePeriod.slice(0, clock.index).trimEnd();
  // Chinese and Korean put the word before the time.
  const [date, period] = periodAfter === undefined ? removePeriod(beforeClock, style) : [beforeClock, periodAfter];

  const hour = Number(hours);
  if (period === undefined ? minute === undefined : hour > 12) return undefined;
  if (separator === '.' && !style.hasDottedTime) return undefined;
  const day = parseDay(date.replace(/,$/, ''), locale);
  const time = timeOfDay(period === undefined ? hour : (hour % 12) + period, minute, second, fraction);
  return combine(day && startOf(day), time, zone ? (zone[1] ?? '+00') : undefined);
}
