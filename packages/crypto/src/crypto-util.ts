import { createSecretKey, KeyObject, randomBytes } from 'node:crypto';
import { type Algorithm, DEFAULT_ALGORITHM, findAlgorithm } from './algorithm.js';
import { codedError } from './coded-error.js';
import { checkKey, type KeyMaterial } from './key-material.js';
import { NoncePool } from './nonce-pool.js';
import { readPayload, writePayload } from './payload.js';
import { associatedData, formatToken, parseToken } from './token.js';
import { createTokenCipher, type TokenCipher } from './token-cipher.js';

/** The options of `new CryptoUtil()`. */
export interface CryptoUtilOptions {
  /**
   * The first key encrypts and all decrypt. Each is text of 20 characters or more, or 16 or more random bytes.
   * Without this, the key is the environment variable `STRIPES_ENCRYPTION_KEY`, or else a random one.
   */
  keys?: readonly KeyMaterial[] | undefined;
  /** A cipher of `node:crypto`. The default is `'aes-256-gcm'`. */
  algorithm?: string | undefined;
}

interface DecryptOptions {
  /** What the token is for. It opens only for the purpose that it was made for. */
  purpose?: string | undefined;
}

interface EncryptOptions extends DecryptOptions {
  /** How long the token opens for. Without this it never expires. */
  ttlSeconds?: number | undefined;
}

// Two copies of this package in one process must open each other's tokens, even under a random key.
const DEFAULT = Symbol.for('stripes.crypto.default');
const shared = globalThis as { [DEFAULT]?: { instance: CryptoUtil; keyWasSet: boolean } };

function defaultInstance(): CryptoUtil {
  return (shared[DEFAULT] ??= { instance: new CryptoUtil(), keyWasSet: false }).instance;
}

/** Seals text in URL-safe tokens that cannot be read or altered without the key. */
export class CryptoUtil {
  /** The default cipher. */
  static readonly ALGORITHM = DEFAULT_ALGORITHM;
  /** The environment variable that holds the key when none is given. */
  static readonly CONFIG_ENCRYPTION_KEY = 'STRIPES_ENCRYPTION_KEY';

  readonly #algorithm: Algorithm;
  readonly #givenKeys: readonly (string | KeyObject)[];
  readonly #nonces = new NoncePool();
  #ring: { key: string | KeyObject; cipher?: TokenCipher }[] | undefined;
  #randomKey: KeyObject | undefined;

  /** Checks the options at once. A text key is stretched when it is first used. */
  constructor(options: CryptoUtilOptions = {}) {
    const { keys, algorithm = DEFAULT_ALGORITHM, ...unknown } = options;
    if (Object.keys(unknown).length > 0 || options instanceof KeyObject) {
      // If `{ key }` or a bare key were ignored, the caller would get a random key without knowing.
      throw codedError(
        'STRIPES_INVALID_CRYPTO_OPTIONS',
        'CryptoUtil takes only "keys" and "algorithm". Write { keys: [key] }.',
      );
    }
    if (keys !== undefined && (!Array.isArray(keys) || keys.length === 0)) {
      throw codedError('STRIPES_NO_KEYS', '"keys" is empty or not an array. Write { keys: [key] }, or leave it out.');
    }
    this.#givenKeys = Array.from(keys ?? [], (key, index) => checkKey(key, `keys[${index}]`));
    this.#algorithm = findAlgorithm(algorithm);
  }

  /** Encrypts with the default instance. */
  static encrypt(text: string | null | undefined, options?: EncryptOptions): string {
    return defaultInstance().encrypt(text, options);
  }

  /** Decrypts with the default instance. */
  static decrypt(token: string | null | undefined, options?: DecryptOptions): string | null {
    return defaultInstance().decrypt(token, options);
  }

  /** Replaces the default instance's key and cipher. Tokens made with the earlier key no longer open. */
  static setSecretKey(key: KeyMaterial, algorithm?: string): void {
    const keys = [checkKey(key, 'the key given to setSecretKey()')];
    shared[DEFAULT] = { instance: new CryptoUtil({ keys, algorithm }), keyWasSet: true };
  }

  /** Whether `setSecretKey` was called or the environment variable is set. It makes no key. */
  static hasConfiguredKey(): boolean {
    return Boolean(shared[DEFAULT]?.keyWasSet || process.env[CryptoUtil.CONFIG_ENCRYPTION_KEY]);
  }

  /** Seals text in a base64url token, a different one each time. Null and undefined are sealed as `''`. */
  encrypt(text: string | null | undefined, options?: EncryptOptions): string {
    const payload = writePayload(text ?? '', options?.ttlSeconds);
    const { name, nonceBytes } = this.#algorithm;
    const nonce = this.nextNonce(nonceBytes);
    if (!ArrayBuffer.isView(nonce) || nonce.length !== nonceBytes) {
      throw codedError(
        'STRIPES_INVALID_NONCE',
        `${this.constructor.name}.nextNonce() gave a nonce that does not fit ${name}. Return ${nonceBytes} bytes.`,
      );
    }
    return formatToken(this.#cipher(0)!.seal(nonce, payload, associatedData(options?.purpose)));
  }

  /** Gives the text, or `null` for a token that is missing, altered, expired, foreign or made for another purpose. */
  decrypt(token: string | null | undefined, options?: DecryptOptions): string | null {
    const sealed = typeof token === 'string' && parseToken(token, this.#algorithm.nonceBytes);
    if (!sealed) return null;
    const associated = associatedData(options?.purpose);
    for (let index = 0, cipher; (cipher = this.#cipher(index)); index++) {
      const payload = cipher.open(sealed, associated);
      if (payload) return readPayload(payload);
    }
    return null;
  }

  /** The key that encrypts: the first of `keys`, else the configured one, else a random one. Asked once, on first use. */
  protected getSecretKey(): KeyMaterial {
    if (this.#givenKeys[0]) return this.#givenKeys[0];
    const configured = this.getKeyMaterialFromConfig();
    if (configured != null) return checkKey(configured, `the configured key (${CryptoUtil.CONFIG_ENCRYPTION_KEY})`);
    return (this.#randomKey ??= makeRandomKey());
  }

  /** The key from configuration, if there is one. This reads the environment variable; an empty one counts as unset. */
  protected getKeyMaterialFromConfig(): KeyMaterial | null | undefined {
    return process.env[CryptoUtil.CONFIG_ENCRYPTION_KEY] || undefined;
  }

  /** The nonce of the next token. It must never repeat under one key, and for CBC it must be unpredictable. */
  protected nextNonce(lengthBytes: number = this.#algorithm.nonceBytes): Uint8Array {
    return this.#nonces.take(lengthBytes);
  }

  #cipher(index: number): TokenCipher | undefined {
    // Not in the constructor, where a subclass's fields are not yet set.
    if (this.#ring === undefined) {
      const first = checkKey(this.getSecretKey(), `the key from ${this.constructor.name}.getSecretKey()`);
      this.#ring = [...new Set([first, ...this.#givenKeys])].map((key) => ({ key }));
    }
    const entry = this.#ring[index];
    return entry && (entry.cipher ??= createTokenCipher(this.#algorithm, entry.key));
  }
}

function makeRandomKey(): KeyObject {
  if (process.env.NODE_ENV === 'production') {
    process.emitWarning(
      'No encryption key is set, so a random one is used: tokens will not survive a restart or cross nodes. ' +
        `Set ${CryptoUtil.CONFIG_ENCRYPTION_KEY}, or pass "keys".`,
      { code: 'STRIPES_RANDOM_KEY' },
    );
  }
  return createSecretKey(randomBytes(32));
}
