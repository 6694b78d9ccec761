import { TAG_BYTES } from './algorithm.js';
import { codedError } from './coded-error.js';

export interface Sealed {
  readonly nonce: Uint8Array;
  readonly ciphertext: Buffer;
  readonly tag: Buffer;
}

const VERSION = 1;
const VERSION_ALONE = Buffer.of(VERSION);

/** What the tag covers beside the ciphertext. UTF-16, because UTF-8 gives all lone surrogates the same bytes. */
export function associatedData(purpose: string | undefined): Buffer {
  if (purpose === undefined) return VERSION_ALONE;
  if (typeof purpose !== 'string') {
    throw codedError('STRIPES_INVALID_PURPOSE', 'the purpose is not text. Give a string, or leave it out.');
  }
  const data = Buffer.allocUnsafe(1 + purpose.length * 2);
  data[0] = VERSION;
  data.write(purpose, 1, 'utf16le');
  return data;
}

export function formatToken({ nonce, ciphertext, tag }: Sealed): string {
  return Buffer.concat([VERSION_ALONE, nonce, ciphertext, tag]).toString('base64url');
}

export function parseToken(token: string, nonceBytes: number): Sealed | undefined {
  const bytes = Buffer.from(token, 'base64url');
  const tagStart = bytes.length - TAG_BYTES;
  if (bytes[0] !== VERSION || tagStart <= 1 + nonceBytes) return undefined;
  // The decoder skips stray characters and spare bits, which would give one token many spellings.
  if (bytes.toString('base64url') !== token) return undefined;
  return {
    nonce: bytes.subarray(1, 1 + nonceBytes),
    ciphertext: bytes.subarray(1 + nonceBytes, tagStart),
    tag: bytes.subarray(tagStart),
  };
}
