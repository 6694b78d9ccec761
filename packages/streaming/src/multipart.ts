import { randomBytes } from 'node:crypto';
import { type ByteRange, contentRange } from './ranges.js';

interface Multipart {
  contentType: string;
  length: number;
  chunks: AsyncIterable<Uint8Array>;
}

/** Frames the bytes of several ranges as `multipart/byteranges`. No chunk may span two ranges. */
export function multipart(
  chunks: AsyncIterable<Uint8Array>,
  ranges: ByteRange[],
  length: number,
  contentType: string | undefined,
): Multipart {
  // Random, so that no content can hold it.
  const boundary = randomBytes(16).toString('hex');
  const typeLine = contentType ? `Content-Type: ${contentType}\r\n` : '';
  const parts = ranges.map((range, index) => ({
    head: Buffer.from(
      `${index ? '\r\n' : ''}--${boundary}\r\n${typeLine}Content-Range: ${contentRange(range, length)}\r\n\r\n`,
    ),
    size: range.end - range.start,
  }));
  const tail = Buffer.from(`\r\n--${boundary}--\r\n`);

  async function* frame() {
    let next = 0;
    let left = 0;
    for await (const chunk of chunks) {
      if (left === 0 && chunk.length > 0) {
        const { head, size } = parts[next++]!;
        left = size;
        yield head;
      }
      left -= chunk.length;
      yield chunk;
    }
    yield tail;
  }

  return {
    contentType: `multipart/byteranges; boundary=${boundary}`,
    length: parts.reduce((sum, { head, size }) => sum + head.length + size, tail.length),
    chunks: frame(),
  };
}
