import { CodedError } from './coded-error.js';
import { encodeAnchor, encodeForQuery, escapeCharacter } from './encode.js';
import { type FormatterTable, type UrlFormatter, findFormatter, machineForm } from './format.js';
import type { MethodName, ParameterName } from './member-names.js';
import { type PathLayout, type Slot, layoutOf } from './path-layout.js';
import { EVENT } from './pattern.js';
import { UrlTemplate } from './url-template.js';

/** The options of `new UrlBuilder()`. */
export interface UrlBuilderOptions {
  /** A language tag, handed to the formatters. */
  locale?: string;
  /** Writes `&` as `&amp;`, for HTML that nothing else will escape. */
  isForPage?: boolean;
  /** Pairs of a class and its formatter, such as `[[Date, (date: Date) => date.toDateString()]]`, or a Map. */
  formatters?: Iterable<readonly [type: { readonly prototype: unknown }, formatter: UrlFormatter]>;
  /** The event that fills `{$event}` when none is set. It never goes in the query. */
  defaultEvent?: string;
}

type ParameterRecord<T> = unknown extends T ? object : { readonly [Name in ParameterName<T>]?: unknown };

interface Parameter {
  readonly name: string;
  readonly value: unknown;
  inPath: boolean;
}

/**
 * Builds a URL from a string, a template or a class marked `@UrlBinding`.
 *
 * @example
 * new UrlBuilder(ArticleAction).addParameter('id', 7).setAnchor('top').toString(); // '/articles/7#top'
 */
export class UrlBuilder<T = unknown> {
  readonly #base: string | PathLayout;
  readonly #locale: string | undefined;
  readonly #isForPage: boolean;
  readonly #formatters: FormatterTable | undefined;
  readonly #defaultEvent: string | undefined;
  readonly #parameters: Parameter[] = [];
  #separator: string;
  #event: string | null | undefined;
  #eventInPath = false;
  #anchor = '';
  #encodedAnchor = '';

  constructor(target: string | UrlTemplate | (abstract new (...args: never[]) => T), options: UrlBuilderOptions = {}) {
    const { locale, isForPage = false, formatters, defaultEvent } = options;
    this.#locale = locale;
    this.#isForPage = isForPage;
    this.#separator = isForPage ? '&amp;' : '&';
    this.#formatters = formatters && new Map(Array.from(formatters, ([type, format]) => [type.prototype, format]));
    this.#defaultEvent = defaultEvent;
    if (typeof target === 'string') {
      const hash = target.indexOf('#');
      this.#base = hash < 0 ? target : target.slice(0, hash);
      if (hash >= 0) this.#anchor = this.#encodedAnchor = target.slice(hash + 1);
    } else {
      this.#base = layoutOf(templateOf(target));
    }
  }

  /** Adds values under a name. Iterables are flattened; null, undefined and an empty iterable give `name=`. */
  addParameter(name: ParameterName<T>, ...values: unknown[]): this {
    if (values.length === 0) this.#add(name, undefined);
    for (const value of values) this.#add(name, value);
    return this;
  }

  /** Adds each entry of a record, a Map or `URLSearchParams`. */
  addParameters(parameters: ParameterRecord<T> | Iterable<readonly [ParameterName<T>, unknown]>): this {
    const entries = isIterable(parameters) ? parameters : Object.entries(parameters);
    for (const [name, value] of entries as Iterable<[ParameterName<T>, unknown]>) this.addParameter(name, value);
    return this;
  }

  /** The event that was set, if any. */
  getEvent(): string | undefined {
    return this.#event || undefined;
  }

  /** Sets the event. Null also drops the default event; undefined brings it back. */
  setEvent(event: MethodName<T> | null | undefined): this {
    this.#event = event;
    return this;
  }

  /** The anchor, without its `#`. */
  getAnchor(): string | undefined {
    return this.#anchor || undefined;
  }

