import { createLocalePicker } from '../http/negotiation.js';
import { SetupError } from '../setup-error.js';
import type { MessageBundles } from './default-messages.js';
import { Translator } from './translator.js';

/** How numbers and dates are written. */
export interface Notation {
  readonly locale: string;
  readonly timeZone: string;
  /** Decides text that is valid both ways (`1.125` in German), and the form in which values are written. */
  readonly prefer: 'locale' | 'machine';
}

/** All that depends on one locale. */
export interface Language {
  readonly locale: string;
  readonly translator: Translator;
  /** For text that a person types or reads. */
  readonly typed: Notation;
  /** For paths, queries, JSON and hidden fields. */
  readonly machine: Notation;
}

/** The locales of an app. The first is the default. */
export class Languages {
  readonly all: readonly Language[];
  readonly first: Language;
  private readonly pick: (acceptLanguage: string | undefined) => string;

  constructor(locales: readonly string[], messages: MessageBundles, timeZone: string) {
    checkOptions(locales, timeZone);
    this.all = locales.map((locale) => ({
      locale,
      translator: new Translator(messages, locale, locales[0]!),
      typed: { locale, timeZone, prefer: 'locale' },
      machine: { locale, timeZone, prefer: 'machine' },
    }));
    this.first = this.all[0]!;
    this.pick = createLocalePicker(locales);
  }

  /** The best match for an `Accept-Language` header or a single tag. */
  best(wanted: string | undefined): Language {
    if (this.all.length === 1) return this.first;
    const locale = this.pick(wanted);
    return this.all.find((language) => language.locale === locale) ?? this.first;
  }
}

function checkOptions(locales: readonly string[], timeZone: string): void {
  try {
    if (!Array.isArray(locales) || Intl.getCanonicalLocales(locales).length === 0) throw new RangeError('No locale.');
  } catch (cause) {
    const message = `locales is ${JSON.stringify(locales)}. Give a list of language tags, such as ['en-US', 'de-DE'].`;
    throw new SetupError('STRIPES_INVALID_OPTION', message, { cause });
  }
  try {
    // Intl's date data is several megabytes, so it is left unloaded when there is nothing to check.
    if (timeZone !== 'UTC') new Intl.DateTimeFormat('en', { timeZone });
  } catch (cause) {
    const message = `timeZone is "${timeZone}". Give an IANA name, such as 'Europe/Berlin'.`;
    throw new SetupError('STRIPES_INVALID_OPTION', message, { cause });
  }
}
