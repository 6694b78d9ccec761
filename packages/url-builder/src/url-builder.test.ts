import { describe, expect, test } from 'vitest';
import { UrlBuilder, UrlTemplate } from './index.js';

const from = (pattern, options) => new UrlBuilder(new UrlTemplate(pattern), options);
const query = (...values) => `${new UrlBuilder('').addParameter('v', ...values)}`;

describe('targets', () => {
  test('keeps a string as given', () => {
    const url = 'https://example.com/a b/{id}/%7e?x=é#50%25';
    expect(new UrlBuilder(url).toString()).toBe(url);
  });

  test('puts the query before the anchor', () => {
    expect(new UrlBuilder('/list#row7').addParameter('m', 1).toString()).toBe('/list?m=1#row7');
  });

  test('refuses a class without a binding, and what is no target', () => {
    expect(() => new UrlBuilder(class Loose {})).toThrow(/^STRIPES_MISSING_BINDING: Loose/);
    expect(() => new UrlBuilder(undefined)).toThrow(/^STRIPES_INVALID_TARGET/);
    expect(() => new UrlBuilder(new URL('https://example.com'))).toThrow(/^STRIPES_INVALID_TARGET: .*URL\]/);
  });
});

describe('values', () => {
  test('flattens any iterable, and reads it once', () => {
    const builder = new UrlBuilder('').addParameter('v', new Set([1, [[], undefined]]), ['a', 'b'].values());
    expect([`${builder}`, `${builder}`]).toEqual(Array(2).fill('?v=1&v=&v=&v=a&v=b'));
  });

  test.each([{ a: 1, b: [2, 3] }, new Map(Object.entries({ a: 1, b: [2, 3] })), new URLSearchParams('a=1&b=2&b=3')])(
    'adds all of %o',
    (parameters) => expect(`${new UrlBuilder('').addParameters(parameters)}`).toBe('?a=1&b=2&b=3'),
  );

  test.each([
    [1e21, '1000000000000000000000'],
    [-1.25e22, '-12500000000000000000000'],
    [1.5e-7, '0.00000015'],
    [-0, '0'],
    [2n ** 64n, '18446744073709551616'],
    [{ toString: () => 'own' }, 'own'],
    ['\uD800', '%EF%BF%BD'],
  ])('writes %o as %s', (value, text) => expect(query(value)).toBe(`?v=${text}`));

  test.each([{}, Object.create(null), new Date(NaN), () => 1, Symbol('s')])(
    'refuses %o, which has no text',
    (value) => {
      expect(() => query(value)).toThrow(/^STRIPES_INVALID_VALUE: .*"v"/);
    },
  );

  test('refuses a list that holds itself, but not one that comes twice', () => {
    const list = [1];
    expect(query([list, list])).toBe('?v=1&v=1');
    list.push([list]);
    expect(() => query(list)).toThrow(/^STRIPES_INVALID_VALUE: .*itself/);
  });

  test('uses the formatter of the nearest class, with the locale', () => {
    class Base {}
    class Near extends Base {}
    class Nearest extends Near {}
    const formatters = new Map([
      [Base, () => 'base'],
      [Near, () => 'near'],
      [Number, (value, locale) => value.toLocaleString(locale)],
      [Uint8Array, (bytes) => Buffer.from(bytes).toString('hex')],
    ]);
    const builder = from('/{v}', { locale: 'de-DE', formatters });
    builder.addParameter('v', new Nearest(), 1234.5, Uint8Array.of(1, 255), true);
    expect(`${builder}`).toBe('/near?v=1.234%2C5&v=01ff&v=true');
  });
});

