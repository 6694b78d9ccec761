import { inspect, types } from 'node:util';
import { codedError } from './errors.js';

/** A chunk without bytes that asks for the headers to be sent now. */
export const FLUSH: Uint8Array = new Uint8Array(0);

interface Encoder {
  write(text: string): Uint8Array;
  end(): Uint8Array | undefined;
}

const UTF_8: Encoder = { write: (text) => Buffer.from(text), end: () => undefined };

export function asBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return types.isAnyArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

export async function encodeText(text: string, charset: string): Promise<Uint8Array> {
  const encoder = await createEncoder(charset);
  const bytes = encoder.write(text);
  const rest = encoder.end();
  return rest ? Buffer.concat([bytes, rest]) : bytes;
}

/** Encodes the chunks that are text, and passes on those that are bytes. */
export async function* encodeChunks(chunks: AsyncIterable<unknown>, charset: string): AsyncGenerator<Uint8Array> {
  let encoder: Encoder | undefined;
  // A chunk may end between the two halves of a surrogate pair.
  let half = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') {
      encoder ??= await createEncoder(charset);
      const text = half + chunk;
      half = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield encoder.write(half ? text.slice(0, -1) : text);
      continue;
    }
    const bytes = asBytes(chunk);
    if (!bytes) {
      throw codedError(
        'STRIPES_INVALID_CHUNK',
        `the source gave a chunk of type ${chunk === null ? 'null' : typeof chunk}. Give strings or bytes.`,
      );
    }
    if (half) yield encoder!.write(half);
    half = '';
    yield bytes;
  }
  if (half) yield encoder!.write(half);
  const rest = encoder?.end();
  if (rest) yield rest;
}

async function createEncoder(charset: string): Promise<Encoder> {
  if (/^utf-?8$/i.test(charset)) return UTF_8;
  const { default: iconv } = await import('iconv-lite');
  // iconv-lite also knows Node's names for bytes written as text, which are no character encodings.
  if (/^(base64|hex|binary)$/i.test(charset) || !iconv.encodingExists(charset)) {
    throw codedError(
      'STRIPES_UNKNOWN_ENCODING',
      `${inspect(charset)} is not a known character encoding. Use one that iconv-lite lists, or send bytes.`,
    );
  }
  const encoder = iconv.getEncoder(charset);
  if (/^(utf|ucs)/i.test(charset)) return encoder;

  // iconv-lite writes '?' for what it cannot encode, and has no strict mode.
  const loses = (text: string) => iconv.decode(iconv.encode(text.replaceAll('?', ''), charset), charset).includes('?');
  return {
    write(text) {
      if (!loses(text)) return encoder.write(text);
      const lost = [...new Set(text)].find(loses) ?? text;
      const codePoint = lost.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
      throw codedError(
        'STRIPES_UNENCODABLE_TEXT',
        `${charset} cannot hold the character U+${codePoint}. Use UTF-8, or replace the character first.`,
      );
    },
    end: () => encoder.end(),
  };
}
