import { SetupError } from '../setup-error.js';
import { MemoryOnceStore } from './memory-once-store.js';
import { attachOnceStore } from './once-store.js';
import { applyChange, DEFAULT_TTL_SECONDS, wholeNumber, type SessionStore } from './store.js';
import { UsageQueue, type Queued } from './usage-queue.js';

interface Stored extends Queued<Stored> {
  id: string;
  /** Replaced, never changed, so `load` can hand it out. */
  entries: ReadonlyMap<string, string>;
  expiresAtMs: number;
  queue: UsageQueue<Stored>;
}

// What V8 spends beyond the text itself, rounded up.
const SESSION_OVERHEAD_BYTES = 400;
const ENTRY_OVERHEAD_BYTES = 130;

/** If returning visitors could fill the store, each new session would evict the previous new one, and nobody could log in. */
const ESTABLISHED_SHARE = 0.9;

/**
 * The default store: sessions in this process, lost when it ends. When it is full, sessions whose visitor never came
 * back are dropped first, so a flood of new visitors does not log people out.
 */
export class MemorySessionStore implements SessionStore {
  readonly #ttlMs: number;
  readonly #maxSessions: number;
  readonly #maxBytes: number;
  readonly #sessions = new Map<string, Stored>();
  readonly #newcomers = new UsageQueue<Stored>();
  readonly #established = new UsageQueue<Stored>();

  constructor(
    options: {
      /** How long an unused session lasts. Default 1,800. */
      ttlSeconds?: number;
      /** Default 100,000. */
      maxSessions?: number;
      /** The estimated memory of all sessions together. Default 64 MiB. */
      maxBytes?: number;
    } = {},
  ) {
    this.#ttlMs = wholeNumber('ttlSeconds', options.ttlSeconds ?? DEFAULT_TTL_SECONDS) * 1000;
    this.#maxSessions = wholeNumber('maxSessions', options.maxSessions ?? 100_000);
    this.#maxBytes = wholeNumber('maxBytes', options.maxBytes ?? 64 * 1024 * 1024);
    attachOnceStore(this, new MemoryOnceStore(this.#maxSessions, this.#maxBytes));
  }

  async load(id: string): Promise<ReadonlyMap<string, string> | undefined> {
    const stored = this.#find(id);
    if (!stored) return undefined;
    stored.queue.remove(stored);
    if (stored.entries.size > 0) stored.queue = this.#established;
    stored.expiresAtMs = Date.now() + this.#ttlMs;
    stored.queue.push(stored);
    return stored.entries;
  }

  async create(id: string, entries: ReadonlyMap<string, string>): Promise<void> {
    this.#put(id, new Map(entries), this.#find(id));
  }

  async update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean> {
    const stored = this.#find(id);
    if (!stored) return false;
    const entries = new Map(stored.entries);
    for (const [name, text] of changes) applyChange(entries, name, text);
    // Not `id`: that is a slice of the Cookie header, and would keep all of it in memory.
    this.#put(newId ?? stored.id, entries, stored);
    return true;
  }

  async destroy(id: string): Promise<void> {
    const stored = this.#find(id);
    if (stored) this.#remove(stored);
  }

  /** Every call also clears out what has expired, so no timer is needed. */
  #find(id: string): Stored | undefined {
    const now = Date.now();
    this.#expire(this.#newcomers, now);
    this.#expire(this.#established, now);
    return this.#sessions.get(id);
  }

  #expire(queue: UsageQueue<Stored>, now: number): void {
    while (queue.oldest && queue.oldest.expiresAtMs <= now) this.#remove(queue.oldest);
  }

  #put(id: string, entries: ReadonlyMap<string, string>, previous: Stored | undefined): void {
    let bytes = SESSION_OVERHEAD_BYTES;
    for (const [name, text] of entries) bytes += ENTRY_OVERHEAD_BYTES + 2 * (name.length + text.length);
    if (bytes > this.#maxBytes) {
      throw new SetupError(
        'STRIPES_SESSION_TOO_LARGE',
        `One session needs ${bytes} bytes, and the store's maxBytes is ${this.#maxBytes}. Store less, or raise maxBytes.`,
      );
    }
    const hasRoom =
      previous && this.#newcomers.bytes + this.#established.bytes + bytes - previous.bytes <= this.#maxBytes;
    if (hasRoom && previous.id === id && entries.size > 0) {
      // In place, since a Map from which a key is deleted and added on every request keeps rebuilding its table.
      previous.queue.remove(previous);
      previous.entries = entries;
      previous.bytes = bytes;
      previous.expiresAtMs = Date.now() + this.#ttlMs;
      return previous.queue.push(previous);
    }
    if (previous) this.#remove(previous);
    while (
      this.#sessions.size >= this.#maxSessions ||
      this.#newcomers.bytes + this.#established.bytes + bytes > this.#maxBytes
    ) {
      this.#remove(this.#nextToEvict());
    }
    // An empty session, as is left once a flash message has been shown, is evicted as early as a new one.
    const queue = previous && entries.size > 0 ? previous.queue : this.#newcomers;
    const expiresAtMs = Date.now() + this.#ttlMs;
    const stored: Stored = { id, entries, bytes, expiresAtMs, queue, older: undefined, newer: undefined };
    this.#sessions.set(id, stored);
    queue.push(stored);
  }

  #nextToEvict(): Stored {
    const { count, bytes, oldest } = this.#established;
    const crowding = count > this.#maxSessions * ESTABLISHED_SHARE || bytes > this.#maxBytes * ESTABLISHED_SHARE;
    return (crowding ? oldest : (this.#newcomers.oldest ?? oldest))!;
  }

  #remove(stored: Stored): void {
    this.#sessions.delete(stored.id);
    stored.queue.remove(stored);
  }
}
