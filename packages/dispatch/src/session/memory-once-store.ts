import { ONCE_TTL_SECONDS, type OnceStore } from './once-store.js';
import { UsageQueue, type Queued } from './usage-queue.js';

interface Entry extends Queued<Entry> {
  readonly key: string;
  readonly text: string;
  readonly expiresAtMs: number;
  readonly queue: UsageQueue<Entry>;
}

const ENTRY_OVERHEAD_BYTES = 300;

export class MemoryOnceStore implements OnceStore {
  private readonly entries = new Map<string, Entry>();
  private readonly pinned = new UsageQueue<Entry>();
  private readonly others = new UsageQueue<Entry>();

  constructor(
    private readonly maxEntries: number,
    private readonly maxBytes: number,
  ) {}

  async read(key: string): Promise<string | undefined> {
    return this.find(key)?.text;
  }

  async swap(key: string, expected: string | undefined, text: string | undefined, isPinned: boolean): Promise<boolean> {
    const { entries, pinned, others } = this;
    const previous = this.find(key);
    if (previous?.text !== expected) return false;
    if (previous) this.remove(previous);
    if (text === undefined) return true;
    const bytes = ENTRY_OVERHEAD_BYTES + text.length;
    while (entries.size >= this.maxEntries || pinned.bytes + others.bytes + bytes > this.maxBytes) {
      if (others.oldest) this.remove(others.oldest);
      // The outcome of a handler that has run must not be lost.
      else if (previous) break;
      else throw new Error('The store is full of @Once handlers that are still running.');
    }
    const entry = {
      key,
      text,
      bytes,
      expiresAtMs: Date.now() + ONCE_TTL_SECONDS * 1000,
      queue: isPinned ? pinned : others,
    };
    entries.set(key, entry);
    entry.queue.push(entry);
    return true;
  }

  private find(key: string): Entry | undefined {
    const now = Date.now();
    for (const queue of [this.pinned, this.others]) {
      while (queue.oldest && queue.oldest.expiresAtMs <= now) this.remove(queue.oldest);
    }
    return this.entries.get(key);
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.key);
    entry.queue.remove(entry);
  }
}
