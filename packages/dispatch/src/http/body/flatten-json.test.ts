import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveLimits } from '../limits.js';
import { refusal } from '../../../test/echo-server.js';
import { parseJsonText } from './json-text.js';

const flatten = (text, limits?) => parseJsonText(text, resolveLimits(limits), 0).pairs;
const refused = (status, cause) => expect.objectContaining(refusal(status, cause));

describe('a JSON body', () => {
  test.each([
    ['{"address":{"city":"Oslo"}}', ['address.city', 'Oslo']],
    ['{"tags":["a",null,true]}', ['tags', 'a', 'tags', '', 'tags', 'true']],
    ['{"lines":[{"qty":1},{},{"qty":2}]}', ['lines[0].qty', '1', 'lines[2].qty', '2']],
    ['{"grid":[[1],[2,3],[]]}', ['grid[0]', '1', 'grid[1]', '2', 'grid[1]', '3', 'grid[2]', '']],
    [
      '{"z":0,"rows":[null,"x",{"a":1},2]}',
      ['z', '0', 'rows[0]', '', 'rows[1]', 'x', 'rows[2].a', '1', 'rows[3]', '2'],
    ],
    ['{"a":null,"b":[],"c":{},"d":false,"e":"null"}', ['a', '', 'b', '', 'd', 'false', 'e', 'null']],
    ['{"id":9223372036854775807,"p":0.10 ,"e":-1E+400}', ['id', '9223372036854775807', 'p', '0.10', 'e', '-1E+400']],
    ['{"m":{"a.b":1,"":2," c":3,"d e":4}}', ["m['a.b']", '1', "m['']", '2', "m[' c']", '3', 'm.d e', '4']],
    [String.raw`{"m":{"it's\\":"\"\u00e9\\"}}`, [String.raw`m['it\'s\\']`, '"é\\']],
    ['{"lines[0].qty":1,"":2}', ['lines[0].qty', '1', '', '2']],
    ['{"m":{"2":"b","1":"a"}}', ['m.2', 'b', 'm.1', 'a']],
  ])('%s gets the names of a form', (text, pairs) => {
    expect(flatten(text)).toEqual(pairs);
  });

  test.each([
    ['{"a":1,}', /not valid JSON: .*position 7/],
    ['[{}]', /must be an object/],
    ['null', /must be an object/],
    ['"a"', /must be an object/],
    ['{"a":{"__proto__":{"admin":true}}}', /forbidden prototype/],
    ['{"constructor":{"prototype":{}}}', /forbidden prototype/],
    [String.raw`{"role":"user","r\u006fle":"admin"}`, /key "role" twice/],
    [String.raw`{"a":"\ud83d"}`, /surrogate/],
  ])('%s is refused with the cause', (text, cause) => {
    expect(() => flatten(text)).toThrow(refused(400, cause));
  });

  const nested = (levels) => `{"a":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`;

  test('may nest maxDepth levels and no more', () => {
    expect(flatten(nested(16))).toHaveLength(2);
    expect(() => flatten(nested(17))).toThrow(refused(400, /maxDepth/));
  });

  test('is refused for its depth before it is parsed', () => {
    expect(() => flatten(`{"a":${'['.repeat(500_000)}`)).toThrow(refused(400, /maxDepth/));
  });

  test.each([3, 10_000])('may hold %i values, empty objects among them, and no more', (maxParameters) => {
    const values = (count) => `{"a":[${'{},'.repeat(count - 1)}1]}`;
    expect(flatten(values(maxParameters), { maxParameters })).toHaveLength(2);
    expect(() => flatten(values(maxParameters + 1), { maxParameters })).toThrow(refused(400, /maxParameters/));
  });

  test('does not nest by the brackets in its strings', () => {
    const value = `\\"${'[{'.repeat(5000)}\\`;
    expect(flatten(JSON.stringify({ a: [value], b: [value] }), { maxDepth: 2 })).toEqual(['a', value, 'b', value]);
  });

  test('cannot overflow the stack, whatever maxDepth is', () => {
    expect(() => flatten(nested(200_000))).toThrow(refused(400, /maxDepth/));
    expect(flatten(nested(200_000), { maxDepth: 200_000 })).toHaveLength(2);
  });

  test.each(['1', '{"a":1}'])('cannot multiply a huge key by many children such as %s', (child) => {
    const text = `{"${'k'.repeat(500_000)}":[${Array(9000).fill(child)}]}`;
    expect(() => flatten(text)).toThrow(refused(413, /maxBodyBytes/));
  });

  test('gives the pairs that a walk of the parsed value gives', () => {
    const isScalar = (value) => value === null || typeof value !== 'object';
    const step = (key) =>
      key === '' || key !== key.trim() || [...'.[]\'"\\'].some((special) => key.includes(special))
        ? `['${key.replaceAll('\\', '\\\\').replaceAll("'", "\\'")}']`
        : `.${key}`;
    function walk(name, value) {
      if (isScalar(value)) return [name, String(value ?? '')];
      if (!Array.isArray(value)) return Object.entries(value).flatMap(([key, item]) => walk(name + step(key), item));
      if (value.length === 0) return [name, ''];
      return value.flatMap((item, index) => walk(value.every(isScalar) ? name : `${name}[${index}]`, item));
    }
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 5 }), fc.constantFrom('', ' ', '\t', '\r\n'), (value, indent) => {
        const text = JSON.stringify({ top: value }, null, indent);
        fc.pre(!/"(__proto__|prototype)":/.test(text));
        expect(flatten(text)).toEqual(walk('top', value));
      }),
      { seed: 8259, numRuns: Number(process.env.PROPERTY_RUNS ?? 1000) },
    );
  });
});
