import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Content } from './source.js';

type Step = { done?: boolean | undefined; value?: unknown };

// The iterator has no `return`, so that leaving a loop early does not close the source a second time.
function sequence(next: () => Step | Promise<Step>, close: (failed: boolean) => unknown): Content {
  let failed = false;
  let closed = false;
  const iterator = {
    async next() {
      if (closed) throw new Error('The source is closed.');
      try {
        return (await next()) as IteratorResult<unknown>;
      } catch (error) {
        failed = true;
        throw error;
      }
    },
  };
  return {
    chunks: { [Symbol.asyncIterator]: () => iterator },
    async close() {
      closed = true;
      await close(failed);
    },
  };
}

export function openIterable(source: Iterable<unknown> | AsyncIterable<unknown>): Content {
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return sequence(
    () => iterator.next(),
    () => iterator.return?.(),
  );
}

export function openWebStream(source: ReadableStream<unknown>): Content {
  const reader = source.getReader();
  return sequence(
    () => reader.read(),
    (failed) => failed || reader.cancel(),
  );
}

export function openNodeStream(source: Readable): Content {
  const iterator = source[Symbol.asyncIterator]();
  return sequence(
    () =>
      iterator.next().catch((error: unknown) => {
        // After the last byte only closing can fail, and `close` reports that.
        if (source.readableEnded) return { done: true };
        throw error;
      }),
    async (failed) => {
      source.destroy();
      await finished(source, { writable: false }).catch((error: NodeJS.ErrnoException) => {
        const causedByDestroy = ['ERR_STREAM_PREMATURE_CLOSE', 'ABORT_ERR', 'ECONNRESET'].includes(error.code ?? '');
        if (!failed && !causedByDestroy) throw error;
      });
    },
  );
}
