import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  ActionBean,
  After,
  DefaultHandler,
  formFor,
  HandlesEvent,
  JsonResolution,
  SourcePage,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { Declaring, multipart, probe } from './probe.js';
import { sealOf, serve } from './serve.js';

const { Form, Checkbox, Input } = formFor();

class Line {
  @Validate({ required: true }) sku?: string;
  @Validate({ type: 'integer', minvalue: 1 }) qty?: number;
}

const ORDER = {
  title: {},
  price: { type: 'decimal' },
  serial: { type: 'bigint' },
  paid: { type: 'boolean' },
  at: { type: 'datetime' },
  size: { oneOf: ['S', 'M'] },
  address: { fields: { city: {} } },
  tags: { list: true },
  lines: { type: Line, list: true },
  grid: { type: 'integer', list: 2 },
  attrs: { map: true },
};

describe('one input, sent in every way', () => {
  const pairs = [
    ['title', 'Zażółć\r\n& 報告/+%'],
    ['price', '12345678901234567890.10'],
    ['serial', '9007199254740993'],
    ['paid', 'true'],
    ['at', '2021-09-14T10:00:00Z'],
    ['size', 'm'],
    ['address.city', 'Leeds'],
    ['tags', 'a'],
    ['lines[0].sku', 'A'],
    ['lines[0].qty', '2'],
    ['grid[0][0]', '5'],
    ["attrs['a.b']", 'dots'],
  ];
  const json = `{
    "title": "Zażółć\\r\\n& 報告/+%", "price": 12345678901234567890.10, "serial": 9007199254740993, "paid": true,
    "at": "2021-09-14T10:00:00Z", "size": "m", "address": { "city": "Leeds" }, "tags": ["a"],
    "lines": [{ "sku": "A", "qty": 2 }], "grid": [[5]], "attrs": { "a.b": "dots" }
  }\n`;
  const expected = {
    title: 'Zażółć\r\n& 報告/+%',
    price: '12345678901234567890.10',
    serial: 9007199254740993n,
    paid: true,
    at: new Date('2021-09-14T10:00:00Z'),
    size: 'M',
    address: { city: 'Leeds' },
    tags: ['a'],
    lines: [Object.assign(new Line(), { sku: 'A', qty: 2 })],
    grid: [[5]],
    attrs: new Map([['a.b', 'dots']]),
  };
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  it('binds alike from a query, a form and a multipart body', async () => {
    const { get, form } = await probe(ORDER);
    expect((await get(`/probe?${new URLSearchParams(pairs)}`)).values).toStrictEqual(expected);
    expect((await form(pairs)).values).toStrictEqual(expected);
    expect((await form(multipart(pairs))).values).toStrictEqual(expected);
  });

  it('binds alike from a path', async () => {
    const { get } = await probe(ORDER, { url: `/probe/${pairs.map(([name]) => `{${name}}`).join('/')}` });
    const path = pairs.map(([, text]) => encodeURIComponent(text)).join('/');
    expect((await get(`/probe/${path}`)).values).toStrictEqual(expected);
  });

  it.each([
    ['as UTF-8', json],
    ['with a byte-order mark', `\ufeff${json}`],
    ['with CRLF', json.replaceAll('\n', '\r\n')],
    ['with CR', json.replaceAll('\n', '\r')],
    ['as UTF-16LE with CRLF', utf16(json.replaceAll('\n', '\r\n'))],
    ['as UTF-16BE', utf16(json).swap16()],
  ])('binds alike from JSON saved %s', async (_, body) => {
    const { send } = await probe(ORDER);
    expect((await send({ body, headers: { 'content-type': 'application/json' } })).values).toStrictEqual(expected);
  });

  it('reads 1.125 as the locale does in a form, and as a machine does elsewhere', async () => {
    const { get, form, json } = await probe({ n: { type: 'number' } }, { locales: ['de-DE'] });
    expect((await form('n=1.125')).values).toEqual({ n: 1125 });
    expect((await get('/probe?n=1.125')).values).toEqual({ n: 1.125 });
    expect((await json({ n: 1.125 })).values).toEqual({ n: 1.125 });
    expect((await get('/probe?n=1,5')).values).toEqual({ n: 1.5 });
  });
});

