import { getCiphers, randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { CryptoUtil } from './index.js';

test('every cipher of the runtime either works or is refused at once, and ECB always is', () => {
  const keys = [randomBytes(32)];
  const working = [...getCiphers(), 'bf-cbc', 'rc4', 'des-cbc'].filter((algorithm) => {
    let crypto;
    try {
      crypto = new CryptoUtil({ keys, algorithm });
    } catch (error) {
      expect(String(error), algorithm).toMatch(/STRIPES_(UNSAFE|UNKNOWN)_ALGORITHM/);
      return false;
    }
    for (const text of ['', 'more than one block of text']) {
      expect(crypto.decrypt(crypto.encrypt(text)), algorithm).toBe(text);
    }
    return true;
  });
  expect(working).toContain(CryptoUtil.ALGORITHM);
  expect(working.filter((name) => /ecb|wrap|xts|rc4|^des-cbc/.test(name))).toEqual([]);
});
