import { FLUSH } from './encoding.js';
import { lengthMismatch } from './errors.js';
import type { ByteRange } from './ranges.js';
import type { Sized } from './source.js';

/** The bytes of the ranges, read by position. No chunk spans two ranges. */
export async function* sliceRanges(content: Sized, ranges: ByteRange[], reuse: boolean): AsyncGenerator<Uint8Array> {
  for (const { start, end } of ranges) yield* content.slice(start, end, reuse);
}

/** The bytes of the ranges, picked in one pass from chunks that should add up to `length`. No chunk spans two ranges. */
export async function* pickRanges(
  chunks: AsyncIterable<Uint8Array>,
  ranges: ByteRange[],
  length: number,
): AsyncGenerator<Uint8Array> {
  const stop = ranges.at(-1)!.end;
  let position = 0;
  let last: Uint8Array | undefined;
  for await (const chunk of chunks) {
    if (chunk === FLUSH && length > 0) yield chunk;
    const offset = position;
    position += chunk.length;
    if (position > length) throw lengthMismatch(length, 'more');
    for (const { start, end } of ranges) {
      if (chunk.length === 0 || end <= offset || start >= position) continue;
      const piece = chunk.subarray(Math.max(start - offset, 0), end - offset);
      // The last chunk waits for the source to end. With all of Content-Length, a client could not be told of a failure.
      if (end === length && position === length) last = piece;
      else yield piece;
    }
    if (position >= stop && stop < length) return;
  }
  if (position < length) throw lengthMismatch(length, position);
  if (last) yield last;
}