describe('bodies', () => {
  const FORM = 'application/x-www-form-urlencoded';

  it.each([
    [`${FORM}; charset=ISO-8859-1`, 'title=Andr%E9'],
    [FORM, '\ufefftitle=Andr%C3%A9'],
    ['Application/JSON; Charset="UTF-8"', '{"title":"André"}'],
  ])('reads %s', async (type, body) => {
    const { send } = await probe(ORDER);
    expect((await send({ body, headers: { 'content-type': type } })).values).toEqual({ title: 'André' });
  });

  it.each([
    [{ 'content-type': `${FORM}; charset=klingon` }, 415, /klingon/],
    [{ 'content-type': 'application/json' }, 400, /JSON/],
    [{ 'content-type': 'text/csv' }, 415, /text\/csv/],
    [{ 'content-type': FORM, 'content-encoding': 'compress' }, 415, /compress/],
  ])('refuses %j and names the cause', async (headers, status, cause) => {
    const { send } = await probe(ORDER);
    const { json, values } = await send({ body: '{"title":', headers });
    expect(json).toMatchObject({ status, detail: expect.stringMatching(cause) });
    expect(values).toBeUndefined();
  });
});

describe('lists, maps and nested objects', () => {
  it('binds 25 rows as a list of 25', async () => {
    const { form } = await probe(ORDER);
    const skus = Array.from({ length: 25 }, (_, row) => `S${row}`);
    const { values } = await form(skus.map((sku, row) => [`lines[${row}].sku`, sku]).reverse());
    expect(values.lines.map(({ sku }) => sku)).toEqual(skus);
  });

  it('keeps indexes, names them in errors, and leaves holes that callbacks pass over', async () => {
    const { form } = await probe({ lines: { ...ORDER.lines, check: (lines) => lines.every(({ sku }) => sku) } });
    expect((await form('lines[0].sku=A&lines[2].qty=1')).errors).toEqual(['lines[2].sku: valueNotPresent']);
    const { status, values } = await form('lines[0].sku=A&lines[2].sku=C');
    expect(status).toBe(200);
    expect(Object.keys(values.lines)).toEqual(['0', '2']);
  });

  it('keeps a row whose only text does not convert, so that the page can draw it again', async () => {
    const { form } = await probe(ORDER);
    const { values } = await form('lines[1].qty=two&grid[0][1]=x');
    expect(values.lines[1]).toBeInstanceOf(Line);
    expect(Object.keys(values.grid[0])).toEqual(['1']);
  });

  it('reads repeated names, a lone name and empty rows of JSON as lists', async () => {
    const { form, json } = await probe(ORDER);
    expect((await form('tags=a&tags=b')).values.tags).toEqual(['a', 'b']);
    expect((await form('tags[]=a')).values.tags).toEqual(['a']);
    expect((await json({ grid: [[], [1, 2]] })).values.grid).toEqual([[], [1, 2]]);
  });

  it('asks a required list for one row that is not empty', async () => {
    const { form } = await probe({
      lines: { ...ORDER.lines, required: true },
      tags: { list: true, split: true, required: true },
    });
    expect((await form('lines[0].sku=&tags=,')).errors).toEqual(['lines: valueNotPresent', 'tags: valueNotPresent']);
  });

  it('does not change a list or map that requests share', async () => {
    const shared = { tags: ['a'], attrs: new Map([['k', 'v']]) };
    const { form } = await probe(ORDER, { initial: () => shared });
    expect((await form('tags[0]=b&attrs.k=')).values).toEqual({ tags: ['b'], attrs: new Map() });
    expect(shared).toEqual({ tags: ['a'], attrs: new Map([['k', 'v']]) });
  });

  it('refuses bare text for a map or a list of lists', async () => {
    const { form } = await probe(ORDER);
    expect((await form('attrs=a&grid=1')).errors).toEqual(['grid: invalidValue', 'attrs: invalidValue']);
  });

  it('gives no value for empty text, an error for bad text, and the default for none', async () => {
    const { form } = await probe({ qty: { type: 'integer' } }, { initial: () => ({ qty: 7 }) });
    expect((await form('qty=')).values).toStrictEqual({ qty: undefined });
    expect(await form('qty=two')).toMatchObject({ values: { qty: 7 }, errors: ['qty: invalidNumber'] });
    expect((await form('')).values).toEqual({ qty: 7 });
  });

  it('skips no rule and sets nothing undeclared, however a name is spelt', async () => {
    const { form } = await probe({
      age: { type: 'integer', minvalue: 18 },
      user: { fields: { name: { required: true } } },
      lines: ORDER.lines,
    });
    const names = ['age.', 'user..admin', 'user.admin', 'lines.0.qty', '__proto__.x', 'constructor.prototype.x'];
    const { values, errors } = await form(names.map((name) => [name, '0']));
    expect(values).toEqual({ lines: [{ qty: 0 }] });
    expect(errors).toEqual([
      'user.name: valueNotPresent',
      'lines[0].sku: valueNotPresent',
      'lines[0].qty: valueBelowMinimum',
    ]);
    expect({}.x).toBeUndefined();
  });
});

