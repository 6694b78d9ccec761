import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { resolveLimits } from '../http/limits.js';
import { bind } from './bind.js';
import { compileSchema } from './compile-schema.js';
import { Languages } from '../messages/languages.js';
import { locate, valueAt } from './property-name.js';
import { Submission } from './submission.js';
import { ErrorList } from './validation-errors.js';

const runs = { seed: 20210914, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) };

const word = { mask: '[a-z]+', maxlength: 3 };
const count = { type: 'integer', minvalue: 1, maxvalue: 9 };
const rules = {
  name: word,
  age: count,
  role: { ignore: true },
  token: { encrypted: true },
  user: { fields: { name: word, admin: {} } },
  tags: { ...word, list: true, split: true },
  grid: { ...count, list: 2 },
  lines: { list: true, fields: { name: { ...word, required: true }, age: count }, check: (rows) => rows.length < 9 },
  attrs: { map: true, fields: { name: word, tags: { ...word, list: true } } },
  open: { ...word, schema: z.any() },
};
const strict = { deny: ['user.admin', 'open.admin'] };
const schema = compileSchema({ bean: Object, events: new Set(['save']), strict, rulesOf: () => rules });
const limits = resolveLimits({ maxDepth: 6, maxListIndex: 20, maxListSlots: 40 });
const { translator, typed } = new Languages(['en-US'], {}, 'UTC').first;

const KEYS = [
  ...Object.keys(rules),
  'admin',
  '__proto__',
  'constructor',
  'prototype',
  'toString',
  'length',
  '0',
  '01',
  '21',
  '-1',
  '',
];
const key = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...KEYS) },
  fc.string({ unit: fc.constantFrom(...`a0.[]'"\\ `), maxLength: 4 }),
);
const SPELLINGS = [(k) => `.${k}`, (k) => `[${k}]`, (k) => `['${k}']`, (k) => `["${k}"]`, (k) => k];
const step = fc.tuple(key, fc.constantFrom(...SPELLINGS)).map(([text, spell]) => spell(text));
// Most names start well, or few of them would get past the first step.
const start = fc.oneof(
  key,
  fc.constantFrom(
    'user.name',
    'lines[0]',
    'lines.1.name',
    'lines[1].age',
    'grid[1]',
    'attrs.k',
    'attrs.k.tags',
    'open',
  ),
);
const names = fc.tuple(start, fc.array(step, { maxLength: 2 })).map(([first, rest]) => first + rest.join(''));
const texts = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom('', ' ', 'ab', ' ab ', 'a,b', 'abcd', 'A', '0', '5', '10', 'NaN') },
  fc.string({ maxLength: 4 }),
);

function bound(pairs) {
  const bean = {};
  const validationErrors = new ErrorList({ translator, locate: (name) => locate(schema, name, limits) });
  const submission = new Submission(schema, limits);
  for (const [name, text] of pairs) {
    const location = locate(schema, name, limits);
    if (location) submission.addText(location, text, typed);
  }
  const mode = { event: 'save', validate: true, asksFor: undefined, json: undefined };
  bind(bean, submission, mode, { validationErrors, translator, openField: () => null, warnOnce() {} });
  return { bean, valid: validationErrors.size === 0 };
}

/** The rules above, written out again without the binder. */
function shapeWith(isWord, isCount, isRowName) {
  const maybe = (test) => (value) => value === undefined || test(value);
  const list = (test) =>
    maybe(
      (value) => Array.isArray(value) && Object.entries(value).every(([at, item]) => /^\d+$/.test(at) && test(item)),
    );
  const isPlain = (value) => Object.getPrototypeOf(value) === Object.prototype;
  const object = (tests) =>
    maybe(
      (value) =>
        isPlain(value) &&
        Object.keys(value).every((name) => Object.hasOwn(tests, name)) &&
        Object.entries(tests).every(([name, test]) => test(value[name])),
    );
  const open = (value) =>
    typeof value === 'string'
      ? isWord(value)
      : (Array.isArray(value) || isPlain(value)) &&
        Object.entries(value).every(([name, part]) => !(name in {}) && open(part));
  const entry = object({ name: maybe(isWord), tags: list(maybe(isWord)) });
  return object({
    name: maybe(isWord),
    age: maybe(isCount),
    token: (value) => value === undefined,
    user: object({ name: maybe(isWord) }),
    tags: list(maybe(isWord)),
    grid: list(list(maybe(isCount))),
    lines: list(object({ name: isRowName, age: maybe(isCount) })),
    attrs: maybe((map) => map instanceof Map && [...map.values()].every(entry)),
    open: maybe((value) => open(value) && value.admin === undefined),
  });
}

const isWord = (value) => typeof value === 'string' && /^[a-z]{1,3}$/.test(value);
const isDeclared = shapeWith(isWord, Number.isInteger, (value) => value === undefined || isWord(value));
const obeysRules = shapeWith(isWord, (value) => Number.isInteger(value) && value >= 1 && value <= 9, isWord);

it('never throws, touches a prototype, sets what is undeclared or skips a rule', () => {
  const builtIns = [Object, Array, Map, Function].flatMap((type) => [type, type.prototype]);
  const describeBuiltIns = () =>
    builtIns.map((object) => [Reflect.ownKeys(object), Object.getPrototypeOf(object)?.constructor.name]);
  const before = describeBuiltIns();
  const seen = { refused: 0, invalid: 0, bound: 0 };
  fc.assert(
    fc.property(fc.array(fc.tuple(names, texts), { maxLength: 5 }), (pairs) => {
      let outcome;
      try {
        outcome = bound(pairs);
      } catch (error) {
        if (error.status !== 400) throw error;
        seen.refused++;
        return true;
      }
      if (!outcome.valid) seen.invalid++;
      else if (Object.values(outcome.bean).some(Boolean)) seen.bound++;
      return (outcome.valid ? obeysRules : isDeclared)(outcome.bean);
    }),
    runs,
  );
  expect(describeBuiltIns()).toEqual(before);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

it('gives each property one name, which leads back to it', () => {
  const generous = resolveLimits();
  fc.assert(
    fc.property(names, (name) => {
      const location = locate(schema, name, generous);
      const again = location && locate(schema, location.name, generous);
      return again?.name === location?.name && JSON.stringify(again?.steps) === JSON.stringify(location?.steps);
    }),
    runs,
  );
});

it('binds any map key as it is', () => {
  fc.assert(
    fc.property(fc.oneof(key, fc.string({ unit: 'binary', maxLength: 6 })), (text) => {
      fc.pre(!text.includes('\0'));
      const name = `attrs['${text.replace(/['\\]/g, '\\$&')}'].name`;
      const { bean } = bound([[name, 'ab']]);
      return bean.attrs.get(text).name === 'ab' && valueAt(schema, bean, locate(schema, name, limits)) === 'ab';
    }),
    runs,
  );
});
