import type { Location } from '../binding/field.js';
import { plainSpelling } from '../binding/property-name.js';
import { isMalformed, quote } from '../http/form-text.js';
import { HttpError } from '../http/http-error.js';

/** Names and values in turn: `[name, value, name, value, …]`. */
export type Pairs = readonly string[];

export const NO_PAIRS: Pairs = [];

/** One value that a request gives for a name. */
export interface Parameter {
  /** The canonical spelling, so `lines.0.qty` is `lines[0].qty`. */
  readonly name: string;
  /** Undefined for a name that the bean does not declare. */
  readonly location: Location | undefined;
  readonly text: string;
  /** Whether a person typed it in their locale's notation. Otherwise it is in machine form. */
  readonly typed: boolean;
  /** The locale of the page that it was sent from. Without a seal, the request's own is used. */
  readonly locale: string | undefined;
}

export function toParameter(
  spelling: string,
  location: Location | undefined,
  text: string,
  typed = false,
  locale?: string,
): Parameter {
  if (isMalformed(text)) {
    if (location) throw new HttpError(400, `The parameter ${quote(spelling)} has invalid percent-encoding.`);
    text = text.slice(1);
  }
  return { name: location?.name ?? plainSpelling(spelling), location, text, typed, locale };
}

export function lastValue(pairs: Pairs, name: string): string | undefined {
  for (let index = pairs.length - 2; index >= 0; index -= 2) if (pairs[index] === name) return pairs[index + 1];
  return undefined;
}

/** Adds an item to the list under a key. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}
