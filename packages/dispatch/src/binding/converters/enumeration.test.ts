import { expect, it } from 'vitest';
import { enumeration, Invalid } from './index.js';

const { read, write } = enumeration(['Small', 'mb', 'MB', 'Straße', 0, 2.5]);
const notation = { locale: 'de-DE', timeZone: 'UTC', prefer: 'locale' };

it.each([
  ['sMALL', 'Small'],
  ['STRASSE', 'Straße'],
  ['mb', 'mb'],
  [' MB ', 'MB'],
  ['0', 0],
])('gives back the listed value for %j', (text, value) => {
  expect(read(text, notation)).toBe(value);
});

it.each(['Mb', 'constructor', '1'])('refuses %j, which names no single value', (text) => {
  expect(read(text, notation)).toBeInstanceOf(Invalid);
});

it('writes a number as it is listed', () => {
  expect(write(2.5, notation)).toBe('2.5');
  expect(read('2.5', notation)).toBe(2.5);
});
