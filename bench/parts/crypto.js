// Encrypts and decrypts 64 bytes with @stripes/crypto, with bare AES-256-GCM calls, and with iron-webcrypto.
import assert from 'node:assert/strict';
import { createCipheriv, createDecipheriv, createSecretKey, randomBytes, webcrypto } from 'node:crypto';
import { CryptoUtil } from '@stripes/crypto';
import * as iron from 'iron-webcrypto';
import { alternate, nanosecondsPerCall, report } from './measure.js';

const text = randomBytes(32).toString('hex');
const password = randomBytes(32).toString('base64');
const key = createSecretKey(randomBytes(32));
const crypto = new CryptoUtil({ keys: [password] });
const options = { purpose: 'password-reset', ttlSeconds: 3600 };

// The least that turns text into a URL-safe token and back: no version, purpose, expiry or check of the spelling.
function bare() {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const parts = [nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
  const token = Buffer.concat(parts).toString('base64url');

  const bytes = Buffer.from(token, 'base64url');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
  decipher.setAuthTag(bytes.subarray(-16));
  const plaintext = decipher.update(bytes.subarray(12, -16));
  decipher.final();
  return plaintext.toString();
}

const plain = () => crypto.decrypt(crypto.encrypt(text));
const scoped = () => crypto.decrypt(crypto.encrypt(text, options), options);
const ironRoundTrip = async () =>
  iron.unseal(webcrypto, await iron.seal(webcrypto, text, password, iron.defaults), password, iron.defaults);

for (const roundTrip of [bare, plain, scoped, ironRoundTrip]) assert.equal(await roundTrip(), text);

const contestants = {
  'bare AES-256-GCM': nanosecondsPerCall(bare, 10_000),
  '@stripes/crypto': nanosecondsPerCall(plain, 10_000),
  '@stripes/crypto with purpose and expiry': nanosecondsPerCall(scoped, 10_000),
  'iron-webcrypto': nanosecondsPerCall(ironRoundTrip, 300),
};
const { median, ratio } = await alternate(contestants);

for (const name of Object.keys(contestants)) report(`Round trip, ${name}`, median(name) / 1000, { unit: ' µs' });
for (const name of ['@stripes/crypto', '@stripes/crypto with purpose and expiry']) {
  report(`Time of ${name} over bare calls`, ratio(name, 'bare AES-256-GCM'), { atMost: 1.25, unit: '×' });
}
report('Speed over iron-webcrypto', ratio('iron-webcrypto', '@stripes/crypto'), { atLeast: 20, unit: '×' });
