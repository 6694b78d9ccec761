import { randomBytes } from 'node:crypto';
import type { RequestCookies } from '../http/cookies.js';
import { HttpError } from '../http/http-error.js';
import { SetupError } from '../setup-error.js';
import { applyChange, type SessionStore } from './store.js';

const ID_BYTES = 24;
const ID = /^[\w-]{32}$/;

const NO_ENTRIES: ReadonlyMap<string, string> = new Map();

/** Loads the visitor's session, and gives it to `use`. Without a session cookie, the store is not asked. */
export async function loadState<Result>(
  store: SessionStore,
  cookies: RequestCookies,
  cookie: string,
  use: (state: SessionState) => Result,
): Promise<Result> {
  const id = cookies.get(cookie);
  let entries: ReadonlyMap<string, string> | undefined;
  try {
    if (id !== undefined && ID.test(id)) entries = await store.load(id);
  } catch (cause) {
    throw unavailable(cause);
  }
  // An unknown id is not reused, which prevents session fixation. Nor is its cookie deleted: an overlapping
  // request may just have replaced it.
  return use(new SessionState(store, cookies, cookie, entries && id, entries ?? NO_ENTRIES));
}

/** One request's view of a session, and what the store and the cookie have yet to learn of it. */
export class SessionState {
  readonly #store: SessionStore;
  readonly #cookies: RequestCookies;
  /** The cookie's name. */
  readonly #cookie: string;
  /** The store's own Map, until this request changes something. */
  readonly #loaded: ReadonlyMap<string, string>;
  #copy: Map<string, string> | undefined;
  /** The id that the visitor will hold. Without one, the next write issues one. */
  #id: string | undefined;
  /** The id that the store knows. It differs from `#id` until a new or regenerated session is committed. */
  #storedId: string | undefined;
  #idsToDestroy: Set<string> | undefined;
  #changes: Map<string, string | undefined> | undefined;
  /** What each changed entry held before, to put back if the commit fails. */
  #originals: Map<string, string | undefined> | undefined;
  #changed = false;
  #saving: Promise<void> | undefined;

  constructor(
    store: SessionStore,
    cookies: RequestCookies,
    cookie: string,
    id: string | undefined,
    entries: ReadonlyMap<string, string>,
  ) {
    this.#store = store;
    this.#cookies = cookies;
    this.#cookie = cookie;
    this.#id = this.#storedId = id;
    this.#loaded = entries;
  }

  get entries(): ReadonlyMap<string, string> {
    return this.#copy ?? this.#loaded;
  }

  get #entries(): Map<string, string> {
    return (this.#copy ??= new Map(this.#loaded));
  }

  get id(): string | undefined {
    return this.#id;
  }

  get changed(): boolean {
    return this.#changed;
  }

  write(name: string, text: string | undefined): void {
    if (this.entries.get(name) === text) return;
    if (this.#id === undefined) this.regenerate();
    if (!this.#originals?.has(name)) (this.#originals ??= new Map()).set(name, this.#entries.get(name));
    applyChange(this.#entries, name, text);
    (this.#changes ??= new Map()).set(name, text);
    this.#changed = true;
  }

  regenerate(): void {
    if (this.#cookies.sent) {
      throw new SetupError(
        'STRIPES_HEADERS_SENT',
        'A session cannot be started or regenerated, because the response has started and its cookie would be lost. ' +
          'Call set or regenerate before the first write.',
      );
    }
    const id = randomBytes(ID_BYTES).toString('base64url');
    this.#cookies.set(this.#cookie, id);
    this.#id = id;
    this.#changed = true;
  }

  destroy(): void {
    if (this.#storedId === undefined) {
      if (this.#id !== undefined) this.#cookies.takeBack(this.#cookie);
    } else {
      (this.#idsToDestroy ??= new Set()).add(this.#storedId);
      this.#changed = true;
    }
    if (this.#idsToDestroy?.size && !this.#cookies.sent) this.#cookies.delete(this.#cookie);
    this.#id = this.#storedId = undefined;
    this.#entries.clear();
    this.#changes = this.#originals = undefined;
  }

  commit(): Promise<void> {
    if (!this.#changed) return this.#saving ?? Promise.resolve();
    this.#changed = false;
    // One at a time, or an update could overtake the create that it depends on.
    const save = () => this.#save();
    const saving = (this.#saving?.then(save, save) ?? save()).finally(() => {
      if (this.#saving === saving) this.#saving = undefined;
    });
    this.#saving = saving;
    return saving;
  }

  async #save(): Promise<void> {
    const from = this.#storedId;
    const to = this.#id;
    const changes = this.#changes;
    const originals = this.#originals;
    const entries = from === undefined ? new Map(this.#entries) : undefined;
    this.#changes = this.#originals = undefined;
    // Set ahead of the store's answer, so that what the handler does meanwhile builds on this write.
    if (to !== undefined) this.#storedId = to;

    try {
      for (const id of [...(this.#idsToDestroy ?? [])]) {
        await this.#store.destroy(id);
        this.#idsToDestroy!.delete(id);
      }
      if (to === undefined) return;
      if (from === undefined) {
        if (entries?.size) await this.#store.create(to, entries);
        else this.#abandon(from, to);
      } else if (from !== to || changes) {
        const exists = await this.#store.update(from, changes ?? NO_ENTRIES, from === to ? undefined : to);
        // Another request ended the session or moved it. Ours must not overwrite the cookie that it sent.
        if (!exists && this.#id === to) this.#cookies.takeBack(this.#cookie);
      }
    } catch (cause) {
      if (this.#storedId === to) {
        for (const [name, text] of originals ?? [])
          if (!(this.#changes as typeof changes)?.has(name)) applyChange(this.#entries, name, text);
      }
      if (to !== undefined && from !== to) this.#abandon(from, to);
      else if (this.#id === undefined) this.#cookies.takeBack(this.#cookie);
      throw unavailable(cause);
    }
  }

  /** The store has nothing under `to`. A later write in this request tries again, and never under the old id. */
  #abandon(from: string | undefined, to: string): void {
    if (this.#storedId === to) this.#storedId = from;
    else if (from !== undefined) (this.#idsToDestroy ??= new Set()).add(from);
    if (this.#id !== to || this.#cookies.sent || this.#changes) return;
    this.#id = undefined;
    this.#cookies.takeBack(this.#cookie);
    // An earlier commit of this request may have issued `from`, and the visitor does not have it yet.
    if (from !== undefined && this.#cookies.get(this.#cookie) !== from) this.#cookies.set(this.#cookie, from);
  }
}

export function unavailable(cause: unknown): HttpError {
  return new HttpError(503, 'The session is unavailable. Try again shortly.', { cause });
}
