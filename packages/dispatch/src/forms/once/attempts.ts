import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ONCE_TTL_SECONDS, type OnceStore } from '../../session/once-store.js';

/** One run of a handler. It is still running while it has no outcome. */
interface Attempt {
  readonly startedAtMs: number;
  readonly outcome?: string;
}

/** A token's attempts, by the fingerprint of their values. Stored as `[1, attempts]`, where 1 is the format's version. */
type ByFingerprint = Record<string, Attempt>;

const MAX_WAIT_MS = 30_000;

/** The attempts to run a handler for one token, in a store that other processes may share. */
export class Attempts {
  private readonly key: string;

  constructor(
    private readonly store: OnceStore,
    tokenId: string,
    private readonly fingerprint: string,
  ) {
    // The id is also the key of the fingerprint, so whoever reads the store must not learn it.
    this.key = createHash('sha256').update(tokenId).digest('base64url');
  }

  /** Takes the right to run the handler, or else waits for the request that has it. */
  async begin(hasLeft: () => boolean): Promise<'first' | 'unknown' | { outcome: string }> {
    const ownDeadlineMs = Date.now() + MAX_WAIT_MS;
    for (let pauseMs = 0; ;) {
      const { text, attempts } = await this.read();
      const attempt = attempts[this.fingerprint];
      const now = Date.now();
      if (attempt?.outcome !== undefined) return { outcome: attempt.outcome };
      if (attempt) {
        if (now >= Math.min(attempt.startedAtMs + MAX_WAIT_MS, ownDeadlineMs) || hasLeft()) return 'unknown';
        await sleep((pauseMs = Math.min(pauseMs + 10, 200)));
        continue;
      }
      // What this request waited for may have succeeded, and been replaced by newer values since.
      if (pauseMs > 0 && text !== undefined) return 'unknown';
      const running = Object.entries(attempts).filter(
        ([, { outcome, startedAtMs }]) => outcome === undefined && startedAtMs > now - ONCE_TTL_SECONDS * 1000,
      );
      if (await this.write(text, { ...Object.fromEntries(running), [this.fingerprint]: { startedAtMs: now } }))
        return 'first';
    }
  }

  /** Without an outcome the attempt is forgotten, so that the same values may be sent again. */
  async end(outcome: string | undefined): Promise<void> {
    for (;;) {
      const { text, attempts } = await this.read();
      if (outcome === undefined) delete attempts[this.fingerprint];
      else attempts[this.fingerprint] = { startedAtMs: attempts[this.fingerprint]?.startedAtMs ?? Date.now(), outcome };
      if (await this.write(text, attempts)) return;
    }
  }

  private async read(): Promise<{ text: string | undefined; attempts: ByFingerprint }> {
    const text = await this.store.read(this.key);
    const [version, attempts] = text === undefined ? [1, {}] : (JSON.parse(text) as [number, ByFingerprint]);
    if (version !== 1) throw new Error(`An @Once entry has version ${version}, which this release cannot read.`);
    return { text, attempts };
  }

  private write(expected: string | undefined, attempts: ByFingerprint): Promise<boolean> {
    const all = Object.values(attempts);
    const text = all.length > 0 ? JSON.stringify([1, attempts]) : undefined;
    return this.store.swap(
      this.key,
      expected,
      text,
      all.some(({ outcome }) => outcome === undefined),
    );
  }
}
