import { expandYear, startOf, toDay, type Day } from './calendar.js';
import { couldBeNativeYear, type DateStyle } from './date-style.js';
import type { Word } from './date-words.js';

const DIGITS = /^\d+/;
const SEPARATOR = /^[ .,()]*(?:[/-] *)?/;

interface Figure {
  readonly digits: string;
  readonly isOrdinal: boolean;
}

interface Tokens {
  readonly figures: Figure[];
  readonly words: Word[];
}

function tokenize(text: string, style: DateStyle): Tokens | undefined {
  const tokens: Tokens = { figures: [], words: [] };
  let rest = text;
  while (rest !== '') {
    const digits = DIGITS.exec(rest)?.[0];
    if (digits) {
      rest = rest.slice(digits.length);
      // An ending is no ordinal if it only begins a word, as `de` does in the Dutch `14dec2021`.
      const ordinal = style.ordinals.find(
        (ending) => rest.startsWith(ending) && !/\p{L}/u.test(rest.charAt(ending.length)),
      );
      tokens.figures.push({ digits, isOrdinal: ordinal !== undefined });
      rest = rest.slice(ordinal?.length);
    } else {
      const entry = style.words.find(([name]) => rest.startsWith(name));
      if (!entry) return undefined;
      tokens.words.push(entry[1]);
      rest = rest.slice(entry[0].length);
    }
    if (rest.endsWith('-') || rest.endsWith('/')) return undefined;
    rest = rest.replace(SEPARATOR, '');
  }
  return tokens;
}

/** Which figure is which, as in `'mdy'`; `'dy'` or `'yd'` beside a month's name. */
function orderOf({ figures, words }: Tokens, style: DateStyle): string | undefined {
  const yearLeads = figures[0]?.digits.length === 4;
  if (figures.length === 2) {
    if (yearLeads) return 'yd';
    // Where the year comes first, `14 Sep 21` could be in 2014.
    return figures[1]!.digits.length === 4 || !style.longOrder.startsWith('y') ? 'dy' : undefined;
  }
  if (figures.length !== 3) return undefined;
  const order = words.length > 0 ? style.longOrder : style.order;
  return yearLeads && !order.startsWith('y') ? 'ymd' : order;
}

function yearOf(digits: string, month: number, day: number, style: DateStyle): number | undefined {
  if (digits.length === 2) return style.nativeYear === undefined ? expandYear(Number(digits), month, day) : undefined;
  return digits.length === 4 && !couldBeNativeYear(Number(digits), style) ? Number(digits) : undefined;
}

/** Reads folded text as people in the locale write a date. A weekday must be the right one. */
export function parseLocalDay(text: string, style: DateStyle): Day | undefined {
  const tokens = tokenize(text, style);
  const order = tokens && orderOf(tokens, style);
  if (!tokens || !order) return undefined;
  const [y, m, d] = ['y', 'm', 'd'].map((field) => tokens.figures[order.indexOf(field)]);
  if (!y || !d || y.isOrdinal || m?.isOrdinal || d.digits.length > 2 || (m && m.digits.length > 2)) return undefined;

  const names = tokens.words.filter((word) => word.month !== undefined || word.weekday !== undefined);
  const months = m ? [] : names.filter((word) => word.month !== undefined);
  const monthName = months.find((word) => word.weekday === undefined) ?? months[0];
  if (monthName) names.splice(names.indexOf(monthName), 1);
  const month = m ? Number(m.digits) : monthName?.month;
  if (month === undefined) return undefined;

  // Most people who write `04.03.2026` put the day first, also where the locale does not.
  const isDotted = order === 'mdy' && style.separator !== '.' && /^\d+\. ?\d+\./.test(text);
  if (isDotted && Number(d.digits) <= 12 && Number(d.digits) !== month) return undefined;

  const year = yearOf(y.digits, month, Number(d.digits), style);
  const day = year === undefined ? undefined : toDay(year, month, Number(d.digits));
  return day && names.every(({ weekday }) => weekday === new Date(startOf(day)).getUTCDay()) ? day : undefined;
}
