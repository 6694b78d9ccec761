import { expect, test } from 'vitest';
import { ActionBean, DefaultHandler, JsonResolution, UrlBinding } from '@stripes/dispatch';
import { serve } from '../../test/serve.js';

async function send(value, status) {
  @UrlBinding('/')
  class DataAction extends ActionBean {
    @DefaultHandler()
    view() {
      return new JsonResolution(value, status);
    }
  }
  return (await serve([DataAction])).get('/');
}

test.each([
  ['a Map, at any depth', { a: new Map([['b', new Map([['c', 1n]])]]) }, '{"a":{"b":{"c":"1"}}}'],
  ['a Map whose key is __proto__', new Map([['__proto__', 1]]), '{"__proto__":1}'],
  ['a Set', [new Set(['x', 'y'])], '[["x","y"]]'],
  ['an empty object and a date as JSON does', { a: {}, b: new Date(0) }, '{"a":{},"b":"1970-01-01T00:00:00.000Z"}'],
  ['undefined as null', undefined, 'null'],
])('writes %s', async (_title, value, text) => {
  expect((await send(value)).text).toBe(text);
});

test('answers 500 for a value that holds itself', async () => {
  const map = new Map();
  expect((await send(map.set('self', map))).status).toBe(500);
});

test('sends no body or content type with 204', async () => {
  const { status, text, headers } = await send({ a: 1 }, 204);
  expect([status, text, headers.get('content-type')]).toEqual([204, '', null]);
});
