import { createHash } from 'node:crypto';
import { SetupError } from '../setup-error.js';
import { attachOnceStore, MAX_ONCE_ENTRIES, ONCE_TTL_SECONDS, type OnceStore } from './once-store.js';
import { ENTRY_PREFIX, LOAD, SWAP, TOO_LATE, WRITE } from './redis-scripts.js';
import { DEFAULT_TTL_SECONDS, wholeNumber, type SessionStore } from './store.js';

/** The part of the `redis` package's client that the store uses. */
interface RedisClient {
  sendCommand(args: string[], options?: { abortSignal?: AbortSignal }): Promise<unknown>;
  on(event: 'error', listener: () => void): unknown;
  listeners(event: 'error'): unknown[];
}

type Send = (args: string[]) => Promise<unknown>;

/** A timeout is counted in this many steps, so synchronous work that holds up the event loop costs only one of them. */
const TIMEOUT_STEPS = 8;

/** The most that Node's timers accept in milliseconds, and far more than a session needs in seconds. */
const MAX_INT32 = 2 ** 31 - 1;

/** The client holds a sent command until it is answered, so a frozen Redis would otherwise fill our memory. */
const MAX_OVERDUE_CALLS = 1000;

/** An 'error' event with no listener ends the process. The client reconnects, and each failed call is a logged 503. */
function surviveError(): void {}

/**
 * Sessions in Redis, for several processes. It takes a client from `createClient`; Redis Cluster is not supported,
 * because regenerating renames a key across hash slots.
 *
 * @example
 * const client = createClient({ url: process.env.REDIS_URL });
 * const sessionStore = new RedisSessionStore(client);
 * await client.connect();
 */
export class RedisSessionStore implements SessionStore {
  readonly shared = true;
  readonly #client: RedisClient;
  readonly #prefix: string;
  readonly #ttlSeconds: string;
  readonly #timeoutMs: number;
  #overdueCalls = 0;

  constructor(
    client: RedisClient,
    options: {
      /** Starts every key; give each application its own. Default `'stripes:session:'`. */
      prefix?: string;
      /** How long an unused session lasts. Default 1,800. */
      ttlSeconds?: number;
      /** How long one read or write may take before the request gets a 503. Default 800. */
      timeoutMs?: number;
    } = {},
  ) {
    if (typeof client?.sendCommand !== 'function' || 'masters' in client || 'getMasterNode' in client) {
      throw new SetupError(
        'STRIPES_INVALID_OPTION',
        'RedisSessionStore needs a client for one Redis server. Pass the result of createClient() from the redis package.',
      );
    }
    this.#client = client;
    this.#prefix = options.prefix ?? 'stripes:session:';
    this.#ttlSeconds = String(wholeNumber('ttlSeconds', options.ttlSeconds ?? DEFAULT_TTL_SECONDS, MAX_INT32));
    this.#timeoutMs = wholeNumber('timeoutMs', options.timeoutMs ?? 800, MAX_INT32);
    if (options.prefix === undefined && (client as { options?: { keyPrefix?: unknown } }).options?.keyPrefix) {
      process.emitWarning(
        "RedisSessionStore does not use its client's keyPrefix, so apps on this Redis share their sessions. Give each store its own `prefix`.",
        { code: 'STRIPES_REDIS_KEY_PREFIX' },
      );
    }
    if (!client.listeners('error').includes(surviveError)) client.on('error', surviveError);
    attachOnceStore(this, this.#onceStore());
  }

  async load(id: string): Promise<ReadonlyMap<string, string> | undefined> {
    const reply = await this.#inTime((send) => send(['EVAL', LOAD, '1', this.#key(id), this.#ttlSeconds]));
    const fields = (reply as unknown[]).map(String);
    if (fields.length === 0) return undefined;
    const entries = new Map<string, string>();
    for (let index = 0; index < fields.length; index += 2) {
      const field = fields[index]!;
      if (field.startsWith(ENTRY_PREFIX)) entries.set(field.slice(ENTRY_PREFIX.length), fields[index + 1]!);
    }
    return entries;
  }

  async create(id: string, entries: ReadonlyMap<string, string>): Promise<void> {
    await this.#write('create', [id], entries);
  }

  update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean> {
    return this.#write('update', newId === undefined ? [id] : [id, newId], changes);
  }

  async destroy(id: string): Promise<void> {
    await this.#write('destroy', [id], new Map());
  }

  /** Whoever reads Redis or a backup of it learns no id that would work as a cookie. */
  #key(id: string): string {
    return this.#prefix + createHash('sha256').update(id).digest('hex');
  }

