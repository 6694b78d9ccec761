import { codedError } from './coded-error.js';

const EXPIRES = 0b01;
const UTF_16 = 0b10;
const EXPIRY_BYTES = 6;
const LATEST_EXPIRY_MS = 2 ** (8 * EXPIRY_BYTES) - 1;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The bytes to encrypt: flags, the expiry if there is one, and the text. */
export function writePayload(text: string, ttlSeconds: number | undefined): Buffer {
  if (typeof text !== 'string') {
    throw codedError(
      'STRIPES_INVALID_PLAINTEXT',
      `encrypt() was given a value of type ${typeof text}. Turn it into text first, with String() or JSON.stringify().`,
    );
  }
  const expires = ttlSeconds !== undefined;
  // UTF-8 would replace half an emoji, as slice() can leave one.
  const encoding = LONE_SURROGATE.test(text) ? 'utf16le' : 'utf8';
  const textStart = expires ? 1 + EXPIRY_BYTES : 1;
  const payload = Buffer.allocUnsafe(textStart + Buffer.byteLength(text, encoding));
  payload[0] = (expires ? EXPIRES : 0) | (encoding === 'utf16le' ? UTF_16 : 0);
  if (expires) payload.writeUIntBE(expiryMs(ttlSeconds), 1, EXPIRY_BYTES);
  payload.write(text, textStart, encoding);
  return payload;
}

/** The text of an authentic payload, or null once it has expired. */
export function readPayload(payload: Buffer): string | null {
  const flags = payload[0]!;
  if (flags & EXPIRES && Date.now() >= payload.readUIntBE(1, EXPIRY_BYTES)) return null;
  return payload.toString(flags & UTF_16 ? 'utf16le' : 'utf8', flags & EXPIRES ? 1 + EXPIRY_BYTES : 1);
}

function expiryMs(ttlSeconds: number): number {
  if (!Number.isFinite(ttlSeconds) || ttlSeconds < 0) {
    throw codedError(
      'STRIPES_INVALID_TTL',
      `ttlSeconds is the ${typeof ttlSeconds} ${String(ttlSeconds)}. Give a finite number from 0 up, or leave it out for no expiry.`,
    );
  }
  return Math.min(Date.now() + Math.round(ttlSeconds * 1000), LATEST_EXPIRY_MS);
}
