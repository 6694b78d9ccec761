export interface Queued<T> {
  bytes: number;
  older?: T | undefined;
  newer?: T | undefined;
}

/**
 * Items in order of last use, with their totals. A Map keeps order too, but finding its first key slows down as
 * deleted ones pile up in front.
 */
export class UsageQueue<T extends Queued<T>> {
  oldest: T | undefined;
  count = 0;
  bytes = 0;
  #newest: T | undefined;

  push(item: T): void {
    item.older = this.#newest;
    item.newer = undefined;
    if (this.#newest) this.#newest.newer = item;
    else this.oldest = item;
    this.#newest = item;
    this.count++;
    this.bytes += item.bytes;
  }

  remove(item: T): void {
    if (item.older) item.older.newer = item.newer;
    else this.oldest = item.newer;
    if (item.newer) item.newer.older = item.older;
    else this.#newest = item.older;
    // An unreachable item in V8's old space would otherwise keep the young ones after it alive.
    item.older = item.newer = undefined;
    this.count--;
    this.bytes -= item.bytes;
  }
}
