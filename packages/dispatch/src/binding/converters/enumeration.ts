import { Invalid, writeAny, type Codec } from './codec.js';

const INVALID = new Invalid('converter.enum.notAnEnumeratedValue');

// Upper case comes first so that ß and ss, or σ and ς, meet.
const foldCase = (text: string): string => text.trim().toUpperCase().toLowerCase();

/**
 * A codec that gives back one of `values`, ignoring letter case. Values that differ only in case, such as `mb` and
 * `MB`, must be spelt exactly.
 */
export function enumeration(values: readonly (string | number)[]): Codec {
  const exact = new Map(values.map((value) => [String(value), value]));
  const folded = new Map<string, string | number | Invalid>();
  for (const [spelling, value] of exact) {
    const key = foldCase(spelling);
    folded.set(key, folded.has(key) ? INVALID : value);
  }
  return {
    read: (text) => exact.get(text) ?? exact.get(text.trim()) ?? folded.get(foldCase(text)) ?? INVALID,
    write: writeAny,
  };
}