describe('a bean with a page', () => {
  @UrlBinding('/task')
  class Task extends ActionBean {
    @Validate({ type: 'boolean' }) active = true;
    @Validate({ type: 'date' }) due?: string;
    @Validate({ type: 'integer' }) accessor rank = 0;
    calls: unknown[] = [];

    @Validate({ type: 'integer', maxvalue: 9 })
    set level(value: number | undefined) {
      this.calls.push(value ?? 'cleared');
    }

    @DefaultHandler()
    @SourcePage()
    view() {
      return (
        <Form>
          <Checkbox name="active" /> <Input name="due" />
        </Form>
      );
    }

    @HandlesEvent()
    save() {
      return new JsonResolution({ active: this.active, rank: this.rank, calls: this.calls });
    }
  }

  it('turns a box that defaults to true off when it is unticked or sent as false', async () => {
    const { get, post } = await serve([Task]);
    expect((await post('/task', { save: '', _form: sealOf(await get('/task')) })).json.active).toBe(false);
    expect((await post('/task', 'save=&active=false')).json.active).toBe(false);
    expect((await post('/task', 'save=')).json.active).toBe(true);
  });

  it('shows a date as the same day west of UTC', async () => {
    vi.stubEnv('TZ', 'America/Los_Angeles');
    onTestFinished(() => vi.unstubAllEnvs());
    const { get } = await serve([Task], { timeZone: 'America/Los_Angeles' });
    expect((await get('/task?due=2025-03-01')).text).toMatch(/value="0?3\/0?1\/2025"/);
  });

  it('calls a setter once with the converted value, and not for text that is absent or bad', async () => {
    const { post } = await serve([Task]);
    expect((await post('/task', 'save=&level=3&level=4&rank=2')).json).toMatchObject({ calls: [3], rank: 2 });
    expect((await post('/task', 'save=&level=')).json.calls).toEqual(['cleared']);
    expect((await post('/task', 'save=')).json.calls).toEqual([]);
    expect((await post('/task', 'save=&level=x')).status).toBe(422);
  });

  it('answers a JSON client with a problem document in place of the page', async () => {
    const { postJson } = await serve([Task]);
    const { status, headers, json } = await postJson('/task', { due: 'soon' });
    expect([status, headers.get('content-type')]).toEqual([422, 'application/problem+json']);
    expect(json.errors).toEqual([
      { field: 'due', code: 'converter.date.invalidDate', message: 'Due is not a valid date.' },
    ]);
  });

  it('lets handleValidationErrors write the answer itself', async () => {
    @UrlBinding('/own')
    class Own extends Task {
      handleValidationErrors() {
        this.context.response.statusCode = 409;
        this.context.response.end('mine');
      }
    }
    const { post, logs } = await serve([Own]);
    expect(await post('/own', 'save=&due=soon')).toMatchObject({ status: 409, text: 'mine' });
    expect(logs).toEqual([]);
  });
});

describe('getParameter', () => {
  @UrlBinding('/items/{id=1}')
  @Declaring({ id: {}, attrs: { map: true } })
  class Item extends ActionBean {
    @After({ stages: ['ActionBeanResolution'] })
    guard() {
      this.early = this.context.getParameter('id');
    }

    @DefaultHandler()
    view() {
      const { context, id, early } = this;
      return new JsonResolution({ id, early, late: context.getParameter('id'), all: context.getParameterValues('id') });
    }
  }

  it.each([
    ['/items/7?id=8', 'id=9', '7', ['7', '8', '9']],
    ['/items?id=8', 'id=9', '8', ['8', '9']],
    ['/items?id=+&id[]=+8+', 'id=9', '8', [' ', ' 8 ', '9']],
    ['/items?id=', '+id=9', '9', ['', '9']],
    ['/items', 'x=', '1', ['1']],
  ])('gives the text that binds for %s with the body %s', async (url, body, id, all) => {
    const { post } = await serve([Item]);
    expect((await post(url, body)).json).toMatchObject({ id, late: id, all });
  });

  it('does not show an early guard a default that the unread body replaces', async () => {
    const { get, post } = await serve([Item]);
    expect((await post('/items', 'id=2')).json).toEqual({ id: '2', late: '2', all: ['2'] });
    expect((await get('/items')).json).toMatchObject({ id: '1', early: '1' });
  });

  it('finds a property under any of its spellings, and a name that is not declared', async () => {
    const { context } = await (await probe(ORDER)).form('attrs.k=v&lines.00.sku=A&other=1');
    const names = ["attrs['k']", 'attrs[k]', 'lines[0].sku', 'other', 'none'];
    expect(names.map((name) => context.getParameter(name))).toEqual(['v', 'v', 'A', '1', undefined]);
  });
});

