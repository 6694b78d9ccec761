import { describe, expect, test } from 'vitest';
import { UrlMatcher } from './index.js';

const matcherOf = (...patterns) => patterns.reduce((matcher, each) => matcher.add(each, each), new UrlMatcher());

describe('match', () => {
  test.each([
    ['/city/{name}', '/city/M%C3%A1laga', ['Málaga']],
    ['/f/{name}', '/f/x%2520y', ['x%20y']],
    ['/tag/{name}', '/tag/c++', ['c++']],
    ['/reset/{token}', `/reset/${'t'.repeat(300)}`, ['t'.repeat(300)]],
    ['/users/:id/posts/:post', '/users/3/posts/4', ['3', '4']],
    ['/list/{page=1}/{sort}', '/list//date', [undefined, 'date']],
    ['/flight/{from}-{to}', '/flight/a%2db-c', ['a-b', 'c']],
    ['/about-us/{tab}', '/%61bout%2Dus/team', ['team']],
    ['/{a}/sub-page/{b}', '/1/sub%2Dpage/2', ['1', '2']],
    ['/{a}/sub-page', '/1/sub%2Dpage', ['1']],
    ['/{w}x{h}', '/3%784', ['3', '4']],
    ['/café/{dish}', '/caf%c3%a9/tea', ['tea']],
    ['/café', '/café', []],
    ['/50%', '/50%25', []],
    ['/a/{b}', '/x/../a/./y/%2E%2e/z//', ['z']],
    ['/a/{b}', '/../../a/.hidden', ['.hidden']],
    ['/team/{team}/member/{member}.html', '/team/red/member.html', ['red', undefined]],
  ])('%s reads %s', (pattern, path, values) => {
    expect(matcherOf(pattern).match(path)?.values).toEqual(values);
  });

  test.each([
    ['/a/b', '/a%2Fb'],
    ['/a/{b}', '/a%2Fb'],
    ['/item-{id}', '/item%2D7'],
    ['/{name}.rss', '/tech%2Erss'],
    ['/a%20b', '/a%20b'],
    ['/{a}', '*'],
    ['/ab{x}bc', '/abxc'],
  ])('%s does not take %s', (pattern, path) => {
    expect(matcherOf(pattern).match(path)).toBeUndefined();
  });

  test.each(['/sale/50%', '/sale/%C3', '/sale/%C0%AF', '/sale/%ED%A0%80', '/%zz/../sale', '/50%'])(
    'answers %s with 400',
    (path) => {
      expect(() => matcherOf('/sale/{size}', '/50%').match(path)).toThrow(
        expect.objectContaining({ status: 400, code: 'STRIPES_MALFORMED_PATH' }),
      );
    },
  );

  test('shares one frozen match for a literal path', () => {
    const matcher = matcherOf('/about');
    const match = matcher.match('/about');
    expect(matcher.match('/about/')).toBe(match);
    expect([match, match.values].map(Object.isFrozen)).toEqual([true, true]);
  });

  test('leaves an earlier match as it was', () => {
    const matcher = matcherOf('/a/{b}');
    const first = matcher.match('/a/1');
    matcher.match('/a/2');
    expect(first.values).toEqual(['1']);
  });

  test('gives params by name, with defaults', () => {
    const { params } = matcherOf('/{__proto__}/{v}/{v}/{page=1}/{sort}').match('/p/first/second');
    expect(Object.entries(params)).toEqual([
      ['__proto__', 'p'],
      ['v', 'first'],
      ['page', '1'],
    ]);
  });

  test('prefers the earlier literal when all else is equal', () => {
    expect(matcherOf('/{a}/x/z', '/x/{a}/z').match('/x/x/z').target).toBe('/x/{a}/z');
  });

  test('takes a trailing event only when nothing else matches', () => {
    const matcher = new UrlMatcher().add('/cart', 'cart', { events: new Set(['save', 'a/b', '']) });
    expect(matcher.match('/cart/s%61ve/')).toMatchObject({ target: 'cart', trailingEvent: 'save' });
    expect(matcher.match('/cart/').trailingEvent).toBeUndefined();
    expect(matcher.match('/cart/a/b')).toBeUndefined();
    expect(matcher.add('/{page}', 'page').match('/cart/save').target).toBe('page');
  });

  test('tells thousands of similar patterns apart', () => {
    const matcher = new UrlMatcher();
    for (let n = 0; n < 3000; n++) matcher.add(`/item${n}-{id}`, n).add(`/repo/{name}/tab${n}`, -n);
    for (let n = 0; n < 3000; n++) {
      expect([matcher.match(`/item${n}-7`).target, matcher.match(`/repo/kit/tab${n}`).target]).toEqual([n, -n]);
    }
  });
});

describe('add', () => {
  test('names both patterns and targets of one shape, and keeps the first', () => {
    class User {}
    const matcher = new UrlMatcher().add('/user/{id}', User);
    expect(() => matcher.add('/user/:name/', { name: 'Admin' })).toThrow(
      'STRIPES_DUPLICATE_BINDING: "/user/{id}" of User and "/user/:name/" of Admin match the same paths.',
    );
    expect(() => matcher.add('/user/{x}', null)).toThrow('and "/user/{x}" match');
    expect(matcher.match('/user/1').target).toBe(User);
  });
});

describe('normalize', () => {
  test.each([
    ['/articles//7/', '/articles//7/'],
    ['/a/./b/../c', '/a/c'],
    ['/a/b/%2e%2E', '/a/'],
    ['/../a/.', '/a/'],
    ['/%61dmin/%5A%39', '/admin/Z9'],
    ['/a%2Db%2Ec%2f%40%5B%60%7B%c3%a9%2541', '/a%2Db%2Ec%2f%40%5B%60%7B%c3%a9%2541'],
    ['/.well-known/...', '/.well-known/...'],
    ['/%%34%31', '/%%34%31'],
  ])('makes %s into %s', (path, plain) => {
    expect(UrlMatcher.normalize(path)).toBe(plain);
  });

  test.each(['/.//other.example', '/a/..//other.example', '/./\\other.example', '//%6Fther.example'])(
    'never turns %s into a link to another host',
    (path) => {
      expect(new URL(UrlMatcher.normalize(path), 'https://own.example').host).toBe('own.example');
    },
  );
});
