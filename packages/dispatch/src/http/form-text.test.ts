import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isMalformed, parseFormText } from './form-text.js';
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

  test.each(['%zz', '%', '50%', '%4', '%4g', `${'x'.repeat(200)}%`])('takes the value %j as text', (value) => {
    expect(parseFormText(`unit+price=${value}&more=1`, limits)).toEqual(['unit price', value, 'more', '1']);
  });

  test.each(['%E9', '%C3', '%C0%AF', '%ED%A0%80'])('marks the value %j as malformed', (value) => {
    expect(parseFormText(`ok=1&price=${value}`, limits).map(isMalformed)).toEqual([false, false, false, true]);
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

  test('reads any text as URLSearchParams does, and marks what it has replaced', () => {
    const text = fc.string({ unit: fc.constantFrom(...'%%&=+0279aCEfg@G`/:', '%C3', '%A9', 'long'.repeat(33)) });
    fc.assert(
      fc.property(text, (sent) => {
        const pairs = parseFormText(sent, limits);
        expect(pairs.map((text) => (isMalformed(text) ? text.slice(1) : text))).toEqual(standard(sent));
        expect(pairs.some(isMalformed)).toBe(standard(sent).join().includes('\uFFFD'));
      }),
      runs,
    );
  });
});
