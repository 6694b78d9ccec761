import { SetupError } from '../setup-error.js';

/**
 * Where sessions are kept: each is a map of text to text under a random id. A session expires after a time without
 * `load` or `update`, and until then it exists even with no entries. A method that throws makes the request a 503.
 */
export interface SessionStore {
  /** True if several processes use the store. They then need the same `keys`, which `createApp` checks. */
  readonly shared?: boolean;
  /** Gives the entries as they are now, or undefined if there is no such session. */
  load(id: string): Promise<ReadonlyMap<string, string> | undefined>;
  /** Stores a session under an id that has never been used. */
  create(id: string, entries: ReadonlyMap<string, string>): Promise<void>;
  /**
   * In one atomic step: writes the changed entries (undefined removes one), leaves the others, and moves the session
   * to `newId` if that is given. If the session no longer exists, it writes nothing and gives false.
   */
  update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean>;
  /** Removes the session, if it exists. */
  destroy(id: string): Promise<void>;
}

export const DEFAULT_TTL_SECONDS = 30 * 60;

export function applyChange(entries: Map<string, string>, name: string, text: string | undefined): void {
  if (text === undefined) entries.delete(name);
  else entries.set(name, text);
}

/** Reads a store's numeric option. */
export function wholeNumber(name: string, value: number, most: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new SetupError(
    'STRIPES_INVALID_OPTION',
    `The session store's ${name} is ${String(value)}. Give a whole number from 1 to ${most}.`,
  );
}
