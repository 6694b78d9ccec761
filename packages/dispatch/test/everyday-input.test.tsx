import { describe, expect, test } from 'vitest';
import { JsonResolution, StreamingResolution } from '@stripes/dispatch';
import { editor } from './editor.js';
import { beanAt } from './hosts/beans.js';
import { serve } from './serve.js';

const start = (rules, initial) =>
  serve([editor(rules, initial, () => new JsonResolution('viewed'))], { locales: ['en-US', 'de-DE'] }, 'fetch');
const AS_JSON = { accept: 'application/json' };
const outcome = ({ json }) => json.errors?.[0].code ?? json.a;

test.each([
  [{ whenEmpty: null }, 'old', 'a=', null],
  [{ whenEmpty: null }, 'old', '', 'old'],
  [{ type: 'integer', whenEmpty: 1 }, 5, 'a=', 1],
  [{ list: true, whenEmpty: null }, ['x'], 'a=', null],
  [{ fields: { b: { whenEmpty: null }, c: {} } }, undefined, 'a.b=&a.c=x', { b: null, c: 'x' }],
  [{ whenEmpty: 'x', required: true, on: ['save'] }, '', 'a=', 'validation.required.valueNotPresent'],
  [{ type: 'decimal', scale: 2 }, '', 'a=1,234.505', 'validation.scale.tooManyDecimals'],
  [{ type: 'decimal', scale: 2 }, '', 'a=1,234.5000', '1234.5000'],
  [{ type: 'number', scale: 0 }, 0, 'a=1200', 1200],
  [{ type: 'number', scale: 6 }, 0, 'a=1e-7', 'validation.scale.tooManyDecimals'],
  [{ type: 'percentage', scale: 3 }, 0, 'a=19.25', 'validation.scale.tooManyDecimals'],
  [{ type: 'date' }, '', 'a=04.03.2026', 'converter.date.invalidDate'],
  [{ type: 'datetime' }, '', 'a=4.3.2026 10:00', 'converter.date.invalidDate'],
  [{ type: 'date' }, '', 'a=12.31.2026', '2026-12-31'],
  [{ type: 'date' }, '', 'a=04.04.2026', '2026-04-04'],
  [{ type: 'date' }, '', 'a=04/03/2026', '2026-04-03'],
  [{}, '', 'a=a%00b', 'validation.text.invalidCharacter'],
  [{ map: true }, undefined, 'a[x%00]=1', 'validation.text.invalidCharacter'],
  [{ required: true, on: ['save'] }, '', 'a=%E2%80%8B', 'validation.required.valueNotPresent'],
  [{ type: 'email' }, '', 'a=ann@example.org%EF%B8%8F', 'converter.email.invalidEmail'],
  [{ list: true, fields: { qty: {} } }, [], 'a[0][qty]=2', [{ qty: '2' }]],
])('%j that holds %j, given %s', async (rules, initial, body, expected) => {
  expect(outcome(await (await start(rules, initial)).post('/edit?save', body, AS_JSON))).toEqual(expected);
});

test.each([
  [{ type: 'decimal', scale: 2 }, 'a=1,505', 'A darf höchstens 2 Nachkommastellen haben.'],
  [{}, 'a=%00', 'A enthält ein Zeichen, das nicht gespeichert werden kann.'],
])('%j has its message in German', async (rules, body, message) => {
  const { json } = await (await start(rules)).post('/edit?save', body, { ...AS_JSON, 'accept-language': 'de' });
  expect(json.errors[0].message).toBe(message);
});

