import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFormText } from './form-text.js';
import { resolveLimits } from './limits.js';

const limits = resolveLimits();
const runs = { seed: 20211, numRuns: Number(process.env.PROPERTY_RUNS ?? 2000) };
// The leading & keeps URLSearchParams from dropping a question mark.
const standard = (text) => [...new URLSearchParams(`&${text}`)].flat();
const character = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 });
const joined = (...pieces) => fc.array(fc.oneof(...pieces), { maxLength: 60, size: 'max' }).map((all) => all.join(''));

describe('parseFormText', () => {
  test.each([
    ['', []],
    ['tag=a&tag=b', ['tag', 'a', 'tag', 'b']],
    ['&&a&=b&c=&d==e&', ['a', '', '', 'b', 'c', '', 'd', '=e']],
    ['q=a+b%2Bc&x%5B0%5D=%2520', ['q', 'a b+c', 'x[0]', '%20']],
    ['city=M%C3%A1laga&mark=%EF%BF%BD', ['city', 'Málaga', 'mark', '\uFFFD']],
    [`long=${'a+%26'.repeat(100)}`, ['long', 'a &'.repeat(100)]],
  ])('reads %j', (text, pairs) => {
    expect(parseFormText(text, limits)).toEqual(pairs);
  });

  test.each(['%zz', '%', '50%', '%4', '%4g', '%E9', '%C3', '%C0%AF', '%ED%A0%80', `${'x'.repeat(200)}%`])(
    'refuses the value %j and names its parameter',
    (value) => {
      expect(() => parseFormText(`ok=1&unit+price=${value}&more=1`, limits)).toThrow(
        expect.objectContaining({ status: 400, message: 'The parameter "unit price" has invalid percent-encoding.' }),
      );
    },
  );

  test('cuts a long name short in a refusal', () => {
    expect(() => parseFormText(`${'n'.repeat(5000)}%=1`, limits)).toThrow(/^The parameter "n{40}…" has/);
  });

  test('accepts maxParameters, counting those that came before, and refuses one more', () => {
    const three = resolveLimits({ maxParameters: 3 });
    expect(parseFormText('a&&b&', three, 1)).toHaveLength(4);
    expect(() => parseFormText('a&b&c', three, 1)).toThrow(/maxParameters \(3\)/);
  });

  test('agrees with URLSearchParams on valid text', () => {
    const text = joined(
      fc.constantFrom(
        '&',
        '=',
        '+',
        '?',
        ';',
        ' ',
        'a',
        '%25',
        '%2b',
        '%3D',
        '%00',
        '%7F',
        '%EF%BB%BF',
        'long'.repeat(33),
      ),
      character.map(encodeURIComponent),
      character.filter((one) => one !== '%'),
    );
    fc.assert(
      fc.property(text, (sent) => void expect(parseFormText(sent, limits)).toEqual(standard(sent))),
      runs,
    );
  });

  test('refuses with 400 exactly the text that does not decode', () => {
    const text = fc.string({ unit: fc.constantFrom(...'%%&=+0279aCEfg@G`/:', '%C3', '%A9', 'long'.repeat(33)) });
    fc.assert(
      fc.property(text, (sent) => {
        try {
          decodeURIComponent(sent);
        } catch {
          return void expect(() => parseFormText(sent, limits)).toThrow(expect.objectContaining({ status: 400 }));
        }
        expect(parseFormText(sent, limits)).toEqual(standard(sent));
      }),
      runs,
    );
  });
});
