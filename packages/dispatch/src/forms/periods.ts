// The values of <input type="month"> and <input type="week">: `2026-03` and `2026-W10`.
import { pad, parseIsoDay, startOf, toDay } from '../binding/converters/calendar.js';

const DAY_MS = 86_400_000;

const mondayOf = (timeMs: number): number => timeMs - ((new Date(timeMs).getUTCDay() + 6) % 7) * DAY_MS;

/** The ISO week of a `YYYY-MM-DD` day. A week belongs to the year of its Thursday. */
export function weekOf(day: string): string {
  const thursdayMs = mondayOf(startOf(parseIsoDay(day)!)) + 3 * DAY_MS;
  const year = new Date(thursdayMs).getUTCFullYear();
  return `${pad(year, 4)}-W${pad(Math.floor((thursdayMs - startOf({ year, month: 1, day: 1 })) / DAY_MS / 7) + 1)}`;
}

/** The first day of a month or week, as `YYYY-MM-DD`. Undefined for any other text. */
export function firstDayOf(period: 'month' | 'week', text: string): string | undefined {
  if (period === 'month') return /^\d{4}-\d\d$/.test(text) && parseIsoDay(`${text}-01`) ? `${text}-01` : undefined;
  const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(text) ?? [];
  // The fourth of January is always in the first week.
  const fourth = toDay(Number(year), 1, 4);
  const day =
    fourth && new Date(mondayOf(startOf(fourth)) + (Number(week) - 1) * 7 * DAY_MS).toISOString().slice(0, 10);
  return day && parseIsoDay(day) && weekOf(day) === text ? day : undefined;
}
