import { CodedError } from './coded-error.js';
import { encodeLiteral } from './encode.js';
import { decodePath, isPlain, normalizePath, withoutTrailingSlashes } from './path.js';
import { parsePattern } from './pattern.js';
import { RouteSearch } from './route-search.js';
import { type Route, type Step, addFixedForm, addForms } from './route-tree.js';
import { Trie } from './trie.js';
import type { UrlMatch } from './url-match.js';
import { UrlTemplate } from './url-template.js';

/** Finds the pattern that a path belongs to, at a cost that does not depend on how many there are. */
export class UrlMatcher<T = unknown> {
  readonly #routesByShape = new Map<string, Route<T>>();
  readonly #literalPaths = new Map<string, UrlMatch<T>>();
  /** Saves hashing a path that no literal one is as long as. */
  readonly #isLiteralLength: boolean[] = [];
  readonly #tree = new Trie<Step<T>>();
  readonly #search = new RouteSearch<T>();

  /**
   * The plain form of a path: dot segments resolved, and encoded letters and digits decoded. It matches as the path
   * does, and a path that it changes is safe to redirect to.
   */
  static normalize(path: string): string {
    return normalizePath(path);
  }

  /** Adds a pattern. One without parameters also takes any of `events` as one more segment. */
  add(pattern: string | UrlTemplate, target: T, options: { events?: Iterable<string> } = {}): this {
    const template = typeof pattern === 'object' ? pattern : new UrlTemplate(pattern);
    const parsed = parsePattern(template.pattern);
    const closing = withoutTrailingSlashes(parsed.closing);
    const route = { target, template, shape: JSON.stringify([...parsed.literals, closing]) };
    const twin = this.#routesByShape.get(route.shape);
    if (twin) {
      throw new CodedError(
        'STRIPES_DUPLICATE_BINDING',
        `${describe(twin)} and ${describe(route)} match the same paths. Change one of the patterns.`,
      );
    }
    this.#routesByShape.set(route.shape, route);

    if (parsed.parameters.length > 0) {
      addForms(this.#tree, route, parsed);
      return this;
    }
    const path = encodeLiteral(parsed.closing);
    this.#literalPaths.set(path, addFixedForm(this.#tree, route, closing));
    this.#isLiteralLength[path.length] = true;
    for (const event of options.events ?? []) {
      if (event !== '' && !event.includes('/')) addFixedForm(this.#tree, route, `${closing}/${event}`, event);
    }
    return this;
  }

  /**
   * Matches a path that is still encoded and has no query.
   * @throws An error with `status` 400 if its percent-encoding is broken.
   */
  match(path: string): UrlMatch<T> | undefined {
    const literal = this.#isLiteralLength[path.length] === true ? this.#literalPaths.get(path) : undefined;
    if (literal !== undefined) return literal;
    if (isPlain(path)) return this.#search.run(this.#tree, withoutTrailingSlashes(path), undefined);
    const { text, escaped } = decodePath(path);
    return this.#search.run(this.#tree, text, escaped);
  }
}

function describe({ template, target }: Route<unknown>): string {
  const name = typeof target === 'string' ? target : (target as { name?: unknown } | undefined)?.name;
  return `"${template.pattern}"${name && typeof name === 'string' ? ` of ${name}` : ''}`;
}