  #write(
    operation: 'create' | 'update' | 'destroy',
    ids: string[],
    changes: ReadonlyMap<string, string | undefined>,
  ): Promise<boolean> {
    const keys = ids.map((id) => this.#key(id));
    const pairs = [...changes].flatMap(([name, text]) => [ENTRY_PREFIX + name, text === undefined ? '' : `=${text}`]);
    return this.#runWrite(WRITE, keys, [operation, this.#ttlSeconds, ...pairs]);
  }

  #onceStore(): OnceStore {
    const index = `${this.#prefix}once`;
    return {
      read: async (key) => (await this.#inTime((send) => send(['GET', `${index}:${key}`])))?.toString(),
      swap: (key, expected = '', next = '', isPinned) =>
        this.#runWrite(
          SWAP,
          [`${index}:${key}`, index],
          [expected, next, isPinned ? 'pinned' : '', String(ONCE_TTL_SECONDS), String(MAX_ONCE_ENTRIES)],
        ),
    };
  }

  #runWrite(script: string, keys: string[], args: string[]): Promise<boolean> {
    return this.#inTime(async (send, remainingMs) => {
      for (;;) {
        // A command that has left cannot be recalled, and a frozen Redis would run it on waking, long after the 503.
        // So it carries a deadline, on Redis's own clock because ours may differ.
        const [seconds, microseconds] = (await send(['TIME'])) as unknown[];
        if (remainingMs() <= 0) throw this.#timedOut();
        const deadlineMs = Number(seconds) * 1000 + Number(microseconds) / 1000 + remainingMs();
        const result = Number(
          await send(['EVAL', script, String(keys.length), ...keys, String(Math.floor(deadlineMs)), ...args]),
        );
        // Nothing was written. If the delay was this process's own, there is time for another try.
        if (result !== TOO_LATE) return result === 1;
      }
    });
  }

  /** `remainingMs` tells how long it is, at the least, until the call is given up. */
  #inTime<T>(call: (send: Send, remainingMs: () => number) => Promise<T>): Promise<T> {
    if (this.#overdueCalls >= MAX_OVERDUE_CALLS) return Promise.reject(this.#timedOut());
    return new Promise((resolve, reject) => {
      const controller = new AbortController();
      const abortSignal = controller.signal;
      const stepMs = this.#timeoutMs / TIMEOUT_STEPS;
      let stepsLeft = TIMEOUT_STEPS;
      const timer = setInterval(() => {
        if (--stepsLeft > 0) return;
        clearInterval(timer);
        this.#overdueCalls++;
        reject(this.#timedOut());
        // Takes the command out of the queue where the client keeps it while reconnecting.
        controller.abort();
      }, Math.ceil(stepMs));
      call(
        (args) => this.#client.sendCommand(args, { abortSignal }),
        () => (stepsLeft - 1) * stepMs,
      )
        .finally(() => {
          clearInterval(timer);
          if (abortSignal.aborted) this.#overdueCalls--;
        })
        .then(resolve, reject);
    });
  }

  #timedOut(): Error {
    return new SetupError(
      'STRIPES_REDIS_TIMEOUT',
      `Redis did not answer within ${this.#timeoutMs} ms. Check that it is running and reachable, or raise timeoutMs.`,
    );
  }
}
