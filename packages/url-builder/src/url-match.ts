import type { UrlTemplate } from './url-template.js';

/** What `UrlMatcher.match` found. */
export class UrlMatch<T> {
  constructor(
    /** What was added with the pattern. */
    readonly target: T,
    /** The pattern that matched. */
    readonly template: UrlTemplate,
    /** Decoded values, by position in `template.parameters`: undefined when missing or empty, and no defaults. */
    readonly values: readonly (string | undefined)[],
    /** The event that one more segment named, after a pattern without parameters. */
    readonly trailingEvent: string | undefined,
  ) {}

  /** The values by name, with defaults, in a new object. A name that the pattern repeats has its first value. */
  get params(): Record<string, string | undefined> {
    const params = new Map<string, string>();
    this.template.parameters.forEach(({ name, defaultValue }, index) => {
      const value = this.values[index] ?? defaultValue;
      if (value !== undefined && !params.has(name)) params.set(name, value);
    });
    return Object.fromEntries(params);
  }
}
