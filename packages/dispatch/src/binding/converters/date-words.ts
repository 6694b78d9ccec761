import { simplify } from './characters.js';

/** What a word in a date can mean. Spanish `mar` is March or Tuesday; the `de` of `14 de marzo` is neither. */
export interface Word {
  month?: number;
  /** Sunday is 0. */
  weekday?: number;
}

/** Evens out what people type differently: digits, letter case and accents. */
export function foldDateText(text: string): string {
  return simplify(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}

/** A format of Gregorian dates in UTC, whatever the locale's own calendar and the server's time zone. */
export function gregorianFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
}

// Many languages inflect a month's name beside a day, so each name is taken alone and within a date.
const FORMATS: Intl.DateTimeFormatOptions[] = [
  { month: 'long' },
  { month: 'short' },
  { weekday: 'long' },
  { weekday: 'short' },
  { dateStyle: 'full' },
  { dateStyle: 'medium' },
  { dateStyle: 'long', timeStyle: 'short' },
  { year: 'numeric', month: 'short', day: 'numeric', weekday: 'short' },
  { year: 'numeric', month: 'numeric', day: 'numeric' },
];

/** The first days of a year's months, which between them fall on every day of the week. */
const SAMPLES = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2021, month, 1)));

/** The words of one locale's dates, folded and without a final full stop. */
export function dateWordsOf(locale: string): Map<string, Word> {
  const words = new Map<string, Word>();
  const fillers = new Set<string>();
  for (const options of FORMATS) {
    const format = gregorianFormat(locale, options);
    for (const date of SAMPLES) {
      for (const { type, value } of format.formatToParts(date)) {
        const name = foldDateText(value).replace(/\.$/, '');
        if ((type === 'month' || type === 'weekday') && !/\d/.test(name)) {
          const meaning = type === 'month' ? date.getUTCMonth() + 1 : date.getUTCDay();
          const known = words.get(name)?.[type] ?? meaning;
          // A name that two months or two days share matches no date.
          words.set(name, { ...words.get(name), [type]: known === meaning ? meaning : -1 });
        } else if (type === 'literal' || type === 'era' || type === 'month') {
          for (const filler of name.match(/[^\d .,:()/-]+/g) ?? []) fillers.add(filler);
        }
      }
    }
  }
  // The 月 and 日 of a Japanese date are also Monday and Sunday.
  for (const filler of fillers) words.set(filler, { month: words.get(filler)?.month });
  return words;
}
