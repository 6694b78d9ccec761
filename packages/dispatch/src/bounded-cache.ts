/** Once a full cache has turned away this many times its size, it starts again. */
const REFUSALS_PER_ENTRY = 64;

/**
 * A cache whose keys may come from requests. Starting again lets it recover from a flood of keys. Doing so seldom keeps
 * a form with more names than fit from refilling it on every request.
 */
export class BoundedCache<Value> {
  private readonly values = new Map<string, Value>();
  private refusals = 0;

  constructor(
    private readonly maxEntries: number,
    private readonly maxKeyLength: number,
  ) {}

  get(key: string): Value | undefined {
    return this.values.get(key);
  }

  /** Whether `set` would keep a value under this key. Ask first if that value takes work to make. */
  admit(key: string): boolean {
    if (key.length > this.maxKeyLength) return false;
    if (this.values.size < this.maxEntries || this.values.has(key)) return true;
    if (++this.refusals < REFUSALS_PER_ENTRY * this.maxEntries) return false;
    this.refusals = 0;
    this.values.clear();
    return true;
  }

  set(key: string, value: Value): Value {
    if (this.admit(key)) this.values.set(copyOf(key), value);
    return value;
  }
}

/** A text in one piece. A slice of a request's body would keep all of that alive, and a sum is walked on each use. */
export function copyOf(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