describe('limits', () => {
  const refusal = (limit) => ({ status: 400, json: { detail: expect.stringContaining(limit) } });

  it('takes a name of 16 steps, and not of 17', async () => {
    const nest = (steps) => (steps === 1 ? {} : { fields: { a: nest(steps - 1) } });
    const wrap = (steps) => (steps === 0 ? 'x' : { a: wrap(steps - 1) });
    const { form, json } = await probe({ a: { map: true, ...nest(15) } });
    expect((await form(`a${'.a'.repeat(15)}=x`)).values.a.get('a')).toEqual(wrap(14));
    expect((await json(wrap(16))).values.a.get('a')).toEqual(wrap(14));
    expect(await form(`a${'.a'.repeat(16)}=x`)).toMatchObject(refusal('maxDepth'));
    expect(await json(wrap(17))).toMatchObject(refusal('maxDepth'));
  });

  it('takes the index 10,000, and no higher', async () => {
    const { form } = await probe(ORDER);
    expect((await form('tags[10000]=a')).values.tags).toHaveLength(10_001);
    expect(await form('tags[10001]=a')).toMatchObject(refusal('maxListIndex'));
    expect(await form(`tags[${'9'.repeat(400)}]=`)).toMatchObject(refusal('maxListIndex'));
  });

  it('takes 100,000 list slots, and no more', async () => {
    const { form } = await probe({ groups: { map: true, list: true }, words: { list: true, split: true } });
    const full = Array.from({ length: 10 }, (_, key) => [`groups.${key}[9999]`, 'a']);
    expect((await form(full)).values.groups.size).toBe(10);
    expect(await form([...full, ['groups.more[0]', 'a']])).toMatchObject(refusal('maxListSlots'));
    expect((await form({ words: 'a '.repeat(100_000) })).values.words).toHaveLength(100_000);
    expect(await form({ words: 'a '.repeat(100_001) })).toMatchObject(refusal('maxListSlots'));
  });

  it('follows the limits that the app sets', async () => {
    const { form } = await probe(ORDER, { limits: { maxListIndex: 2, maxListSlots: 4, maxDepth: 2 } });
    expect((await form('tags[2]=a&grid[0]=1')).status).toBe(200);
    expect(await form('tags[3]=a')).toMatchObject(refusal('maxListIndex'));
    expect(await form('tags[2]=a&grid[1]=1')).toMatchObject(refusal('maxListSlots'));
    expect(await form('lines[0].sku=a')).toMatchObject(refusal('maxDepth'));
  });
});

describe('legal input that earns a great many errors', () => {
  const fields = Object.fromEntries([...'abcdefghijklmnopqrst'].map((key) => [key, { required: true }]));
  const rules = {
    rows: { list: true, fields, check: () => true },
    byKey: { map: true, fields, check: () => true },
    ids: { type: 'integer', list: true, split: true },
  };

  it('lists the first 10,000 errors, and says that there are more', async () => {
    const { form } = await probe(rules);
    const { errors } = await form(Array.from({ length: 10_000 }, (_, row) => [`rows[${row}].a`, 'x']));
    expect(errors).toHaveLength(10_001);
    expect([errors[0], errors.at(-1)]).toEqual(['rows[0].b: valueNotPresent', ': tooManyErrors']);
  });

  it('does not repeat a long map key for every error', async () => {
    const { form } = await probe(rules);
    const { status, text } = await form({ [`byKey.${'k'.repeat(900_000)}.a`]: 'x' });
    expect(status).toBe(422);
    expect(text.length).toBeLessThan(2_000_000);
  });

  it('lists ten errors of one field', async () => {
    const { form } = await probe(rules);
    expect((await form({ ids: 'x '.repeat(100_000) })).errors).toEqual(Array(10).fill('ids: invalidNumber'));
  });

  it('passes a megabyte of text through a mask', async () => {
    const { form } = await probe({ code: { mask: '(a|b)+' } });
    expect((await form({ code: 'ab'.repeat(500_000) })).status).toBe(200);
    expect((await form({ code: `${'ab'.repeat(500_000)}c` })).errors).toEqual(['code: valueDoesNotMatch']);
  });
});