describe('JSON', () => {
  test.each([
    [true, 0.19, 0.19],
    [true, 1.5, 1.5],
    [true, '0.1900', 0.19],
    [true, '19%', 0.19],
    [true, '19', 0.19],
    [false, 19, 0.19],
  ])('with fraction: %s, the percentage %j is %d', async (fraction, a, expected) => {
    const { postJson, logs } = await start({ type: 'percentage', fraction });
    expect([outcome(await postJson('/edit?save', { a })), logs]).toEqual([expected, []]);
  });

  test('`fraction` holds for each item of a list, and not for a form', async () => {
    const { postJson, post } = await start({ type: 'percentage', fraction: true, list: true });
    expect(outcome(await postJson('/edit?save', { a: [null, 0.07, 0.19] }))).toEqual([0.07, 0.19]);
    expect(outcome(await post('/edit?save', 'a=0.5'))).toEqual([0.005]);
  });

  test('without `fraction`, what looks like one logs a warning, once', async () => {
    const { postJson, logs } = await start({ type: 'percentage' });
    for (const a of [0.19, 0.5]) expect(outcome(await postJson('/edit?save', { a }))).toBe(a / 100);
    expect(logs).toMatchObject([{ code: 'STRIPES_PERCENTAGE_FRACTION' }]);
  });

  test.each([
    [{ type: 'bigint' }, 2n ** 70n],
    [{ type: 'number' }, 1e-7],
    [{ type: 'decimal' }, '1.125'],
    [{ type: 'datetime' }, new Date('2021-09-14T08:15:42.5Z')],
    [{ type: 'boolean' }, false],
    [{ whenEmpty: null }, null],
    [
      { type: 'integer', map: true },
      new Map([
        ['a.b', 1],
        ["O'Brien", 2],
      ]),
    ],
    [{ type: 'number', list: 2 }, [[1.125], [2, 3]]],
  ])("a bean's own %j comes back as it was, also from a German client", async (rules, value) => {
    const own = (await (await start(rules, value)).post('/edit?save')).json;
    const body = { a: rules.map ? Object.fromEntries(own.a) : own.a };
    expect((await (await start(rules)).postJson('/edit?save', body, { 'accept-language': 'de' })).json).toEqual(own);
  });

  test.each([false, null])('%s names no event', async (save) => {
    expect((await (await start({})).postJson('/edit', { a: 'x', save })).json).toBe('viewed');
  });

  test('a reply calls toJSON once', async () => {
    let calls = 0;
    const { get } = await serve([beanAt('/', () => new JsonResolution([{}, { toJSON: () => ++calls }, 1n]))]);
    expect((await get('/')).json).toEqual([{}, 1, '1']);
  });
});

describe.each(['query', 'body'])('in a %s', (place) => {
  async function send(text, rules = {}) {
    const site = await start(rules);
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    return site.send(place === 'query' ? `/edit?save&${text}` : '/edit?save', {
      method: 'POST',
      headers,
      body: place === 'body' ? text : '',
    });
  }

  test.each(['100%', '50%off', '%', '%4'])('a %% that starts no escape is text: %s', async (text) => {
    expect(outcome(await send(`a=${text}`))).toBe(text);
  });

  test('invalid UTF-8 is 400 only in a declared parameter', async () => {
    expect(outcome(await send('a=1&campaign=%E9t%E9&%FF=1'))).toBe('1');
    expect((await send('a=%E9t%E9')).json).toMatchObject({ status: 400, detail: expect.stringContaining('"a"') });
    expect((await send('a[%FF]=1', { map: true })).status).toBe(400);
  });
});

test('a form body is refused for bytes that its own charset lacks, and a long name is cut short in the answer', async () => {
  const headers = { 'content-type': 'application/x-www-form-urlencoded; charset=Shift_JIS' };
  const { send } = await start({ map: true });
  const { json } = await send('/edit?save', { method: 'POST', headers, body: `a.${'n'.repeat(5000)}=%83` });
  expect(json.detail).toMatch(/^The parameter "a.n{38}…" has invalid/);
});

test("an upload's name is in NFC", async () => {
  const form = new FormData();
  form.append('a', new Blob(['x']), 'Cafe\u0301.pdf');
  expect((await (await start({ type: 'file' })).post('/edit?save', form)).json.a.name).toBe('Caf\u00e9.pdf');
});

test("a download's plain name has no question mark", async () => {
  const { get } = await serve([
    beanAt('/', () => new StreamingResolution('text/plain', '').setFilename('Café 報.pdf')),
  ]);
  expect((await get('/')).headers.get('content-disposition')).toContain('filename="Cafe _.pdf"');
});

describe('markup', () => {
  const draw = async (element) => (await serve([beanAt('/', () => element)], {}, 'fetch')).get('/');

  test.each([
    [<a hx-boost={true} hx-push-url={false} />, '<a hx-boost="true" hx-push-url="false"></a>'],
    [<a hx-disable={false} hx-preserve={true} />, '<a hx-preserve></a>'],
    [<user-card online="yes" on-sale="no" />, '<user-card online="yes" on-sale="no"></user-card>'],
  ])('is written as its library reads it (%#)', async (element, html) => {
    expect((await draw(element)).text).toBe(html);
  });

  test.each(['onclick', 'ononline', 'onended', 'ONERROR', 'onsomethingnew', 'on:click'])(
    '%s is still refused',
    async (name) => {
      expect((await draw(<user-card {...{ [name]: 'alert(1)' }} />)).status).toBe(500);
    },
  );
});
