import {
  type CipherCCMTypes,
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hkdfSync,
  type KeyObject,
  timingSafeEqual,
} from 'node:crypto';
import { type Algorithm, TAG_BYTES } from './algorithm.js';
import { stretch } from './key-material.js';
import type { Sealed } from './token.js';

/** One algorithm with one key. */
export interface TokenCipher {
  seal(nonce: Uint8Array, plaintext: Buffer, associated: Buffer): Sealed;
  /** Returns undefined unless the authentication tag is right. */
  open(sealed: Sealed, associated: Buffer): Buffer | undefined;
}

const MAC_KEY_BYTES = 32;
// Without `authTagLength`, GCM accepts a tag that has been cut to four bytes.
const PINNED_TAG = { authTagLength: TAG_BYTES };

export function createTokenCipher({ name, keyBytes, authenticates }: Algorithm, key: string | KeyObject): TokenCipher {
  const derived = Buffer.from(
    hkdfSync('sha256', stretch(key), '', `stripes.crypto.v1 ${name}`, keyBytes + MAC_KEY_BYTES),
  );
  const cipherKey = createSecretKey(derived.subarray(0, keyBytes));
  // Typed as CCM, which needs the most options. The other authenticated modes ignore those.
  if (authenticates) return authenticated(name as CipherCCMTypes, cipherKey);
  return encryptThenMac(name, cipherKey, createSecretKey(derived.subarray(keyBytes)));
}

function authenticated(name: CipherCCMTypes, key: KeyObject): TokenCipher {
  return {
    seal(nonce, plaintext, associated) {
      const cipher = createCipheriv(name, key, nonce, PINNED_TAG);
      cipher.setAAD(associated, { plaintextLength: plaintext.length });
      const ciphertext = join(cipher.update(plaintext), cipher.final());
      return { nonce, ciphertext, tag: cipher.getAuthTag() };
    },
    open({ nonce, ciphertext, tag }, associated) {
      const decipher = createDecipheriv(name, key, nonce, PINNED_TAG);
      try {
        decipher.setAuthTag(tag);
        decipher.setAAD(associated, { plaintextLength: ciphertext.length });
        return join(decipher.update(ciphertext), decipher.final());
      } catch {
        return undefined;
      }
    },
  };
}

function encryptThenMac(name: string, key: KeyObject, macKey: KeyObject): TokenCipher {
  function tagOf(associated: Buffer, nonce: Uint8Array, ciphertext: Buffer): Buffer {
    // With the length included, purpose `ab` and nonce `c` cannot get the same tag as `a` and `bc`.
    const length = Buffer.alloc(4);
    length.writeUInt32BE(associated.length);
    const mac = createHmac('sha256', macKey).update(length).update(associated).update(nonce).update(ciphertext);
    return mac.digest().subarray(0, TAG_BYTES);
  }
  return {
    seal(nonce, plaintext, associated) {
      const cipher = createCipheriv(name, key, nonce);
      const ciphertext = join(cipher.update(plaintext), cipher.final());
      return { nonce, ciphertext, tag: tagOf(associated, nonce, ciphertext) };
    },
    open({ nonce, ciphertext, tag }, associated) {
      // Checked before decrypting, so that bad padding tells a forger nothing.
      if (!timingSafeEqual(tag, tagOf(associated, nonce, ciphertext))) return undefined;
      const decipher = createDecipheriv(name, key, nonce);
      return join(decipher.update(ciphertext), decipher.final());
    },
  };
}

function join(head: Buffer, tail: Buffer): Buffer {
  return tail.length === 0 ? head : Buffer.concat([head, tail]);
}
