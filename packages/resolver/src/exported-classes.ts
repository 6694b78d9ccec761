/** Any class, abstract or not, whose instances are `T`. */
export type AnyClass<T = unknown> = abstract new (...args: never[]) => T;

/** A module's classes, each once, in the order of their export names. */
export function exportedClasses(exports: unknown): AnyClass[] {
  const fallback = (exports as { default?: unknown } | null | undefined)?.default;
  // CommonJS arrives as the default export, and Node finds only some of its names by itself.
  const values = [exports, ...valuesOf(exports, true), ...(holdsExports(fallback) ? valuesOf(fallback, false) : [])];
  return [...new Set(values.filter(isClass))];
}

function holdsExports(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function valuesOf(holder: unknown, isModule: boolean): unknown[] {
  if (typeof holder !== 'object' || holder === null) return [];
  // Compiled modules export through getters. On any other object a getter is the user's code, and is left alone.
  const runGetters = isModule || Object.hasOwn(holder, '__esModule');
  return Object.keys(holder)
    .sort()
    .map((name) => (runGetters ? Reflect.get(holder, name) : Object.getOwnPropertyDescriptor(holder, name)?.value));
}

function isClass(value: unknown): value is AnyClass {
  if (typeof value !== 'function') return false;
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(value, 'prototype') ?? {};
  if (!prototype || !Object.hasOwn(prototype, 'constructor')) return false;
  // Compiled to ES5, a class differs from a plain function only by having a parent or methods.
  return !writable || Object.getPrototypeOf(prototype) !== Object.prototype || Reflect.ownKeys(prototype).length > 1;
}
