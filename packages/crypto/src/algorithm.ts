import { createCipheriv, getCipherInfo } from 'node:crypto';
import { codedError } from './coded-error.js';

export interface Algorithm {
  readonly name: string;
  readonly keyBytes: number;
  readonly nonceBytes: number;
  /** Whether the cipher makes its own tag. */
  readonly authenticates: boolean;
}

export const DEFAULT_ALGORITHM = 'aes-256-gcm';
export const TAG_BYTES = 16;

const AES_256_GCM: Algorithm = { name: DEFAULT_ALGORITHM, keyBytes: 32, nonceBytes: 12, authenticates: true };
const AUTHENTICATED_MODES = ['gcm', 'ccm', 'ocb'];
const PLAIN_MODES = ['cbc', 'cfb', 'ctr', 'ofb', 'stream'];

/** Looks a cipher up in the runtime, and refuses one that cannot make safe tokens. */
export function findAlgorithm(requested: string): Algorithm {
  if (requested === DEFAULT_ALGORITHM) return AES_256_GCM;
  const given = String(requested).toLowerCase();
  // Java's name for triple DES.
  const info = getCipherInfo(given === 'desede' ? 'des-ede3-cbc' : given);
  if (!info) throw unknown(given);

  const { keyLength: keyBytes, ivLength: nonceBytes = 0, mode } = info;
  const name = portableName(info.name);
  const authenticates = AUTHENTICATED_MODES.includes(mode) || name === 'chacha20-poly1305';
  // The "-hmac-" ciphers work only on TLS records, and the "-cts" ones only on a whole block or more.
  const suitsText = authenticates || (PLAIN_MODES.includes(mode) && !/-hmac-|-cts$/.test(name));
  if (!suitsText || nonceBytes < 8 || keyBytes < 16) {
    throw codedError(
      'STRIPES_UNSAFE_ALGORITHM',
      `"${given}" has no nonce, has a short key, or is not made for messages. ` +
        `Use ${DEFAULT_ALGORITHM}, or another cipher in GCM, CCM, OCB, CBC, CTR, CFB or OFB mode.`,
    );
  }
  try {
    const options = authenticates ? { authTagLength: TAG_BYTES } : {};
    createCipheriv(name, Buffer.alloc(keyBytes), Buffer.alloc(nonceBytes), options as object);
  } catch (cause) {
    // OpenSSL knows the names of legacy ciphers that it will not run.
    throw unknown(given, { cause });
  }
  return { name, keyBytes, nonceBytes, authenticates };
}

// The name goes into the derived key, so OpenSSL's "id-aes128-gcm" and "aes-128-gcm" must be one name.
function portableName(name: string): string {
  return name.toLowerCase().replace(/^id-aes(\d+)-/, 'aes-$1-');
}

function unknown(name: string, options?: ErrorOptions): Error {
  return codedError(
    'STRIPES_UNKNOWN_ALGORITHM',
    `this runtime has no cipher "${name}". Use ${DEFAULT_ALGORITHM}, or a name from crypto.getCiphers().`,
    options,
  );
}
