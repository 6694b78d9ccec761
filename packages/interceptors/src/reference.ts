import { codedError } from './coded-error.js';
import type { InterceptorReference } from './interceptor.js';
import type { Params } from './parameters.js';

export interface Reference {
  readonly name: string;
  readonly params: Params;
}

export function requireList<Item>(references: readonly Item[], where: string): readonly Item[] {
  if (Array.isArray(references)) return references;
  throw codedError('STRIPES_INVALID_INTERCEPTOR_REFERENCE', `${where} is not a list. Put the references in an array.`);
}

export function parseReference(reference: InterceptorReference, where: string): Reference {
  if (typeof reference === 'string') return { name: reference, params: new Map() };
  const { ref, params = {}, ...rest } = reference ?? {};
  const [stray] = Object.keys(rest);
  if (typeof ref !== 'string' || typeof params !== 'object' || !params || Array.isArray(params) || stray) {
    throw codedError(
      'STRIPES_INVALID_INTERCEPTOR_REFERENCE',
      `${where} holds ${stray ? `a reference with the key "${stray}"` : 'something that is not a reference'}. ` +
        'Write a registered name, or { ref: name, params: { … } }.',
    );
  }
  return { name: ref, params: new Map(Object.entries(params)) };
}

/** A stack's members, each with the overrides that are addressed to it laid over its own parameters. */
export function overrideMembers(members: readonly Reference[], overrides: Params, where: string): Reference[] {
  const copies = members.map(({ name, params }) => ({ name, params: new Map(params) }));
  for (const [path, value] of overrides) {
    const addressed = copies.filter(({ name }) => path.startsWith(`${name}.`));
    if (addressed.length === 0) {
      const prefixes = [...new Set(members.map(({ name }) => `"${name}."`))].join(' or ');
      throw codedError(
        'STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER',
        `the parameter "${path}" names no member of ${where}. ` +
          (prefixes ? `Start its path with ${prefixes}.` : 'The stack is empty, so remove the parameter.'),
      );
    }
    for (const { name, params } of addressed) params.set(path.slice(name.length + 1), value);
  }
  return copies;
}
