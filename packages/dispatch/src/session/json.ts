import { SetupError } from '../setup-error.js';

/** Like `JSON.stringify`, but refuses whatever `JSON.parse` would not give back. */
export function toJson(key: string, value: unknown): string {
  const misfit = findNonJson(value, new Set());
  if (!misfit) return JSON.stringify(value);
  throw new SetupError(
    'STRIPES_INVALID_SESSION_VALUE',
    `The session value ${JSON.stringify(key + misfit.path)} is ${misfit.kind}, which JSON cannot carry. ` +
      'Store strings, finite numbers, booleans, null, arrays and plain objects.',
  );
}

function findNonJson(value: unknown, parents: Set<object>): { path: string; kind: string } | undefined {
  const misfit = (kind: string) => ({ path: '', kind });
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : misfit(String(value));
  if (typeof value !== 'object') return misfit(value === undefined ? 'undefined' : `a ${typeof value}`);
  if (parents.has(value)) return misfit('a circular reference');
  if (!isPlain(value)) return misfit(`an instance of ${value.constructor?.name || 'a class'}`);
  if (Object.getOwnPropertySymbols(value).some((symbol) => Object.prototype.propertyIsEnumerable.call(value, symbol))) {
    return misfit('an object with a symbol for a key');
  }

  const isArray = Array.isArray(value);
  const members = Object.entries(value);
  if (isArray && (members.length !== value.length || members.some(([name], index) => name !== String(index)))) {
    return misfit('an array with holes or named properties');
  }
  parents.add(value);
  for (const [name, member] of members) {
    // JSON leaves out an undefined property, which then still reads as undefined.
    const found = member === undefined && !isArray ? undefined : findNonJson(member, parents);
    if (found) return { path: (isArray ? `[${name}]` : `.${name}`) + found.path, kind: found.kind };
  }
  parents.delete(value);
  return undefined;
}

/** Prototypes are not compared by identity, because test runners and `node:vm` have their own Object and Array. */
function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (Array.isArray(value)) return Array.isArray(prototype);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf'));
}
