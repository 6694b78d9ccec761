import type { Readable } from 'node:stream';
import type { Dicer } from '@fastify/busboy';
import { SetupError } from '../../setup-error.js';
import { HttpError } from '../http-error.js';

/** By lower-case name. Each character of a value stands for one byte. */
export type PartHeaders = Partial<Record<string, string[]>>;

/** Each call is awaited before more of the body is read. */
export interface PartReader {
  startPart(headers: PartHeaders): Promise<void>;
  write(bytes: Buffer): Promise<void>;
  endPart(): Promise<void>;
  /** Told how many bytes of the body have been dealt with. */
  progress(bytes: number): void;
}

interface Part {
  readonly stream: Readable;
  headers?: PartHeaders;
  started?: true;
}

/** Limits are checked between slices, however large the chunks that the host hands over. */
const SLICE_BYTES = 64 * 1024;

/** An app with uploads also calls this at start-up, to find a broken bundle before a visitor does. */
export function loadSplitter(): Promise<{ Dicer: typeof Dicer }> {
  return import('@fastify/busboy').catch((cause: unknown) => {
    throw new SetupError(
      'STRIPES_BROKEN_BUNDLE',
      'The parser of uploads could not be loaded. An ESM bundle needs a banner that defines `require` with createRequire.',
      { cause },
    );
  });
}

/**
 * Splits a multipart body with busboy's own splitter. The layer that busboy puts on top is not used,
 * since it skips malformed parts and turns invalid bytes into replacement characters, both silently.
 */
export async function splitParts(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  boundary: string,
  reader: PartReader,
): Promise<void> {
  const { Dicer } = await loadSplitter();
  // The parts are emptied after each slice. With a buffer larger than a slice, the splitter never pauses.
  const options = { boundary, partHwm: 2 * SLICE_BYTES };
  const dicer = new Dicer(options);
  const isWhole = new Promise<boolean>((resolve) => {
    dicer.on('finish', () => resolve(true)).on('error', () => resolve(false));
  });
  let parts: Part[] = [];
  dicer.on('part', (stream) => {
    const part: Part = { stream };
    parts.push(part);
    // The splitter reports the same error itself.
    stream.on('header', (headers) => (part.headers = headers)).on('error', () => {});
  });

  let total = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
      const slice = chunk.subarray(start, start + SLICE_BYTES);
      dicer.write(slice);
      const last = parts.at(-1);
      for (const part of parts) await (part === last ? deliver(part, reader) : deliverRest(part, reader));
      parts = parts.slice(-1);
      reader.progress((total += slice.length));
    }
  }
  dicer.end();
  if (total > 0 && !(await isWhole)) {
    throw new HttpError(400, 'The multipart body lacks its closing boundary. Check the boundary and CRLF line ends.');
  }
  for (const part of parts) await deliverRest(part, reader);
}

async function deliver(part: Part, reader: PartReader): Promise<void> {
  if (!part.headers) return;
  if (!part.started) await reader.startPart(part.headers);
  part.started = true;
  // One read may give one chunk or all that is buffered, depending on the runtime.
  for (let bytes; (bytes = part.stream.read() as Buffer | null);) await reader.write(bytes);
}

async function deliverRest(part: Part, reader: PartReader): Promise<void> {
  if (!part.headers) throw new HttpError(400, 'A part of the multipart body has no empty line after its headers.');
  await deliver(part, reader);
  await reader.endPart();
}
