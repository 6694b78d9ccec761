import { BoundedCache } from '../bounded-cache.js';
import { toJson } from './json.js';
import type { SessionState } from './state.js';

/** One visitor's data. Changes are saved before the response leaves. */
export interface Session {
  /** Gives a copy of the value: after changing an object or array, `set` it again. */
  get<T = unknown>(key: string): T | undefined;
  /** Stores plain JSON data; a Date, Map or other class is an error. `undefined` deletes the key. */
  set(key: string, value: unknown): void;
  /** Removes one key. */
  delete(key: string): void;
  /** Keeps the values under a new id. Call it at log-in, so that an id known beforehand is worthless. */
  regenerate(): void;
  /** Ends the session, as at log-out. A later `set` starts a new one. */
  destroy(): void;
}

export class VisitorSession implements Session {
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  get<T = unknown>(key: string): T | undefined {
    const json = this.#state.entries.get(entryName(key));
    return json === undefined ? undefined : (JSON.parse(json) as T);
  }

  set(key: string, value: unknown): void {
    this.#state.write(entryName(key), value === undefined ? undefined : toJson(key, value));
  }

  delete(key: string): void {
    this.#state.write(entryName(key), undefined);
  }

  regenerate(): void {
    this.#state.regenerate();
  }

  destroy(): void {
    this.#state.destroy();
  }
}

const names = new BoundedCache<string>(256, 100);

/** The prefix keeps keys apart from flash entries. The escapes carry a NUL or half a surrogate pair through any store. */
function entryName(key: string): string {
  return names.get(key) ?? names.set(String(key), `value:${JSON.stringify(String(key)).slice(1, -1)}`);
}
