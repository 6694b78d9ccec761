import { dateWordsOf, foldDateText, gregorianFormat, type Word } from './date-words.js';
import { oncePerKey } from './once-per-key.js';

/** How a locale writes dates and times. */
export interface DateStyle {
  /** The order of a date in digits, such as `'mdy'`. */
  readonly order: string;
  /** The order of a date with words in it. */
  readonly longOrder: string;
  readonly separator: string;
  /** The locale's words and the English ones, longest first. */
  readonly words: readonly (readonly [string, Word])[];
  /** What may follow the number of a day, as in `14th`; longest first. */
  readonly ordinals: readonly string[];
  /** The present year in the locale's own calendar, where that is not the Gregorian one. */
  readonly nativeYear: number | undefined;
  /** The words for before and after noon, each with the hours that it adds; longest first. */
  readonly periods: readonly (readonly [string, number])[];
  /** Whether `10.30` is a time of day. */
  readonly hasDottedTime: boolean;
  /** Whether times are written with AM and PM. */
  readonly usesAmPm: boolean;
}

// Intl has the rules for ordinals, but not their endings.
const COMMON_ORDINALS = ['st', 'nd', 'rd', 'th', 'º', '°'];
const ORDINALS: Record<string, string[]> = {
  ca: ['r', 'n', 't', 'e'],
  el: ['ης', 'η'],
  es: ['.º', 'ro'],
  fr: ['ᵉʳ', 'eme', 'er', 'e'],
  nl: ['ste', 'de', 'e'],
  pt: ['.º'],
  ru: ['-го', '-е'],
  sv: [':a', ':e'],
  uk: ['-го', '-е'],
};

const englishWords = oncePerKey(
  (locale) => new Map<string, Word>([...dateWordsOf(locale), ['sept', { month: 9 }], ['of', {}], ['the', {}]]),
);

const longestFirst = <T>(entries: Iterable<[string, T]>): [string, T][] =>
  [...entries].sort(([a], [b]) => b.length - a.length);

function orderOf(parts: Intl.DateTimeFormatPart[]): string {
  const fields = parts.filter(({ type }) => type === 'year' || type === 'month' || type === 'day');
  return fields.map(({ type }) => type[0]).join('');
}

function wordsOf(locale: string): [string, Word][] {
  const words = new Map(englishWords('en-US'));
  for (const [name, word] of dateWordsOf(locale))
    words.set(name, { month: word.month ?? words.get(name)?.month, weekday: word.weekday });
  return longestFirst(words);
}

function nativeYearOf(locale: string): number | undefined {
  const format = new Intl.DateTimeFormat(locale, { year: 'numeric', numberingSystem: 'latn' });
  const year = Number(format.formatToParts().find(({ type }) => type === 'year')?.value);
  return Math.abs(year - new Date().getFullYear()) > 1 ? year : undefined;
}

function periodsOf(locale: string): [string, number][] {
  const periods = new Map(Object.entries({ am: 0, 'a.m.': 0, pm: 12, 'p.m.': 12 }));
  const format = gregorianFormat(locale, { hour: 'numeric', minute: 'numeric', hourCycle: 'h12' });
  for (const hours of [0, 12]) {
    const period = format.formatToParts((hours + 3) * 3_600_000).find(({ type }) => type === 'dayPeriod');
    if (period) periods.set(foldDateText(period.value), hours);
  }
  return longestFirst(periods);
}

/** The style of a locale, from `Intl`. */
export const dateStyleOf: (locale: string) => DateStyle = oncePerKey((locale) => {
  const { language } = new Intl.Locale(locale);
  const numeric = gregorianFormat(locale, { dateStyle: 'short' });
  const time = gregorianFormat(locale, { timeStyle: 'short' });
  return {
    order: orderOf(numeric.formatToParts(0)),
    longOrder: orderOf(gregorianFormat(locale, { dateStyle: 'long' }).formatToParts(0)),
    separator: /\d ?([./-])/.exec(foldDateText(numeric.format(0)))?.[1] ?? '/',
    words: wordsOf(locale),
    ordinals: [...COMMON_ORDINALS, ...(ORDINALS[language] ?? [])].sort((a, b) => b.length - a.length),
    nativeYear: nativeYearOf(locale),
    periods: periodsOf(locale),
    hasDottedTime: /\d\.\d/.test(foldDateText(time.format(0))),
    usesAmPm: language === 'en' && time.resolvedOptions().hour12 === true,
  };
});

/**
 * Whether a year could as well be meant in the locale's own calendar, as 2564 could in Thailand. Only Gregorian dates
 * are read, so such a year is refused rather than stored centuries out, unless the date is in ISO form.
 */
export function couldBeNativeYear(year: number, { nativeYear }: DateStyle): boolean {
  return nativeYear !== undefined && Math.abs(year - nativeYear) <= 150;
}
