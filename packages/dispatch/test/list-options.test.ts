import { describe, expect, test } from 'vitest';
import { ActionBean, Before, DefaultHandler, JsonResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { serve } from './serve.js';

const LINE = { id: { type: 'integer' }, item: {} };
const stored = () => [
  { id: 1, item: 'A', gift: true },
  { id: '2', item: 'B' },
];

/** `load` gives the list before binding. */
function start(rules, load) {
  @UrlBinding('/')
  class Order extends ActionBean {
    @Validate({ list: true, fields: LINE, ...rules }) lines = [];
    @Before({ stages: ['BindingAndValidation'] }) load() {
      if (load) this.lines = load();
    }
    @DefaultHandler() save() {
      return new JsonResolution(this.lines);
    }
  }
  return serve([Order], {}, 'fetch');
}

test.each([
  [
    {},
    [{ item: 'B' }],
    [
      { id: 1, item: 'B', gift: true },
      { id: '2', item: 'B' },
    ],
  ],
  [{ replace: true }, [{ item: 'B' }], [{ item: 'B' }]],
  [{ replace: true }, [], []],
  [{ replace: true }, undefined, stored()],
  [
    { key: 'id' },
    [{ id: 2 }, { item: 'C' }, { id: 1, item: 'Z' }],
    [{ id: 2, item: 'B' }, { item: 'C' }, { id: 1, item: 'Z', gift: true }],
  ],
  [{ key: 'id' }, [], []],
])('with %j, a loaded list that is sent %j', async (rules, lines, expected) => {
  expect((await (await start(rules, stored)).postJson('/', { lines })).json).toEqual(expected);
});

test('`replace` orders rows by index, and leaves no hole or empty row', async () => {
  const { post } = await start({ replace: true });
  expect((await post('/', 'lines[9].item=C&lines[4].item=&lines[2].item=B')).json).toEqual([
    { item: 'B' },
    { item: 'C' },
  ]);
});

describe('`key`', () => {
  test.each([
    ['an unknown key', stored, [{ id: 7 }], 'lines[0].id'],
    ['a repeated key', stored, [{ id: 1 }, { id: 1 }], 'lines[1].id'],
    ['any key for a list that was loaded empty', () => [], [{ id: 1 }], 'lines[0].id'],
  ])('refuses %s', async (_title, load, lines, field) => {
    const { json } = await (await start({ key: 'id' }, load)).postJson('/', { lines });
    expect(json.errors).toMatchObject([{ field, code: 'validation.key.unknownRow' }]);
  });

  test('takes any key if the list was not loaded', async () => {
    expect((await (await start({ key: 'id' })).postJson('/', { lines: [{ id: 7 }] })).json).toEqual([{ id: 7 }]);
  });

  test('holds within a record that a converter has loaded', async () => {
    const lines = { list: true, key: 'id', fields: LINE };
    const { post } = await start({ list: false, converter: () => ({ lines: [] }), fields: { lines } });
    expect((await post('/', 'lines=7&lines.lines[0].id=1')).json.errors[0].code).toBe('validation.key.unknownRow');
  });
});

test.each([
  [{ key: 'missing' }, /Name a simple member/],
  [{ key: 'id', fields: { id: { ignore: true }, item: {} } }, /declared and bound/],
  [{ key: 'id', fields: undefined }, /needs rows with members/],
  [{ replace: true, list: false }, /without `list`/],
  [{ scale: 2 }, /`scale`, which is for/],
  [{ type: 'decimal', fields: undefined, scale: 1.5 }, /whole number for scale/],
  [{ fraction: true }, /`fraction`, which is for/],
])('%j is refused at start-up', async (rules, message) => {
  await expect(start(rules)).rejects.toThrow(message);
});
