import { pad } from './calendar.js';
import { oncePerKey } from './once-per-key.js';

const DAY_MS = 86_400_000;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/;

const offsetFormatOf = oncePerKey(
  (timeZone) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

/** Reads `+02:00`, `+0200` or `+02` into milliseconds. Offsets from before standard time have seconds too. */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Writes an offset as `parseOffset` reads it. */
export function writeOffset(offsetMs: number): string {
  const size = new Date(Math.abs(offsetMs));
  const seconds = size.getUTCSeconds() === 0 ? '' : `:${pad(size.getUTCSeconds())}`;
  return `${offsetMs < 0 ? '-' : '+'}${pad(size.getUTCHours())}:${pad(size.getUTCMinutes())}${seconds}`;
}

/** How many milliseconds the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instantMs: number, timeZone: string): number {
  const instant = new Date(instantMs);
  if (timeZone === 'UTC' || Number.isNaN(instant.getTime())) return 0;
  const text = offsetFormatOf(timeZone).format(instant);
  return parseOffset(text.slice(text.indexOf('GMT') + 3).replace('\u2212', '-')) ?? 0;
}

/**
 * The instants at which the zone's clocks show a time (given as if it were UTC), earliest first: none in the hour that
 * a change of clocks skips, and two in the hour that it repeats.
 */
export function instantsAt(wallMs: number, timeZone: string): number[] {
  const before = offsetAt(wallMs - DAY_MS, timeZone);
  const after = offsetAt(wallMs + DAY_MS, timeZone);
  const offsets = before === after ? [before] : [before, after];
  return offsets.filter((offset) => offsetAt(wallMs - offset, timeZone) === offset).map((offset) => wallMs - offset);
}
