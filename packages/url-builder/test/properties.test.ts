import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UrlBuilder, UrlMatcher, UrlTemplate } from '../src/index.js';
import { Trie } from '../src/trie.js';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 500);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1605, numRuns });
// Long runs take as long as they take.

// Small alphabets, so that values often hold the literals around them.
const textOf = (pieces, minLength, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength }).map((chosen) => chosen.join(''));
const LITERAL = ['/', '/', '/', '-', '.', '_', '~', ',', "'", 'a', 'x', '2', 'D', 'é', '😀', ' ', '%', '\\?', '\\{'];
const VALUE = [..."//..--_~,'ax2Dé😀 %?#{&=+\\\n", '%2F', '%2e', '\uD800'];
const PATH = [...'///..-_~,ax2Dé%\\', '%2F', '%2e', '%2D', '%61', '%78', '%25', '%C3%A9', '%C3', '%32', '\uD800'];

const value = fc.oneof({ arbitrary: textOf(VALUE, 0, 5), weight: 4 }, fc.string({ unit: 'binary', maxLength: 6 }));
const path = fc.oneof({ arbitrary: textOf(PATH, 0, 10).map((text) => `/${text}`), weight: 9 }, fc.string());
const parameter = fc.constantFrom('{a}', '{b}', '{c}', '{d}', '{e=x}', '{f=a-2}', '{$event}');
const template = fc
  .tuple(textOf(LITERAL, 0, 3), fc.array(fc.tuple(parameter, textOf(LITERAL, 0, 3)), { maxLength: 4 }))
  .map(([opening, rest]) => attempt(() => new UrlTemplate(`/${opening}${rest.flat().join('')}`)))
  .filter((result) => result instanceof UrlTemplate);
const templates = fc.array(template, { minLength: 1, maxLength: 12 });

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!error.code?.startsWith('STRIPES_')) throw error;
    return error;
  }
}

function matcherOf(list) {
  const matcher = new UrlMatcher();
  const added = list.filter((each) => attempt(() => matcher.add(each, each.pattern, { events: ['x'] })) === matcher);
  return { matcher, added };
}

test('a built URL matches back to the same values', () => {
  const entries = fc.array(fc.tuple(fc.constantFrom(...'abcdef'), value), { maxLength: 14, size: 'max' });
  check(template, entries, fc.option(fc.constantFrom('save', 'x-2', '..')), (template, entries, event) => {
    const built = new UrlBuilder(template).addParameters(entries).setEvent(event).toString();
    const url = new URL(built, 'https://own.example');
    expect(url.href).toBe(`https://own.example${built}`);

    const matcher = new UrlMatcher().add(template, 'target');
    const { values } = matcher.match(url.pathname);
    expect(matcher.match(UrlMatcher.normalize(url.pathname)).values).toEqual(values);

    const inPath = (name) => values.filter((text, index) => text && template.parameters[index].name === name);
    for (const name of 'abcdef') {
      const given = entries.filter(([key]) => key === name).map(([, text]) => text.toWellFormed());
      const read = [...inPath(name), ...url.searchParams.getAll(name)];
      const { defaultValue } = template.parameters.find((each) => each.name === name) ?? {};
      expect(read.slice(0, given.length)).toEqual(given);
      for (const surplus of read.slice(given.length)) expect(surplus).toBe(defaultValue);
    }
    const events = [...inPath('$event'), ...[...url.searchParams.keys()].filter((key) => key.length > 1)];
    expect(events).toEqual(event ? [event] : []);
  });
});

test('a query is encoded as URLSearchParams does', () => {
  check(fc.array(fc.tuple(value, fc.oneof(value, fc.string())), { minLength: 1 }), (entries) => {
    expect(`${new UrlBuilder('').addParameters(entries)}`).toBe(`?${new URLSearchParams(entries)}`);
  });
});

test('a number is written without an exponent and reads back exactly', () => {
  check(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
    const text = `${new UrlBuilder('').addParameter('n', number)}`.slice('?n='.length);
    expect(text).toMatch(/^-?\d+(\.\d+)?$/);
    expect(Number(text)).toBe(number || 0);
  });
});

test('no path makes the matcher throw anything but its 400', () => {
  check(templates, path, (list, path) => {
    const result = attempt(() => matcherOf(list).matcher.match(path));
    let isBroken = false;
    try {
      decodeURIComponent(path);
    } catch {
      isBroken = true;
    }
    expect(result?.status).toBe(isBroken ? 400 : undefined);
  });
});

test('a path matches alike when normalized, and whatever the order of adding', () => {
  check(templates, fc.array(path, { minLength: 10 }), (list, paths) => {
    const { matcher, added } = matcherOf(list);
    const reversed = matcherOf(added.toReversed()).matcher;
    for (const path of paths) {
      const plain = UrlMatcher.normalize(path);
      const result = attempt(() => matcher.match(path));
      expect(UrlMatcher.normalize(plain)).toBe(plain);
      expect(attempt(() => matcher.match(plain))).toEqual(result);
      expect(attempt(() => reversed.match(path))).toEqual(result);
    }
  });
});

test('among other patterns, the winner reads a path as it does alone', () => {
  check(templates, fc.array(path, { minLength: 10 }), (list, paths) => {
    const { matcher, added } = matcherOf(list);
    const singles = added.map((each) => matcherOf([each]).matcher);
    for (const path of paths) {
      const alone = singles.map((single) => attempt(() => single.match(path))).filter(Boolean);
      expect(alone.length > 0 ? alone : [undefined]).toContainEqual(attempt(() => matcher.match(path)));
    }
  });
});

test('the steps that a match takes are linear in the length of the path', () => {
  const { after } = Trie.prototype;
  let steps = 0;
  Trie.prototype.after = function (text, start) {
    steps++;
    return after.call(this, text, start);
  };
  try {
    check(template, textOf([...'/-._~ax2', '%2D'], 1, 3), (template, unit) => {
      const { matcher } = matcherOf([template, new UrlTemplate('/{a}-{b}-{c}.{d}x{e}/end')]);
      const opening = new UrlBuilder(template).addParameters({ a: 1, b: 1, c: 1, d: 1 }).toString().split('?')[0];
      for (const path of [`/${unit.repeat(500)}`, opening + unit.repeat(500)]) {
        steps = 0;
        matcher.match(path);
        // At most 7 values end at a separator, and each looks at a character once or twice.
        expect(steps).toBeGreaterThan(0);
        expect(steps).toBeLessThan(14 * path.length);
      }
    });
  } finally {
    Trie.prototype.after = after;
  }
});
