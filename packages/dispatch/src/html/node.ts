import type { ActionBeanContext } from '../beans/context.js';
import type { Resolution } from '../beans/resolution.js';

/** Marks what the renderer may trust. Parsed JSON cannot hold a symbol, so a user's data cannot pass for markup. */
export const NODE: unique symbol = Symbol.for('stripes.html');

/** HTML that is written as it is. `raw()` makes it. */
export interface RawHtml {
  readonly [NODE]: 'raw';
  readonly html: string;
}

/** What a JSX expression gives. As a resolution, it sends itself as a page. */
export interface PageElement extends Resolution {
  readonly [NODE]: 'element';
}

/** Anything that can stand inside an element. Booleans, null and undefined show nothing. */
export type Child = PageElement | RawHtml | string | number | bigint | boolean | null | undefined | Iterable<Child>;

/** A function of its props and the request. It may be asynchronous. */
export type Component<Props = Record<never, never>> = (
  props: Props,
  context: ActionBeanContext,
) => Child | Promise<Child>;

export type Props = Readonly<Record<string, unknown>>;

export interface ElementNode extends PageElement {
  readonly type: string | Component<Props>;
  readonly props: Props;
}

export function isElement(value: unknown): value is ElementNode {
  return (value as PageElement | undefined)?.[NODE] === 'element';
}

export function isRaw(value: unknown): value is RawHtml {
  return (value as RawHtml | undefined)?.[NODE] === 'raw';
}

/** Text does not count. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

// A class, since a literal with a symbol for a key is several times slower to make.
class Raw implements RawHtml {
  declare readonly [NODE]: 'raw';

  static {
    Object.defineProperty(this.prototype, NODE, { value: 'raw' });
  }

  constructor(readonly html: string) {}
}

/** Writes HTML without escaping it, as a child or as an attribute's value. Never give it text from a user. */
export function raw(html: string): RawHtml {
  return new Raw(String(html));
}
