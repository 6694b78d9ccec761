import { Invalid } from './codec.js';

const INVALID = new Invalid('converter.boolean.invalidBoolean');
const WORDS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

/** Reads one of the words for true or false, in any letter case. */
export function readBoolean(text: string): boolean | Invalid {
  return WORDS.get(text) ?? WORDS.get(text.trim().toLowerCase()) ?? INVALID;
}
