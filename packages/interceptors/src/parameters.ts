import { codedError } from './coded-error.js';

export type Params = ReadonlyMap<string, unknown>;

const HOOKS = ['intercept', 'init', 'destroy'];
// Plain data can hold a cycle. Past this depth two values count as different, which only costs an instance.
const MAX_COMPARED_DEPTH = 32;

/** Sets the public fields and setters that `params` names, and refuses any other name. */
export function applyParameters(interceptor: object, params: Params, subject: string): void {
  const known = parameterNames(interceptor);
  for (const [name, value] of params) {
    if (!known.has(name)) {
      throw codedError(
        'STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER',
        `${subject} has no parameter "${name}". Declare it as a public field, or use one of: ${[...known].join(', ')}.`,
      );
    }
    (interceptor as Record<string, unknown>)[name] = value;
  }
}

function parameterNames(interceptor: object): Set<string> {
  const names = Object.keys(interceptor).filter((name) => !HOOKS.includes(name));
  for (let owner = interceptor; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (set) names.push(name);
  }
  return new Set([...names, 'includeMethods', 'excludeMethods']);
}

/** Whether an instance made with `given` has the fields that `wanted` would give it. */
export function haveSameEffect(given: Params, wanted: Params, defaults: Params): boolean {
  const isDefault = (name: string, value: unknown): boolean =>
    defaults.has(name) && Object.is(defaults.get(name), value);
  for (const [name, value] of wanted) {
    if (!(given.has(name) ? isSameValue(given.get(name), value, 0) : isDefault(name, value))) return false;
  }
  for (const [name, value] of given) if (!wanted.has(name) && !isDefault(name, value)) return false;
  return true;
}

// isDeepStrictEqual ignores #private fields, and would call two different database clients equal.
function isSameValue(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof RegExp && b instanceof RegExp) return String(a) === String(b);
  if (!isPlainData(a) || !isPlainData(b) || depth > MAX_COMPARED_DEPTH) return false;
  const keys = Reflect.ownKeys(a);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSameValue(a[key], b[key], depth + 1))
  );
}

function isPlainData(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return [Array.prototype, Object.prototype, null].includes(Object.getPrototypeOf(value));
}
