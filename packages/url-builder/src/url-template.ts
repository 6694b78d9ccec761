import { parsePattern } from './pattern.js';

// The symbol must exist before any decorated class loads.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

export const BINDING = Symbol.for('stripes.urlBinding');

/** A checked URL pattern, such as `/articles/{id}/{$event}`, to build URLs from and to match them with. */
export class UrlTemplate {
  /** The pattern as it was written. */
  readonly pattern: string;
  /** A name for the route, if one was given. */
  readonly name: string | undefined;
  /** The parameters in order. The event's is named `$event`. */
  readonly parameters: readonly { readonly name: string; readonly defaultValue: string | undefined }[];

  constructor(pattern: string, options: { name?: string } = {}) {
    this.parameters = parsePattern(pattern).parameters;
    this.pattern = pattern;
    this.name = options.name;
  }

  /** The template of a class's own `@UrlBinding`. A subclass does not inherit it. */
  static of(type: abstract new (...args: never[]) => unknown): UrlTemplate | undefined {
    const metadata = Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata] : undefined;
    return metadata && Object.hasOwn(metadata, BINDING) ? (metadata[BINDING] as UrlTemplate) : undefined;
  }
}
