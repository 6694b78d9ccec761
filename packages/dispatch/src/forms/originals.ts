import type { Original } from './seal.js';

/** The texts that bind: an original wherever its control has sent what it was drawn with. */
export function restoreOriginal({ match, sent, texts }: Original, received: readonly string[]): readonly string[] {
  if (match === 'whole') return isSameList(sent, received) ? texts : received;
  if (match === 'set') {
    const [drawn, chosen, held] = [new Set(sent), new Set(received), new Set(texts)];
    return [
      ...texts.filter((text) => chosen.has(text) || !drawn.has(text)),
      ...received.filter((text) => !held.has(text) && !drawn.has(text)),
    ];
  }
  let next = 0;
  const items = texts.flatMap((text, index) => {
    // Null is a disabled input, and undefined an item for which the page had no input.
    if (sent[index] == null) return text;
    const given = received[next++];
    return given === sent[index] ? text : (given ?? []);
  });
  return [...items, ...received.slice(next)];
}

export function isSameList(one: readonly unknown[], other: readonly unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}