describe('paths', () => {
  test.each([
    ['/{a}', { a: '/other.example' }, '/%2Fother.example'],
    ['/{a}', { a: '\\other.example' }, '/%5Cother.example'],
    ['/{a}', { a: 'x//y/z/' }, '/x%2F%2Fy/z%2F'],
    ['/{a}', { a: "?#'\uDC00" }, '/%3F%23%27%EF%BF%BD'],
    ['/{a}/{b}', { a: 'x/y', b: 'x/y' }, '/x%2Fy/x/y'],
    ['/f/{a}/{b}', { a: '..', b: 1 }, '/f?a=..&b=1'],
    ['/f/{a=1}', { a: 'x/./y' }, '/f?a=x%2F.%2Fy'],
    ['/f/{a}', { a: null }, '/f?a='],
    ['/{a}-{b}', { a: 'x-y.z', b: 'x-y' }, '/x%2Dy.z-x-y'],
    ['/size/{w}x{h}', { w: 3, h: 'max' }, '/size/3xmax'],
    ['/size/{w}x{h}', { w: 'max', h: 3 }, '/size?w=max&h=3'],
    ['/pair/{v}/{v}', { v: [1, 2, 3] }, '/pair/1/2?v=3'],
    ['/café 100%\\?/{a}', { a: 1 }, '/caf%C3%A9%20100%25%3F/1'],
    ['/{a}.html', {}, '/.html'],
    ['/item-{id}', {}, '/item'],
  ])('fills %s with %o', (pattern, values, url) => {
    expect(`${from(pattern).addParameters(values)}`).toBe(url);
  });

  test('moves a value into the path once those before it are there', () => {
    const builder = from('/{a}/{b}').addParameter('b', 2);
    expect(`${builder}`).toBe('/?b=2');
    expect(`${builder.addParameter('a', 1)}`).toBe('/1/2');
  });
});

describe('events and anchors', () => {
  test("prefers the set event, then the pattern's default", () => {
    const builder = from('/a/{$event=list}', { defaultEvent: 'view' });
    expect([`${builder.setEvent('save')}`, builder.getEvent()]).toEqual(['/a/save', 'save']);
    expect([`${builder.setEvent(null)}`, builder.getEvent()]).toEqual(['/a', undefined]);
    expect(`${builder.setEvent(undefined)}`).toBe('/a/list');
  });

  test('reports the anchor and the separator', () => {
    const builder = new UrlBuilder('/a#top', { isForPage: true });
    expect([builder.getAnchor(), builder.getParameterSeparator()]).toEqual(['top', '&amp;']);
    expect(builder.setAnchor(null).getAnchor()).toBeUndefined();
    expect(builder.setAnchor('#a b').getAnchor()).toBe('a b');
  });

  test('encodes an anchor as text', () => {
    expect(`${new UrlBuilder('/a').setAnchor('50%#\uD800')}`).toBe('/a#50%25%23%EF%BF%BD');
  });

  test('escapes each ampersand once for a page', () => {
    const builder = new UrlBuilder('/a?x=1&amp;y=2&z=3', { isForPage: true }).setAnchor("'&quot;&amp;");
    expect(`${builder}`).toBe('/a?x=1&amp;y=2&amp;z=3#%27&amp;quot;&amp;amp%3B');
  });
});

describe('a subclass', () => {
  class Shop extends UrlBuilder {
    build() {
      return `/shop${super.build()}`;
    }
    getValidationMetadata(name) {
      if (name === 'id') return { format: (value) => (value === 0 ? 'zero' : undefined), seal: (text) => `<${text}>` };
    }
    formatEvent(event) {
      return event.toUpperCase();
    }
  }

  test('formats and seals in the path and the query alike', () => {
    const builder = new Shop(new UrlTemplate('/{id}')).addParameter('id', 0, 1, '', null).addParameter('n', 0);
    expect(`${builder.setAnchor('top')}`).toBe('/shop/%3Czero%3E?id=%3C1%3E&id=&id=&n=0#top');
  });

  test('seals a default that it writes', () => {
    expect(`${new Shop(new UrlTemplate('/{id=1}'))}`).toBe('/shop/%3C1%3E');
  });

  test('spells the set and the default event', () => {
    expect(`${new Shop(new UrlTemplate('/{$event}'), { defaultEvent: 'view' })}`).toBe('/shop/VIEW');
    expect(`${new Shop('/cart').setEvent('save')}`).toBe('/shop/cart?SAVE=');
  });

  test('loses no value when it replaces the base', () => {
    class Elsewhere extends UrlBuilder {
      getBaseURL() {
        return '/elsewhere';
      }
    }
    expect(`${new Elsewhere(new UrlTemplate('/{id}')).addParameter('id', 1)}`).toBe('/elsewhere?id=1');
  });
});
