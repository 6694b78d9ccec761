import { IncomingMessage } from 'node:http';
import type { HttpRequest } from '../messages.js';

/** Smaller buffers may lie in Node's shared pool. */
const MIN_FREED_BYTES = 16 * 1024;

/**
 * Passes an upload's chunks on, and frees each when the next is asked for. Left to itself, V8 lets 32 MiB of spent
 * buffers gather before it collects any. Only Node's own parser is known to hand out chunks that nothing else holds.
 */
export async function* freeingChunks(request: HttpRequest, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // What is transferred to a closed port is freed at once.
  const { port1: bin } = new MessageChannel();
  bin.close();
  for await (const chunk of chunks) {
    const isOurs = request instanceof IncomingMessage && request.listenerCount('data') === 0;
    yield chunk;
    const isWhole = chunk.length >= MIN_FREED_BYTES && chunk.length === chunk.buffer.byteLength;
    if (isOurs && isWhole) bin.postMessage(undefined, [chunk.buffer as ArrayBuffer]);
  }
}
