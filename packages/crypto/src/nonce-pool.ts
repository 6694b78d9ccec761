import { randomBytes } from 'node:crypto';

const POOL_BYTES = 3072;

/** Hands out random bytes, each once. A call to the generator costs far more than the few bytes it gives. */
export class NoncePool {
  #bytes: Buffer | undefined;
  #used = 0;

  take(lengthBytes: number): Uint8Array {
    if (this.#bytes === undefined || this.#used + lengthBytes > this.#bytes.length) {
      // A new buffer, not a refill: a subclass may still hold a nonce from the old one.
      this.#bytes = randomBytes(Math.max(POOL_BYTES, lengthBytes));
      this.#used = 0;
    }
    return this.#bytes.subarray(this.#used, (this.#used += lengthBytes));
  }
}
