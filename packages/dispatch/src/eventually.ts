/** A value now, or a promise of it. A request stays synchronous until one of these is a promise. */
export type Eventually<T> = T | PromiseLike<T>;

export function isThenable<T>(value: Eventually<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function';
}

/** Calls `next` with the value: at once, unless it has to be awaited. */
export function after<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** Visits the items one after another, and stops at the first that gives a result. */
export function firstResult<T, R>(
  items: readonly T[],
  visit: (item: T) => Eventually<R | undefined>,
  from = 0,
): Eventually<R | undefined> {
  for (let index = from; index < items.length; index++) {
    const result = visit(items[index]!);
    if (isThenable(result)) return result.then((value) => value ?? firstResult(items, visit, index + 1));
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Visits every item, waiting for each before the next. */
export function inSequence<T>(items: readonly T[], visit: (item: T) => unknown): Eventually<void> {
  return firstResult<T, never>(items, (item) => after(visit(item), () => undefined));
}
