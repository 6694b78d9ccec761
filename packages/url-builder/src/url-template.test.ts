import { expect, test } from 'vitest';
import { UrlTemplate } from './index.js';

test('lists its parameters in order, with their defaults', () => {
  expect(new UrlTemplate('/a/:id/{page=1}-{empty=}/{$event=list}', { name: 'list' })).toEqual({
    pattern: '/a/:id/{page=1}-{empty=}/{$event=list}',
    name: 'list',
    parameters: [
      { name: 'id', defaultValue: undefined },
      { name: 'page', defaultValue: '1' },
      { name: 'empty', defaultValue: undefined },
      { name: '$event', defaultValue: 'list' },
    ],
  });
});

test.each(['/at/12:30', '/books:search', '/\\:id', '/:', '/\\{id\\}', '/why\\?', '/.well-known'])(
  'reads %s as literal text',
  (pattern) => expect(new UrlTemplate(pattern).parameters).toEqual([]),
);

test.each([
  ['articles', 'starts with "/"'],
  [undefined, 'starts with "/"'],
  ['/{id', 'not closed'],
  ['/{a{b}}', 'not closed'],
  ['/id}', 'closes nothing'],
  ['/{}', 'without a name'],
  ['/{a}{b}', 'nothing before {b}'],
  ['/x\\', 'ends in a backslash'],
  ['/find?q={q}', 'Remove the query'],
  ['/find#top', 'Remove the anchor'],
  ['/:id.json', 'Write {id}'],
  ['//host/{id}', 'empty segment'],
  ['/a/../{id}', '".." segment'],
  ['/{id}..', '".." segment'],
  ['/{$event}/:$event', '{$event} twice'],
])('refuses %s and says why', (pattern, reason) => {
  expect(() => new UrlTemplate(pattern)).toThrow(
    expect.objectContaining({ code: 'STRIPES_INVALID_PATTERN', message: expect.stringContaining(reason) }),
  );
});
