import { createHash, randomBytes } from 'node:crypto';

/** A kept file. All of this is in its name, so one listing tells any process what the folder holds, also after a crash. */
export interface Entry {
  readonly id: string;
  readonly expiresAtMs: number;
  readonly size: number;
  readonly holder: string;
}

/** The 1 is the format's version. A file of any other name is not ours, and is never removed. */
const NAME = /^kept1-(\d+)-(\d+)-([\da-f]{16})-[\da-f]{24}$/;

/** So that tiny files cannot use up the file system's inodes. */
const MIN_COUNTED_BYTES = 64 * 1024;

export function newEntry(visitor: string, size: number, expiresAtMs: number): Entry {
  const holder = createHash('sha256').update(visitor).digest('hex').slice(0, 16);
  return { id: `kept1-${expiresAtMs}-${size}-${holder}-${randomBytes(12).toString('hex')}`, expiresAtMs, size, holder };
}

export function readEntry(id: string): Entry | undefined {
  const [, expiry, size, holder] = NAME.exec(id) ?? [];
  return holder ? { id, expiresAtMs: Number(expiry), size: Number(size), holder } : undefined;
}

/**
 * The files that must go to make room for `added`, which is among `entries`: first its holder's own oldest, and then the
 * oldest of whoever holds most. Undefined if that would take one that is `inUse`.
 */
export function toEvict(
  entries: readonly Entry[],
  added: Entry,
  inUse: ReadonlySet<string>,
  { maxBytes, maxHolderBytes }: { maxBytes: number; maxHolderBytes: number },
): Entry[] | undefined {
  const weight = ({ size }: Entry): number => Math.max(size, MIN_COUNTED_BYTES);
  const holders = new Map<string, { bytes: number; newestFirst: Entry[] }>();
  let total = 0;
  for (const entry of entries.toSorted((a, b) => b.expiresAtMs - a.expiresAtMs)) {
    const held = holders.get(entry.holder) ?? { bytes: 0, newestFirst: [] };
    holders.set(entry.holder, held);
    held.bytes += weight(entry);
    total += weight(entry);
    if (entry.id !== added.id && !inUse.has(entry.id)) held.newestFirst.push(entry);
  }

  const own = holders.get(added.holder)!;
  const others = [...holders.values()].filter((held) => held !== own);
  const evicted: Entry[] = [];
  for (;;) {
    const isOverOwn = own.bytes > Math.max(maxHolderBytes, MIN_COUNTED_BYTES);
    if (!isOverOwn && total <= maxBytes) return evicted;
    const largest = isOverOwn ? own : others.reduce((most, held) => (held.bytes >= most.bytes ? held : most), own);
    const entry = largest.newestFirst.pop();
    if (!entry) return undefined;
    largest.bytes -= weight(entry);
    total -= weight(entry);
    evicted.push(entry);
  }
}
