/** A cache whose keys may come from requests. It starts again when it is full, so no flood of keys spoils it for good. */
export class BoundedCache<Value> {
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly maxEntries: number,
    private readonly maxKeyLength: number,
  ) {}

  get(key: string): Value | undefined {
    return this.values.get(key);
  }

  set(key: string, value: Value): Value {
    if (key.length > this.maxKeyLength) return value;
    if (this.values.size >= this.maxEntries) this.values.clear();
    this.values.set(copyOf(key), value);
    return value;
  }
}

/** A text in one piece. A slice of a request's body would keep all of that alive, and a sum is walked on each use. */
export function copyOf(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
