import { CryptoUtil } from '@stripes/crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sealer } from './sealer.js';

const crypto = new CryptoUtil({ keys: [Buffer.alloc(32, 1)] });

// Few choices, so that seals often repeat or differ in one thing only.
const seals = fc.record({
  locale: fc.constantFrom('en-US', 'de-DE'),
  name: fc.constantFrom(undefined, 'search'),
  controls: fc
    .array(fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom('text', 'box')), { maxLength: 2 })
    .map((entries) => new Map(entries)),
  wizard: fc.constantFrom(undefined, undefined, undefined, { visitor: 'v', events: [], url: [], carried: [] }),
});

test('a sealer that remembers seals agrees with one that has seen none', () => {
  const remembering = new Sealer(crypto, '/form');
  const agrees = fc.property(seals, (seal) => {
    const token = remembering.sealForm(seal, 60);
    expect(new Sealer(crypto, '/form').openForm(token)).toEqual(seal);
    expect(remembering.openForm(token)).toEqual(seal);
    expect(remembering.openForm(token.slice(0, -1))).toBeUndefined();
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});
