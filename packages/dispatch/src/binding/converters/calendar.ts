/** A day of the Gregorian calendar; January is month 1. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The day, if the calendar has it within the years 1 to 9999. */
export function toDay(year: number, month: number, day: number): Day | undefined {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeapYear ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= length;
  return exists ? { year, month, day } : undefined;
}

/** The day's midnight in UTC, in milliseconds. `Date.UTC` would move the years below 100 into the 1900s. */
export function startOf({ year, month, day }: Day): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** The year with these last two digits that puts the date within 80 years before today and 20 after. */
export function expandYear(twoDigits: number, month: number, day: number): number {
  const limit = new Date();
  const lastYear = limit.getUTCFullYear() + 20;
  const year = lastYear - ((lastYear - twoDigits) % 100);
  return startOf({ year, month, day }) > limit.setUTCFullYear(lastYear) ? year - 100 : year;
}

/** Writes a number with leading zeros. */
export function pad(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

/** Writes `YYYY-MM-DD`. */
export function writeIsoDay({ year, month, day }: Day): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

/** Reads `2021-09-14` or `20210914`. */
export function parseIsoDay(text: string): Day | undefined {
  const match = /^(\d{4})(-?)(\d\d)\2(\d\d)$/.exec(text);
  return match ? toDay(Number(match[1]), Number(match[3]), Number(match[4])) : undefined;
}
