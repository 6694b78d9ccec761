import type { SessionStore } from './store.js';

/** The built-in stores have their `OnceStore` under this key, which is no part of the public `SessionStore`. */
const ONCE = Symbol.for('stripes.once');

export const ONCE_TTL_SECONDS = 3600;
export const MAX_ONCE_ENTRIES = 100_000;

/** Short texts that last an hour from their last change. When it is full, the oldest that are not pinned go. */
export interface OnceStore {
  read(key: string): Promise<string | undefined>;
  /** In one atomic step, replaces the text if it is still `expected`, and says whether it was. */
  swap(key: string, expected: string | undefined, next: string | undefined, isPinned: boolean): Promise<boolean>;
}

export function onceStoreOf(store: SessionStore): OnceStore | undefined {
  return (store as { [ONCE]?: OnceStore })[ONCE];
}

export function attachOnceStore(store: SessionStore, once: OnceStore): void {
  Object.defineProperty(store, ONCE, { value: once });
}
