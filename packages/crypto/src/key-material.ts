import { createSecretKey, KeyObject, scryptSync } from 'node:crypto';
import { codedError } from './coded-error.js';

export type KeyMaterial = string | Uint8Array | KeyObject;

const MIN_KEY_CHARACTERS = 20;
const MIN_KEY_BYTES = 16;
// These scrypt parameters are part of the token format: others would derive another key. They need 4 MiB, once.
const SCRYPT_SALT = 'stripes.crypto.v1';
const SCRYPT_COST = { N: 4096, r: 8, p: 2 };

/** Refuses an unusable key, without showing it. Bytes are copied, so the caller may wipe them afterwards. */
export function checkKey(key: unknown, source: string): string | KeyObject {
  if (typeof key === 'string') {
    const characters = [...key].length;
    if (characters < MIN_KEY_CHARACTERS) throw tooShort(source, `${characters} characters`, MIN_KEY_CHARACTERS);
    return key;
  }
  const bytes = ArrayBuffer.isView(key) ? key.byteLength : key instanceof KeyObject ? key.symmetricKeySize : undefined;
  if (bytes === undefined) {
    const kind = key instanceof KeyObject ? `a ${key.type} key` : key == null ? String(key) : `of type ${typeof key}`;
    throw codedError('STRIPES_INVALID_KEY', `${source} is ${kind}. Give text, bytes or a secret KeyObject.`);
  }
  if (bytes < MIN_KEY_BYTES) throw tooShort(source, `${bytes} bytes`, MIN_KEY_BYTES);
  return key instanceof KeyObject ? key : createSecretKey(key as Uint8Array);
}

export function stretch(key: string | KeyObject): KeyObject {
  return typeof key === 'string' ? createSecretKey(scryptSync(key, SCRYPT_SALT, 32, SCRYPT_COST)) : key;
}

function tooShort(source: string, size: string, minimum: number): Error {
  return codedError(
    'STRIPES_KEY_TOO_SHORT',
    `${source} has ${size}, and needs at least ${minimum}. Make a key with "openssl rand -base64 32".`,
  );
}
