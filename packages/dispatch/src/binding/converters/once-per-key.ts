/** Remembers each result for good, so the keys must be few, as the configured locales and time zones are. */
export function oncePerKey<T extends object | string>(make: (key: string) => T): (key: string) => T {
  const made = new Map<string, T>();
  return (key) => {
    let value = made.get(key);
    if (value === undefined) made.set(key, (value = make(key)));
    return value;
  };
}