  /** Sets the anchor from plain text, with or without a leading `#`. Null or `''` removes it. */
  setAnchor(anchor: string | null | undefined): this {
    this.#anchor = anchor?.replace(/^#/, '') ?? '';
    const encoded = encodeAnchor(this.#anchor);
    // In a page, a quote could end the attribute, and the text `&amp;` would pass for an ampersand already escaped.
    this.#encodedAnchor = this.#isForPage ? encoded.replace(/'|(?<=&amp);/g, escapeCharacter) : encoded;
    return this;
  }

  /** The text between the query's parameters. */
  getParameterSeparator(): string {
    return this.#separator;
  }

  /** Sets the text between the query's parameters. */
  setParameterSeparator(separator: string): this {
    this.#separator = separator;
    return this;
  }

  /** The URL, built afresh on each call. */
  toString(): string {
    const url = this.build();
    if (this.#encodedAnchor === '') return url;
    return `${url}#${this.#separator === '&amp;' ? escapeAmpersands(this.#encodedAnchor) : this.#encodedAnchor}`;
  }

  /** The URL without its anchor. */
  protected build(): string {
    const separator = this.#separator;
    const base = this.getBaseURL();
    let url = separator === '&amp;' ? escapeAmpersands(base) : base;
    let joint = jointAfter(url, separator);
    if (this.#event && !this.#eventInPath) {
      url += `${joint}${encodeForQuery(this.formatEvent(this.#event))}=`;
      joint = separator;
    }
    for (const { name, value, inPath } of this.#parameters) {
      if (inPath) continue;
      url += `${joint}${encodeForQuery(name)}=${value == null ? '' : encodeForQuery(this.#write(name, value))}`;
      joint = separator;
    }
    return url;
  }

  /** The target with its path filled in. The values that this uses are left out of the query. */
  protected getBaseURL(): string {
    const base = this.#base;
    if (typeof base === 'string') return base;
    this.#eventInPath = false;
    for (const parameter of this.#parameters) parameter.inPath = false;
    let path = '';
    for (const slot of base.slots) {
      const text = slot.name === EVENT ? this.#takeEvent(slot) : this.#takeValue(slot);
      if (text === undefined) break;
      path += slot.prefix + text;
    }
    return path === '' ? base.bare : path + base.closing;
  }

  /** Writes a value that is not null: by its formatter, else in machine form. Undefined if it has no text. */
  protected format(value: unknown): string | undefined {
    const formatter = this.getFormatter(value);
    return formatter ? formatter(value, this.#locale) : machineForm(value);
  }

  /** The formatter for a value's class or its nearest ancestor. */
  protected getFormatter(value: unknown): UrlFormatter<unknown> | undefined {
    return this.#formatters && findFormatter(this.#formatters, value);
  }

  /** How one parameter is written: `format` goes before the builder's own, and `seal` gets any text that is not empty. */
  protected getValidationMetadata(
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    name: string,
  ): { format?(value: unknown): string | undefined; seal?(text: string): string } | undefined {
    return undefined;
  }

  /** The spelling of an event in the URL. */
  protected formatEvent(event: string): string {
    return event;
  }

  #add(name: string, value: unknown, ancestors?: readonly unknown[]): void {
    if (!isIterable(value) || this.getFormatter(value)) {
      this.#parameters.push({ name, value, inPath: false });
      return;
    }
    if (ancestors?.includes(value)) {
      throw new CodedError(
        'STRIPES_INVALID_VALUE',
        `a list in the parameter "${name}" holds itself. Remove the cycle.`,
      );
    }
    const count = this.#parameters.length;
    const lineage = ancestors ? [...ancestors, value] : [value];
    for (const item of value) this.#add(name, item, lineage);
    if (this.#parameters.length === count) this.#add(name, undefined);
  }

  #write(name: string, value: unknown): string {
    const metadata = this.getValidationMetadata(name);
    const text = metadata?.format?.(value) ?? this.format(value);
    if (typeof text !== 'string') {
      throw new CodedError(
        'STRIPES_INVALID_VALUE',
        `a value of the parameter "${name}" has no text form. Pass text, a number or a valid Date, or add a formatter that returns text.`,
      );
    }
    return text !== '' && metadata?.seal ? metadata.seal(text) : text;
  }

  #takeValue({ name, defaultValue, encode }: Slot): string | undefined {
    const parameter = this.#parameters.find((candidate) => candidate.name === name && !candidate.inPath);
    let text: string | undefined;
    if (parameter?.value != null) {
      text = encode(this.#write(name, parameter.value));
    } else if (defaultValue !== undefined) {
      // The server cannot tell a default in the path from a given value, so a default must be encrypted too.
      text = encode(this.getValidationMetadata(name)?.seal?.(defaultValue) ?? defaultValue);
    }
    if (parameter) parameter.inPath = text !== undefined;
    return text;
  }

  #takeEvent({ defaultValue, encode }: Slot): string | undefined {
    if (this.#event === undefined && defaultValue !== undefined) return encode(defaultValue);
    const event = this.#event === undefined ? this.#defaultEvent : this.#event;
    const text = event ? encode(this.formatEvent(event)) : undefined;
    this.#eventInPath = text !== undefined;
    return text;
  }
}

function templateOf(target: UrlTemplate | (abstract new (...args: never[]) => unknown)): UrlTemplate {
  const template = typeof target === 'function' ? UrlTemplate.of(target) : target;
  // No instanceof: the template may come from another copy of this package.
  if (typeof template?.pattern === 'string') return template;
  throw typeof target === 'function'
    ? new CodedError('STRIPES_MISSING_BINDING', `${target.name} has no URL pattern of its own. Mark it @UrlBinding.`)
    : new CodedError(
        'STRIPES_INVALID_TARGET',
        `a URL cannot be built from ${Object.prototype.toString.call(target)}. Pass a string, a UrlTemplate or a class.`,
      );
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

function escapeAmpersands(text: string): string {
  return text.replace(/&(?!amp;)/g, '&amp;');
}

function jointAfter(url: string, separator: string): string {
  const question = url.indexOf('?');
  if (question < 0) return '?';
  return question === url.length - 1 || url.endsWith(separator) ? '' : separator;
}
