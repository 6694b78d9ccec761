import { expect, test, vi } from 'vitest';
import { UrlBinding, UrlBuilder, UrlMatcher, UrlTemplate } from './index.js';

@UrlBinding('/articles/{id}', { name: 'article' })
class Article {}

test('gives a class its template', () => {
  expect(UrlTemplate.of(Article)).toMatchObject({ pattern: '/articles/{id}', name: 'article' });
  expect(UrlTemplate.of(class {})).toBeUndefined();
});

test('is not inherited, whether or not the subclass has decorators', () => {
  const other = () => {};
  class Plain extends Article {}
  @other
  class Decorated extends Article {}
  @UrlBinding('/drafts')
  class Draft extends Article {}

  expect([Plain, Decorated, Draft, Article].map((type) => UrlTemplate.of(type)?.pattern)).toEqual([
    undefined,
    undefined,
    '/drafts',
    '/articles/{id}',
  ]);
});

test('is read by another copy of the package', async () => {
  vi.resetModules();
  const copy = await import('./index.js');
  expect(copy.UrlBuilder).not.toBe(UrlBuilder);
  expect(new copy.UrlBuilder(Article).addParameter('id', 7).toString()).toBe('/articles/7');
  expect(new UrlMatcher().add(new copy.UrlTemplate('/a/{b}'), 1).match('/a/c').values).toEqual(['c']);
});

test('names the class of a bad pattern', () => {
  expect(() => {
    @UrlBinding('/broken/{id')
    class Broken {}
    return Broken;
  }).toThrow(/^STRIPES_INVALID_PATTERN: .*"\/broken\/\{id" of Broken/);
});

test('refuses to be used without parentheses', () => {
  expect(() => {
    @UrlBinding
    class Bare {}
    return Bare;
  }).toThrow(/^STRIPES_INVALID_PATTERN: .*Bare/);
});

test('refuses a second binding, and one on a method', () => {
  expect(() => {
    @UrlBinding('/a')
    @UrlBinding('/b')
    class Twice {}
    return Twice;
  }).toThrow(/^STRIPES_MISPLACED_BINDING: .*Twice/);
  expect(() => {
    class Member {
      @UrlBinding('/a') view() {}
    }
    return Member;
  }).toThrow(/^STRIPES_MISPLACED_BINDING: .*view/);
});

test('takes a legacy decorator call', () => {
  class Old {}
  UrlBinding('/a')(Old);
  expect(UrlTemplate.of(Old)?.pattern).toBe('/a');
});
