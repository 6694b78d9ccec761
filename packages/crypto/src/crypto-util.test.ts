import { createSecretKey, generateKeyPairSync, generateKeySync, randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { CryptoUtil } from './index.js';

const KEY = 'a key of twenty chars';
const OTHER_KEY = 'another key, just as long';
const crypto = new CryptoUtil({ keys: [KEY] });
const runs = { seed: 5, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) };
const anyText = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) });

beforeEach(() => {
  vi.stubEnv('STRIPES_ENCRYPTION_KEY', undefined);
  Reflect.deleteProperty(globalThis, Symbol.for('stripes.crypto.default'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('tokens', () => {
  test('give back any text, even with half a surrogate pair', () => {
    const texts = fc.oneof(anyText, fc.string({ unit: 'grapheme' }));
    fc.assert(
      fc.property(texts, anyText, fc.option(fc.constant(600), { nil: undefined }), (text, purpose, ttlSeconds) => {
        const token = crypto.encrypt(text, { purpose, ttlSeconds });
        expect(token).toMatch(/^[\w-]+$/);
        expect(crypto.decrypt(token, { purpose })).toBe(text);
      }),
      {
        ...runs,
        examples: [
          ['\ud83d', '', 600],
          ['\ufeffa\0', '', undefined],
          ['x'.repeat(1e6), '', undefined],
        ],
      },
    );
  });

  test('hold the empty text for null and undefined', () => {
    expect([null, undefined, ''].map((text) => crypto.decrypt(crypto.encrypt(text)))).toEqual(['', '', '']);
  });

  test('never repeat', () => {
    expect(new Set(Array.from({ length: 2000 }, () => crypto.encrypt('same'))).size).toBe(2000);
  });

  test.each([null, undefined, '', 'A', 'AQ', 'not a token', '%%%', 7, ['AQ'], {}])('%j opens to null', (token) => {
    expect(crypto.decrypt(token as string)).toBeNull();
  });

  test('open only for their own purpose', () => {
    const purposes = [undefined, 'a', 'A', 'a\0', '\ud800', '\ud801'];
    for (const made of purposes) {
      const token = crypto.encrypt('x', { purpose: made });
      expect(purposes.filter((purpose) => crypto.decrypt(token, { purpose }) !== null)).toEqual([made]);
    }
  });

  test('expire to the millisecond', () => {
    vi.useFakeTimers();
    const tokens = [0, 1.5, 1e300, undefined].map((ttlSeconds) => crypto.encrypt('x', { ttlSeconds }));
    vi.advanceTimersByTime(1499);
    expect(tokens.map((token) => crypto.decrypt(token))).toEqual([null, 'x', 'x', 'x']);
    vi.advanceTimersByTime(1);
    expect(tokens.map((token) => crypto.decrypt(token))).toEqual([null, null, 'x', 'x']);
  });
});

describe.each([
  'aes-256-gcm',
  'AES-128-GCM',
  'aes-256-ccm',
  'aes-256-ocb',
  'chacha20-poly1305',
  'aes-192-cbc',
  'aes-256-ctr',
  'des-ede3-cbc',
  'DESede',
])('%s', (algorithm) => {
  const sealer = new CryptoUtil({ keys: [KEY], algorithm });

  test('opens its own tokens and no others', () => {
    for (const text of ['', 'Zażółć 報告', 'x'.repeat(100_000)]) {
      const token = sealer.encrypt(text, { purpose: 'p' });
      expect(sealer.decrypt(token, { purpose: 'p' })).toBe(text);
      expect(sealer.decrypt(token)).toBeNull();
    }
    expect(sealer.decrypt(new CryptoUtil({ keys: [randomBytes(16)], algorithm }).encrypt('x'))).toBeNull();
    expect(sealer.decrypt(new CryptoUtil({ keys: [KEY], algorithm: 'aes-192-gcm' }).encrypt('x'))).toBeNull();
  });

  test('opens no altered, cut or lengthened token', () => {
    const inserted = fc.string({ unit: fc.constantFrom(...'AQgw_-+/= \n.é'), maxLength: 2 });
    fc.assert(
      fc.property(anyText, fc.nat(), fc.oneof(fc.nat(2), fc.nat(200)), inserted, (text, position, removed, insert) => {
        const token = sealer.encrypt(text);
        const at = position % (token.length + 1);
        const altered = token.slice(0, at) + insert + token.slice(at + removed);
        expect(sealer.decrypt(altered)).toBe(altered === token ? text : null);
      }),
      runs,
    );
  });
});

test('no other spelling of the same bytes opens', () => {
  for (const text of ['', 'a', 'ab']) {
    const token = crypto.encrypt(text);
    const endings = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
    const spellings = endings.flatMap((ending) => [token.slice(0, -1) + ending, token + ending]);
    expect(spellings.filter((spelling) => crypto.decrypt(spelling) !== null)).toEqual([token]);
  }
});

describe('keys', () => {
  test('rotate: the first encrypts and all decrypt', () => {
    const rotated = new CryptoUtil({ keys: [OTHER_KEY, KEY] });
    expect(rotated.decrypt(crypto.encrypt('old'))).toBe('old');
    expect(crypto.decrypt(rotated.encrypt('new'))).toBeNull();
    expect(new CryptoUtil({ keys: [OTHER_KEY] }).decrypt(rotated.encrypt('new'))).toBe('new');
  });

  test('given as bytes may be wiped afterwards', () => {
    const bytes = randomBytes(32);
    const [fromObject, fromBytes] = [createSecretKey(bytes), bytes].map((key) => new CryptoUtil({ keys: [key] }));
    bytes.fill(0);
    expect(fromObject!.decrypt(fromBytes!.encrypt('x'))).toBe('x');
  });

  test('come from the environment only when none is given', () => {
    vi.stubEnv(CryptoUtil.CONFIG_ENCRYPTION_KEY, KEY);
    expect(crypto.decrypt(new CryptoUtil().encrypt('x'))).toBe('x');
    expect(crypto.decrypt(CryptoUtil.encrypt('x'))).toBe('x');
    expect(crypto.decrypt(new CryptoUtil({ keys: [OTHER_KEY] }).encrypt('x'))).toBeNull();
  });

  test.each([
    ['production', 1],
    ['development', 0],
  ])('are random as a last resort, and in %s that warns %i times', (environment, warnings) => {
    vi.stubEnv('NODE_ENV', environment);
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    expect(CryptoUtil.hasConfiguredKey()).toBe(false);
    expect(warning).not.toHaveBeenCalled();
    const [token] = [CryptoUtil.encrypt('x'), CryptoUtil.encrypt('y')];
    expect(CryptoUtil.decrypt(token)).toBe('x');
    expect(warning).toHaveBeenCalledTimes(warnings);
    expect(CryptoUtil.hasConfiguredKey()).toBe(false);
    expect(new CryptoUtil().decrypt(token)).toBeNull();
  });

  test('are not shown when an instance is logged', () => {
    expect(inspect(crypto, { showHidden: true, depth: null }) + JSON.stringify(crypto)).not.toContain(KEY);
  });
});

describe('the default instance', () => {
  test('takes a KeyObject and triple DES, in place of the configured key', () => {
    vi.stubEnv('STRIPES_ENCRYPTION_KEY', KEY);
    const [earlier, key] = [CryptoUtil.encrypt('x'), generateKeySync('aes', { length: 192 })];
    CryptoUtil.setSecretKey(key, 'des-ede3-cbc');
    expect(CryptoUtil.decrypt(earlier)).toBeNull();
    expect(new CryptoUtil({ keys: [key], algorithm: 'des3' }).decrypt(CryptoUtil.encrypt('x'))).toBe('x');
  });

  test('keeps its key when a new one is refused', () => {
    CryptoUtil.setSecretKey(KEY);
    expect(() => CryptoUtil.setSecretKey(OTHER_KEY, 'aes-256-ecb')).toThrow('STRIPES_UNSAFE_ALGORITHM');
    expect(crypto.decrypt(CryptoUtil.encrypt('x', { purpose: 'p' }), { purpose: 'p' })).toBe('x');
  });

  test('counts a variable as configured unless it is empty', () => {
    vi.stubEnv('STRIPES_ENCRYPTION_KEY', '');
    expect(CryptoUtil.hasConfiguredKey()).toBe(false);
    vi.stubEnv('STRIPES_ENCRYPTION_KEY', KEY);
    expect(CryptoUtil.hasConfiguredKey()).toBe(true);
  });

  test('is shared with a second copy of the package', async () => {
    vi.resetModules();
    const { CryptoUtil: Copy } = await import('./index.js');
    expect(Copy).not.toBe(CryptoUtil);
    expect(Copy.decrypt(CryptoUtil.encrypt('random key'))).toBe('random key');
    Copy.setSecretKey(KEY);
    expect(CryptoUtil.hasConfiguredKey()).toBe(true);
    expect(crypto.decrypt(CryptoUtil.encrypt('x'))).toBe('x');
  });
});

describe('a subclass', () => {
  test('can supply the key from one of its fields, and is asked once', () => {
    class Vault extends CryptoUtil {
      read = vi.fn(() => KEY);
      protected override getSecretKey() {
        return this.read();
      }
    }
    const vault = new Vault({ keys: [OTHER_KEY] });
    expect(crypto.decrypt(vault.encrypt('x'))).toBe('x');
    expect(vault.decrypt(new CryptoUtil({ keys: [OTHER_KEY] }).encrypt('old'))).toBe('old');
    expect(vault.read).toHaveBeenCalledOnce();
  });

  test('can read the key from other configuration', () => {
    class Configured extends CryptoUtil {
      protected override getKeyMaterialFromConfig() {
        return KEY;
      }
    }
    expect(crypto.decrypt(new Configured().encrypt('x'))).toBe('x');
  });

  test('can choose the nonce, but not its length', () => {
    class Fixed extends CryptoUtil {
      extraBytes = 0;
      protected override nextNonce(lengthBytes: number) {
        return new Uint8Array(lengthBytes + this.extraBytes);
      }
    }
    const fixed = new Fixed({ keys: [KEY] });
    expect(fixed.encrypt('x')).toBe(fixed.encrypt('x'));
    fixed.extraBytes = 1;
    expect(() => fixed.encrypt('x')).toThrow(/^STRIPES_INVALID_NONCE: Fixed.*12 bytes/);
  });
});

describe('mistakes', () => {
  const create = (options: unknown) => () => new CryptoUtil(options as never);
  const shortVariable = () => (vi.stubEnv('STRIPES_ENCRYPTION_KEY', 'hunter2'), CryptoUtil.encrypt('x'));

  test.each<[string, string, () => unknown]>([
    ['STRIPES_NO_KEYS', 'empty', create({ keys: [] })],
    ['STRIPES_NO_KEYS', 'not an array', create({ keys: KEY })],
    ['STRIPES_INVALID_CRYPTO_OPTIONS', '{ keys: [key] }', create({ key: KEY })],
    ['STRIPES_INVALID_CRYPTO_OPTIONS', '{ keys: [key] }', create(KEY)],
    ['STRIPES_INVALID_CRYPTO_OPTIONS', '{ keys: [key] }', create(createSecretKey(randomBytes(32)))],
    ['STRIPES_INVALID_KEY', 'keys[1] is undefined', create({ keys: [KEY, undefined] })],
    ['STRIPES_INVALID_KEY', 'a public key', create({ keys: [generateKeyPairSync('ed25519').publicKey] })],
    ['STRIPES_KEY_TOO_SHORT', '19 characters', create({ keys: ['hunter2'.padEnd(19)] })],
    ['STRIPES_KEY_TOO_SHORT', '15 bytes', create({ keys: [randomBytes(15)] })],
    ['STRIPES_KEY_TOO_SHORT', 'STRIPES_ENCRYPTION_KEY', shortVariable],
    ['STRIPES_UNKNOWN_ALGORITHM', '"rot13"', create({ algorithm: 'rot13' })],
    ['STRIPES_UNSAFE_ALGORITHM', '"des-ede3"', create({ algorithm: 'des-ede3' })],
    ['STRIPES_UNSAFE_ALGORITHM', '"aes-256-xts"', create({ algorithm: 'aes-256-xts' })],
    ['STRIPES_UNSAFE_ALGORITHM', '"aes256-wrap"', create({ algorithm: 'aes256-wrap' })],
    ['STRIPES_INVALID_PLAINTEXT', 'number', () => crypto.encrypt(7 as never)],
    ['STRIPES_INVALID_PURPOSE', 'not text', () => crypto.encrypt('x', { purpose: 7 as never })],
    ['STRIPES_INVALID_TTL', 'NaN', () => crypto.encrypt('x', { ttlSeconds: NaN })],
    ['STRIPES_INVALID_TTL', '-1', () => crypto.encrypt('x', { ttlSeconds: -1 })],
    ['STRIPES_INVALID_TTL', 'string 60', () => crypto.encrypt('x', { ttlSeconds: '60' as never })],
  ])('%s says "%s" and shows no key', (code, text, mistake) => {
    expect(mistake).toThrow(expect.objectContaining({ code, message: expect.not.stringMatching(/hunter2|twenty/) }));
    expect(mistake).toThrow(text);
  });
});
