import type { Readable } from 'node:stream';
import { asBytes } from './encoding.js';
import { codedError, invalidArgument } from './errors.js';
import { openIterable, openNodeStream, openWebStream } from './sequence.js';

/** What a `StreamingResolution` can send. Node streams are async iterables. */
export type StreamingSource =
  | string
  | ArrayBufferLike
  | ArrayBufferView
  | Blob
  | ReadableStream<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>;

/** Bytes that can be read from any position. */
export interface Sized {
  length: number;
  /** Reads from `start` up to, not including, `end`. With `reuse`, a chunk is valid only until the next is asked for. */
  slice(start: number, end: number, reuse: boolean): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

/** A source, opened for one response. */
export type Content = ({ text: string } | Sized | { chunks: AsyncIterable<unknown> }) & {
  validators?: Record<string, string>;
  close?(): Promise<unknown>;
};

/** Gives `'missing'` where the answer is 404. */
export type Opener = () => Content | Promise<Content | 'missing'>;

export function sizedBytes(bytes: Uint8Array): Sized {
  return { length: bytes.length, slice: (start, end) => [bytes.subarray(start, end)] };
}

export function openerFor(source: StreamingSource): Opener {
  if (typeof source === 'string') return () => ({ text: source });
  const bytes = asBytes(source);
  if (bytes) return () => sizedBytes(bytes);
  if (has<Blob>(source, 'slice', 'stream')) {
    return () => ({ length: source.size, slice: (start, end) => source.slice(start, end).stream() });
  }
  if (has<ReadableStream<unknown>>(source, 'getReader')) {
    return once(
      () => openWebStream(source),
      () => source.locked,
    );
  }
  if (has<Readable>(source, 'pipe', 'destroy', Symbol.asyncIterator)) {
    // A stream can fail before it is read, which ends the process unless someone listens.
    let failure: unknown;
    source.on('error', (error) => (failure ??= error));
    return once(
      () => {
        if (failure) throw failure;
        return openNodeStream(source);
      },
      () => source.readableEnded,
    );
  }
  if (has<AsyncIterable<unknown>>(source, Symbol.asyncIterator) || has<Iterable<unknown>>(source, Symbol.iterator)) {
    const open = () => openIterable(source);
    return has(source, 'next') ? once(open) : open;
  }
  throw invalidArgument('The source', source, 'a string, bytes, a Blob, a stream or an iterable (await a promise)');
}

// By shape, because streams and blobs also come from libraries and other realms.
function has<T>(value: unknown, ...methods: PropertyKey[]): value is T {
  return methods.every((method) => typeof (value as Record<PropertyKey, unknown>)[method] === 'function');
}

// A stream that has been read already gives no bytes, and the client would save an empty file.
function once(open: () => Content, isSpent?: () => boolean): Opener {
  let used = false;
  return () => {
    if (used || isSpent?.()) {
      throw codedError(
        'STRIPES_SOURCE_USED',
        'the stream or iterator has been read already. Make a new one, and a new resolution, for each request.',
      );
    }
    used = true;
    return open();
  };
}
