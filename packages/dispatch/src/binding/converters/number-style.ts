import { simplify } from './characters.js';
import { currencyOf } from './currencies.js';
import { oncePerKey } from './once-per-key.js';

/** How a locale writes numbers. */
export interface NumberStyle {
  readonly decimalSign: string;
  /** Matches an unsigned number, capturing its whole part, fraction and exponent. */
  readonly plain: RegExp;
  /** The same for an amount of money, which some locales (de-AT, fr-CH) punctuate differently. */
  readonly money: RegExp;
  /** The longest comes first, so that `kr.` is not read as `kr` and a decimal point. */
  readonly currencySigns: readonly string[];
  /** A percentage with `#` in place of the number. */
  readonly percentTemplate: string;
}

function partsOf(format: Intl.NumberFormat, type: Intl.NumberFormatPartTypes): string[] {
  const parts = format.formatToParts(1234567890.5);
  return parts.filter((part) => part.type === type).map((part) => part.value);
}

function patternOf(format: Intl.NumberFormat): RegExp {
  const [group, decimal] = (['group', 'decimal'] as const).map(
    (type) => `[${simplify(partsOf(format, type)[0] ?? ',') || ' '}]`,
  );
  // India groups the last three digits, and then pairs.
  const [last = 3, other = last] = partsOf(format, 'integer')
    .map((digits) => [...digits].length)
    .reverse();
  // No first group starts with zero, and no grouped number has an exponent: `0.125` and `1.125e3` have one reading.
  const grouped = `(?!.*e)[1-9]\\d{0,${other - 1}}(?:${group}\\d{${other}})*${group}\\d{${last}}`;
  return new RegExp(`^(?=${decimal}?\\d)(\\d*|${grouped})(?:${decimal}(\\d*))?(?:e([+-]?\\d+))?$`, 'i');
}

function percentTemplateOf(locale: string): string {
  const parts = new Intl.NumberFormat(locale, { style: 'percent' }).formatToParts(0.01);
  const template = simplify(parts.map(({ type, value }) => (type === 'integer' ? '#' : value)).join(''));
  return /^(# ?%|% ?#)$/.test(template) ? template : '#%';
}

/** The style of a locale, from `Intl`. */
export const numberStyleOf: (locale: string) => NumberStyle = oncePerKey((locale) => {
  const plain = new Intl.NumberFormat(locale);
  const currency = currencyOf(locale);
  const displays = currency === undefined ? [] : (['symbol', 'narrowSymbol', 'code'] as const);
  const money = displays.map(
    (currencyDisplay) =>
      new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay, minimumFractionDigits: 2 }),
  );
  const signs = money.flatMap((format) => partsOf(format, 'currency')).map(simplify);
  return {
    decimalSign: partsOf(plain, 'decimal')[0]!,
    plain: patternOf(plain),
    money: patternOf(money[0] ?? plain),
    currencySigns: [...new Set(signs)].sort((a, b) => b.length - a.length),
    percentTemplate: percentTemplateOf(locale),
  };
});
