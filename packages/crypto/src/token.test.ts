import { createDecipheriv, hkdfSync, scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { CryptoUtil } from './index.js';

interface Frozen {
  name: string;
  key: string | number[];
  algorithm: string;
  text: string;
  purpose?: string;
  expiresAtMs?: number;
  token: string;
}

const frozen: Frozen[] = JSON.parse(readFileSync(new URL('../test/fixtures/tokens-v1.json', import.meta.url), 'utf8'));

afterEach(() => void vi.useRealTimers());

test.each(frozen)('opens a version 1 token: $name', ({ key, algorithm, text, purpose, expiresAtMs, token }) => {
  const crypto = new CryptoUtil({ keys: [typeof key === 'string' ? key : Uint8Array.from(key)], algorithm });
  const endMs = expiresAtMs ?? Date.now();
  vi.setSystemTime(endMs - 1);
  expect(crypto.decrypt(token, { purpose })).toBe(text);
  vi.setSystemTime(endMs);
  expect(crypto.decrypt(token, { purpose })).toBe(expiresAtMs ? null : text);
});

test('a token can be opened by following the README', () => {
  const secret = 'a key of twenty chars';
  vi.setSystemTime(1_000_000);
  const token = new CryptoUtil({ keys: [secret] }).encrypt('né', { purpose: 'reset', ttlSeconds: 60 });
  const bytes = Buffer.from(token, 'base64url');

  const master = scryptSync(secret, 'stripes.crypto.v1', 32, { N: 4096, r: 8, p: 2 });
  const key = Buffer.from(hkdfSync('sha256', master, '', 'stripes.crypto.v1 aes-256-gcm', 32));
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(1, 13));
  decipher.setAAD(Buffer.concat([Buffer.of(1), Buffer.from('reset', 'utf16le')])).setAuthTag(bytes.subarray(-16));
  const payload = Buffer.concat([decipher.update(bytes.subarray(13, -16)), decipher.final()]);

  expect([bytes[0], payload[0], payload.readUIntBE(1, 6), payload.toString('utf8', 7)]).toEqual([
    1,
    1,
    1_060_000,
    'né',
  ]);
});
