import Negotiator from 'negotiator';
import type { HttpRequest } from './types.js';

const MAX_REMEMBERED = 500;

/** Longer than any browser's header. What lies beyond is neither read nor remembered. */
const MAX_HEADER_LENGTH = 512;

/** Each costs an `Intl.Locale`, so only the most wanted are tried. */
const MAX_LANGUAGES = 20;

// With the charset, an offer matches a client that names it as well as one that does not.
const HTML = 'text/html;charset=utf-8';
const OFFERS = [HTML, 'application/json;charset=utf-8', 'application/problem+json;charset=utf-8'];

/** Makes a function that gives the best of `locales` for an `Accept-Language` header, or else the first. */
export function createLocalePicker(locales: readonly string[]): (acceptLanguage: string | undefined) => string {
  const fallback = locales[0]!;
  if (locales.length === 1) return () => fallback;
  const offers = locales.map((locale) => ({ locale, likely: new Intl.Locale(locale).maximize() }));

  const pick = remembering((header) => {
    // The added wildcard lets through every locale that the header does not rule out with q=0.
    const allowed = new Negotiator({ headers: { 'accept-language': `*,${header}` } }).languages([...locales]);
    const candidates = offers.filter(({ locale }) => allowed.includes(locale));
    // Matching is done here because Negotiator does not let de-AT stand for de-DE.
    for (const tag of new Negotiator({ headers: { 'accept-language': header } }).languages().slice(0, MAX_LANGUAGES)) {
      const match = tag === '*' ? candidates[0] : closest(tag, candidates);
      if (match) return match.locale;
    }
    return fallback;
  });
  return (acceptLanguage) => (acceptLanguage ? pick(acceptLanguage) : fallback);
}

/** The format that `Accept` ranks higher, by quality and then by naming it outright; undefined for a tie. */
export function preferredFormat(request: HttpRequest): 'html' | 'json' | undefined {
  const { accept } = request.headers;
  return accept === undefined || accept === '*/*' ? undefined : (formatFor(accept) ?? undefined);
}

const formatFor = remembering((accept) => {
  // Negotiator breaks ties by position, so only a real preference survives reversing both lists.
  const forwards = bestFormat(accept, OFFERS);
  const backwards = bestFormat(accept.split(',').reverse().join(','), OFFERS.toReversed());
  return forwards === backwards ? forwards : null;
});

function bestFormat(accept: string, offers: string[]): 'html' | 'json' | null {
  const type = new Negotiator({ headers: { accept } }).mediaType(offers);
  if (type === undefined) return null;
  return type === HTML ? 'html' : 'json';
}

function closest<Offer extends { locale: string; likely: Intl.Locale }>(
  tag: string,
  offers: Offer[],
): Offer | undefined {
  let wanted: Intl.Locale;
  try {
    wanted = new Intl.Locale(tag.replaceAll('_', '-'));
  } catch {
    return undefined;
  }
  const { language, script, region } = wanted.maximize();
  const sameLanguage = offers.filter(({ likely }) => likely.language === language);
  const sameScript = sameLanguage.filter(({ likely }) => likely.script === script);
  return (
    sameLanguage.find(({ locale }) => locale.toLowerCase() === tag.toLowerCase()) ??
    // A bare language names no region, so the application's order decides.
    (wanted.region ? sameScript.find(({ likely }) => likely.region === region) : undefined) ??
    sameScript.find(({ locale }) => locale === language) ??
    sameScript[0] ??
    sameLanguage[0]
  );
}

/** Clients repeat a few header values, so each is parsed once. */
function remembering<T extends string | null>(compute: (header: string) => T): (header: string) => T {
  const results = new Map<string, T>();
  return (header) => {
    if (header.length > MAX_HEADER_LENGTH) {
      return compute(header.slice(0, header.lastIndexOf(',', MAX_HEADER_LENGTH) + 1));
    }
    let result = results.get(header);
    if (result === undefined) {
      if (results.size === MAX_REMEMBERED) results.clear();
      result = compute(header);
      results.set(header, result);
    }
    return result;
  };
}
