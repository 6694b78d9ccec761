import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { ActionBean, DefaultHandler, JsonResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { multipart, probe } from './probe.js';
import { serve } from './serve.js';

const messagesOf = ({ json }) => json.errors.map(({ message }) => message);

describe('rules', () => {
  it.each([
    [{ type: 'decimal', minvalue: '0.10', maxvalue: 1 }, '0.1', '0.0999999999999999999', '1.0000000000000000001'],
    [{ type: 'bigint', minvalue: 0, maxvalue: 2n ** 53n }, '9007199254740992', '-1', '9007199254740993'],
    [{ type: 'percentage', minvalue: 0.1, maxvalue: 1 }, '100%', '9%', '101%'],
    [{ type: 'date', minvalue: '2020-01-01', maxvalue: '2020-12-31' }, '2020-01-01', '2019-12-31', '2021-01-01'],
    [{ type: 'datetime', minvalue: new Date(0), maxvalue: new Date(1e8) }, '1970-01-01', '1969-12-31', '1970-01-03'],
    [{ converter: Number, minvalue: 1, maxvalue: 2 }, '2', '0', '3'],
  ])('holds %o to its range', async (rule, within, below, above) => {
    const { form } = await probe({ n: rule });
    expect((await form({ n: within })).errors).toEqual([]);
    expect((await form({ n: below })).errors).toEqual(['n: valueBelowMinimum']);
    expect((await form({ n: above })).errors).toEqual(['n: valueAboveMaximum']);
  });

  it('matches a mask against the whole text, whatever its flags', async () => {
    const { form } = await probe({ code: { mask: /a|b/gim } });
    for (const code of ['A', 'A']) expect((await form({ code })).errors).toEqual([]);
    for (const code of ['ab', 'a\nx']) expect((await form({ code })).errors).toEqual(['code: valueDoesNotMatch']);
  });

  it('counts a line break as one character, as the browser does', async () => {
    const { form } = await probe({ note: { maxlength: 3 } });
    expect((await form({ note: 'a\r\nb' })).errors).toEqual([]);
    expect((await form({ note: 'a\r\nbc' })).errors).toEqual(['note: valueTooLong']);
  });

  it("lets inline fields replace a class's rules", async () => {
    class User {
      @Validate() name?: string;
      @Validate() role = 'guest';
    }
    const { form } = await probe({ user: { type: User, fields: { role: { ignore: true, required: true } } } });
    const { values, errors } = await form('user.name=Ann&user.role=root');
    expect([values.user, errors]).toStrictEqual([Object.assign(new User(), { name: 'Ann' }), []]);
  });

  it('does not clear an object that has a shut member', async () => {
    const initial = () => ({ user: { role: 'guest' } });
    const { form } = await probe(
      { user: { fields: { name: {}, role: {} } } },
      { initial, strict: { deny: ['user.role'] } },
    );
    expect((await form('user=')).values).toEqual(initial());
  });
});

describe('check', () => {
  it('runs once all is bound, and may be asynchronous or give a message', async () => {
    const { form } = await probe(
      {
        again: { check: (text, bean) => text === bean.password || 'mismatch' },
        password: { check: async (text) => text !== 'secret' },
        name: { check: () => 'That name is taken.' },
      },
      { messages: { en: { mismatch: '{label} differs.' } } },
    );
    expect((await form('again=a&password=a')).status).toBe(200);
    expect((await form('again=a&password=secret&name=x')).json.errors).toEqual([
      { field: 'again', code: 'mismatch', message: 'Again differs.' },
      { field: 'password', code: 'validation.expression.valueFailedExpression', message: 'Password is not allowed.' },
      { field: 'name', code: 'validation.custom', message: 'That name is taken.' },
    ]);
  });

  it.each(['', 'rows=', 'rows[0].b=1', 'rows[0].a=x', 'rows[0].a=0', 'rows[0].a=7', 'rows[0].a=1&rows[0].b=no'])(
    'is not shown a value that is missing or has an error inside: %s',
    async (body) => {
      const check = vi.fn(() => true);
      const a = { type: 'integer', required: true, minvalue: 1, check: (n) => n !== 7 };
      const b = { converter: async (text) => (text === 'no' ? undefined : text) };
      const { form } = await probe({ rows: { list: true, fields: { a, b }, check } });
      await form(body);
      expect(check).not.toHaveBeenCalled();
      await form('rows[0].a=1');
      expect(check).toHaveBeenCalledOnce();
    },
  );
});

describe("the application's converters", () => {
  const find = async (id) => ({ 1: { id: 1, name: 'Ann', admin: false }, 2: { id: 2, name: 'Bob' }, 3: null })[id];
  const user = { converter: find, format: ({ id }) => String(id), fields: { name: { maxlength: 5 } } };

  it('loads a record by id, and binds the declared fields onto it', async () => {
    const { form } = await probe({ user });
    const { values } = await form('user.name=Anne&user.admin=true&user=1');
    expect(values.user).toEqual({ id: 1, name: 'Anne', admin: false });
  });

  it.each(['3', '4'])('makes a record that is not found an error, and binds nothing onto it: %s', async (id) => {
    const { form } = await probe({ user });
    const { values, errors } = await form({ user: id, 'user.name': 'Anne' });
    expect([values, errors]).toEqual([{}, ['user: invalidValue']]);
  });

  it('does not take nested fields for a required record', async () => {
    const { form } = await probe({ user: { ...user, required: true } });
    expect((await form('user.name=Anne')).errors).toEqual(['user: valueNotPresent']);
  });

  it('fills lists and maps of records, and clears an entry', async () => {
    const { form } = await probe(
      { users: { ...user, list: true }, roles: { ...user, map: true } },
      { initial: () => ({ roles: new Map([['old', { id: 9 }]]) }) },
    );
    const { values } = await form('users=2&users=1&users[0].name=Rob&roles.lead=2&roles.old=');
    expect(values.users.map(({ name }) => name)).toEqual(['Rob', 'Ann']);
    expect([...values.roles]).toEqual([['lead', { id: 2, name: 'Bob' }]]);
  });

  it('applies the rules on text first, and hands over the context', async () => {
    const converter = vi.fn((text, context) => `${text} ${context.locale}`);
    const { form } = await probe({ id: { converter, mask: /\d+/ } });
    expect((await form('id=x')).errors).toEqual(['id: valueDoesNotMatch']);
    expect(converter).not.toHaveBeenCalled();
    expect((await form('id=1')).values).toEqual({ id: '1 en-US' });
  });

  it('hands over the bean, for what was injected into it, and takes NaN for invalid', async () => {
    const converter = (text, _, bean) => bean.factor * Number(text);
    const { form } = await probe({ n: { converter } }, { initial: () => ({ factor: 2 }) });
    expect((await form('n=4')).values.n).toBe(8);
    expect((await form('n=four')).errors).toEqual(['n: invalidValue']);
  });

  it('answers 500 when one rejects, without running the handler', async () => {
    const { form, logs } = await probe({ id: { converter: () => Promise.reject(new Error('database down')) } });
    expect((await form('id=1')).status).toBe(500);
    expect(logs).toHaveLength(1);
  });

  it('writes a record into a link with `format`, and says so when there is none', async () => {
    const { app, Probe } = await probe({ user, bare: { converter: find } });
    expect(String(app.url(Probe).addParameter('user', { id: 2 }))).toBe('/probe?user=2');
    expect(() => String(app.url(Probe).addParameter('bare', { id: 2 }))).toThrow(/STRIPES_NO_FORMAT/);
  });
});

describe('Standard Schema', () => {
  const order = z.object({
    name: z.string(),
    qty: z.number().int().min(1),
    gift: z.boolean().nullable(),
    tags: z.array(z.string()),
    rows: z.array(z.object({ price: z.number() })),
    byYear: z.record(z.string(), z.number()),
  });
  const value = { name: '007', qty: 2, gift: false, tags: ['a'], rows: [{ price: 1.5 }], byYear: { 20240: 3 } };

  it("binds a scalar's output, also after a type has converted it", async () => {
    const { form } = await probe({
      code: { schema: z.string().min(2).toUpperCase() },
      even: { type: 'integer', schema: z.number().multipleOf(2) },
      on: { schema: z.coerce.date() },
    });
    const { values } = await form('code=ab&even=1,000&on=2020-01-01');
    expect(values).toEqual({ code: 'AB', even: 1000, on: new Date('2020-01-01') });
    expect(await form('code=a&even=3')).toMatchObject({ errors: ['code: invalidValue', 'even: invalidValue'] });
  });

  it('gives the same object for a form and for JSON', async () => {
    const { form, json } = await probe({ o: { schema: order } });
    const body = 'o.name=007&o.qty=2&o.gift=off&o.tags=a&o.rows[0].price=1.5&o.byYear.20240=3&o.extra=1';
    expect((await form(body)).values).toEqual({ o: value });
    expect((await json({ o: value })).values).toEqual({ o: value });
    const bare = { ...value, name: '', gift: null, tags: [] };
    expect((await json({ o: bare })).values).toEqual({ o: bare });
  });

  it('puts each issue on its part, under the label of that part', async () => {
    const { json } = await probe({ o: { schema: order } }, { messages: { en: { 'o.qty': 'Quantity' } } });
    const answer = await json({ o: { ...value, qty: 0, rows: [{ price: 1 }, { price: 'x' }] } });
    expect(answer.errors).toEqual(['o.qty: invalidValue', 'o.rows[1].price: invalidValue']);
    expect(messagesOf(answer).map((message) => message.split(':')[0])).toEqual(['Quantity', 'Price']);
    expect(answer.values).toEqual({});
  });

  it.each([
    ['ids=1', [1]],
    ['ids[]=1&ids[]=2', [1, 2]],
    ['ids[1]=2&ids[0]=1', [1, 2]],
    ['ids=', []],
  ])('reads %s as an array', async (body, ids) => {
    const { form } = await probe({ ids: { schema: z.array(z.number()) } });
    expect((await form(body)).values).toEqual({ ids });
  });

  it('validates each item of a list, and waits for an asynchronous schema', async () => {
    const { form } = await probe({ names: { list: true, schema: z.string().refine(async (name) => name !== 'root') } });
    expect((await form('names=ann&names=bob')).values).toEqual({ names: ['ann', 'bob'] });
    expect((await form('names[0]=ann&names[1]=root')).errors).toEqual(['names[1]: invalidValue']);
  });

  it('hands text, or the literals of JSON, to a schema that does not describe itself', async () => {
    const schema = { '~standard': { version: 1, vendor: 'test', validate: (given) => ({ value: given }) } };
    const { form, json } = await probe({ o: { schema } });
    expect((await form('o.n=1&o.all=a&o.all=b&o.__proto__.x=1')).values).toEqual({ o: { n: '1', all: ['a', 'b'] } });
    expect((await json({ o: { n: 1, all: [null, 2, true] } })).values).toEqual({ o: { n: 1, all: [2, true] } });
  });

  it('clears the field when every part is empty', async () => {
    const { form } = await probe({ o: { schema: order } }, { initial: () => ({ o: value }) });
    expect(await form('o.name=&o.qty=')).toMatchObject({ status: 200, values: { o: undefined } });
  });

  it('holds every part to the rules on text, and refuses files and parts that exclude each other', async () => {
    const { form } = await probe({ o: { schema: z.any(), maxlength: 2 } });
    expect((await form('o[0]=abc')).errors).toEqual(['o[0]: valueTooLong']);
    expect((await form(multipart([['o.a', new File([], 'f')]]))).errors).toEqual(['o.a: invalidValue']);
    for (const body of ['o=a&o.b=c', 'o[0]=a&o.0=b']) expect((await form(body)).errors).toEqual(['o: invalidValue']);
  });

  it('obeys @StrictBinding, in its parts and as a whole', async () => {
    const initial = () => ({ shut: { a: 'kept' } });
    const rules = { o: { schema: z.any() }, shut: { schema: z.any(), required: true } };
    for (const strict of [{ deny: ['o.admin', 'shut'] }, { allow: ['o.name'] }]) {
      const { form } = await probe(rules, { initial, strict });
      const { values, errors } = await form("o.name=Ann&o['admin']=1&o.admin.x=1&shut=&shut.a=new");
      expect([values, errors]).toEqual([{ o: { name: 'Ann' }, ...initial() }, []]);
    }
  });
});

describe('encrypted fields', () => {
  const rules = { id: { type: 'number', encrypted: true, required: true, maxvalue: 99 }, other: { encrypted: true } };
  const tokenOf = (app, Bean, name, value) => String(app.url(Bean).addParameter(name, value)).split('=')[1];

  it('hides a value in a link, and binds it back under any locale', async () => {
    const { app, Probe, get, form } = await probe(rules, { locales: ['de-DE'] });
    const id = tokenOf(app, Probe, 'id', 1.125);
    expect(id).toMatch(/^[\w-]{30,}$/);
    expect((await form({ id })).values).toEqual({ id: 1.125 });
    expect((await get(`/probe?id=${id}`)).headers.get('cache-control')).toContain('private');
  });

  it('refuses plain text, an altered token, and one for another field or binding', async () => {
    const { app, Probe, form } = await probe(rules);
    const elsewhere = await probe(rules, { url: '/elsewhere' });
    const good = tokenOf(app, Probe, 'id', 7);
    const altered = good.slice(0, 9) + (good[9] === 'A' ? 'B' : 'A') + good.slice(10);
    const foreign = [tokenOf(app, Probe, 'other', '7'), tokenOf(elsewhere.app, elsewhere.Probe, 'id', 7)];
    for (const id of ['7', altered, good.slice(0, -1), ...foreign, [good, '7']]) {
      const { values, json } = await form({ id });
      expect([values, json.errors[0].code]).toEqual([{}, 'validation.encrypted.invalidValue']);
    }
  });

  it('does not let a link without a value pass for a required one', async () => {
    const { app, Probe, get } = await probe({ id: { encrypted: true, required: true } });
    for (const value of [null, '']) {
      expect((await get(String(app.url(Probe).addParameter('id', value)))).errors).toEqual(['id: valueNotPresent']);
    }
  });

  it('keeps the sealed text out of messages', async () => {
    const { app, Probe, form } = await probe(
      { ...rules, other: { encrypted: true, converter: () => undefined } },
      { messages: { en: { 'id.valueAboveMaximum': '[{value}]', 'other.invalidValue': '[{value}]' } } },
    );
    const fields = { id: tokenOf(app, Probe, 'id', 100), other: tokenOf(app, Probe, 'other', 'secret') };
    expect(messagesOf(await form(fields))).toEqual(['[]', '[]']);
  });
});

describe('messages', () => {
  const rules = {
    firstName: { required: true },
    price: { type: 'number', minvalue: 1000.5, label: 'label.price' },
    lines: { list: true, fields: { qty: { type: 'integer', label: 'Amount' } } },
  };
  const body = 'price=1&lines[3].qty={label}';
  const locales = ['en-US', 'de-AT', 'fr-FR'];

  it('ships English and German, takes labels per locale, and falls back to the default locale', async () => {
    const messages = { en: { 'label.price': 'Price' }, de: { firstName: 'Vorname', 'label.price': 'Preis' } };
    const { form } = await probe(rules, { locales, messages });
    expect(messagesOf(await form(body))).toEqual([
      'First name is required.',
      expect.stringMatching(/^Price must be at least 1,?000\.5\.$/),
      'Amount is not a valid number.',
    ]);
    const german = await form(body, { 'accept-language': 'de' });
    expect(messagesOf(german)).toEqual([
      'Vorname ist ein Pflichtfeld.',
      expect.stringMatching(/^Preis muss mindestens 1.?000,5 sein\.$/),
      'Amount ist keine gültige Zahl.',
    ]);
    expect(german.headers.get('vary')).toMatch(/Accept-Language/i);
    expect(messagesOf(await form(body, { 'accept-language': 'fr' }))[0]).toBe('First name is required.');
  });

  it('lets an app reword a message for all fields, or for one', async () => {
    const en = {
      'validation.required.valueNotPresent': 'Fill in {label}.',
      'label.price.validation.minvalue.valueBelowMinimum': '{value} is too cheap.',
      'lines.qty.invalidNumber': '"{value}" is no {label}.',
    };
    const { form } = await probe(rules, { locales, messages: { en } });
    expect(messagesOf(await form(body))).toEqual(['Fill in First name.', '1 is too cheap.', '"{label}" is no Amount.']);
    expect(messagesOf(await form(body, { 'accept-language': 'de' }))[2]).toBe('Amount ist keine gültige Zahl.');
  });

  it("takes the application's own errors, without the limits on those of binding", async () => {
    @UrlBinding('/own')
    class Own extends ActionBean {
      @Validate({ map: true }) attrs?: Map<string, string>;

      @DefaultHandler()
      view() {
        const errors = this.context.validationErrors;
        errors.add('gone', 'Forgotten.');
        errors.clear();
        for (let count = 0; count < 20; count++) errors.add('attrs.k', 'taken', { by: 'Ann' });
        errors.add('undeclared', 'taken', { by: 'Bob' });
        errors.add({ field: '', code: 'mine', message: 'Whole form.' });
        return new JsonResolution({ errors, ofKey: errors.of("attrs['k']").length });
      }
    }
    const { get } = await serve([Own], { messages: { en: { taken: '{label} is taken by {by}.' } } });
    const answer = await get('/own');
    expect(answer.json.ofKey).toBe(20);
    expect(messagesOf(answer).slice(19)).toEqual([
      'Attrs is taken by Ann.',
      'undeclared is taken by Bob.',
      'Whole form.',
    ]);
  });
});

describe('start-up', () => {
  const endless = { fields: {} };
  endless.fields.next = endless;

  it.each([
    [{ requird: true }, 'unknown option "requird"'],
    [{ type: 'int' }, 'unknown type "int"'],
    [{ type: 5 }, '`type` of the wrong kind'],
    [{ required: 'false' }, '`required` of the wrong kind'],
    [{ check: 'x > 1' }, '`check` of the wrong kind'],
    [{ list: 3 }, 'unknown `list`'],
    [{ type: Date }, 'nests no field'],
    [{ fields: { a: undefined } }, 'has no options'],
    [{ fields: { 'a.b': {} } }, 'name that cannot be bound'],
    [{ fields: { valueOf: { fields: { a: {} } } } }, 'name that cannot be bound'],
    [endless, 'nests itself'],
    [{ type: 'integer', fields: { a: {} } }, 'both `fields` and a simple `type`'],
    [{ type: 'integer', converter: Number }, 'reads the text itself'],
    [{ oneOf: [] }, 'unusable `oneOf`'],
    [{ oneOf: 'ab' }, 'unusable `oneOf`'],
    [{ schema: z.any(), fields: { a: {} } }, 'both a `schema` and nested fields'],
    [{ schema: {} }, 'not a Standard Schema'],
    [{ split: true }, '`split` without `list`'],
    [{ list: true, split: true, encrypted: true }, 'sealed text cannot be split'],
    [{ type: 'file', maxlength: 0 }, '`maxlength`, which needs text'],
    [{ fields: { a: {} }, encrypted: true }, '`encrypted`, which needs text'],
    [{ minlength: -1 }, 'whole number for minlength'],
    [{ minvalue: 1 }, 'cannot compare'],
    [{ type: 'date', maxvalue: new Date(0) }, 'cannot compare'],
    [{ minlength: 3, maxlength: 2 }, 'minimum above its maximum'],
    [{ type: 'decimal', minvalue: '10', maxvalue: '9' }, 'minimum above its maximum'],
    [{ mask: '(' }, 'not a regular expression'],
  ])('refuses rule %#, naming the field and the fault', async (field, fault) => {
    const error = await probe({ field }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'STRIPES_INVALID_RULE', message: expect.stringContaining(fault) });
    expect(error.message).toContain('Probe.field');
  });

  it.each([
    [{ context: {} }, {}, 'STRIPES_INVALID_RULE'],
    [{ _form: {} }, {}, 'STRIPES_INVALID_RULE'],
    [{ a: { required: true, on: ['sav'] } }, {}, 'STRIPES_UNKNOWN_EVENT'],
    [{ a: { required: true, on: [] } }, {}, 'STRIPES_INVALID_ON'],
    [{ a: { required: true, on: ['view', '!view'] } }, {}, 'STRIPES_INVALID_ON'],
    [{ a: {} }, { strict: { deny: ['b'] } }, 'STRIPES_INVALID_GLOB'],
    [{ a: { schema: z.any() } }, { strict: { deny: ['b.c'] } }, 'STRIPES_INVALID_GLOB'],
    [{ a: { list: true } }, { strict: { deny: ['a[0]'] } }, 'STRIPES_INVALID_GLOB'],
    [{ a: {} }, { strict: { denied: ['a'] } }, 'STRIPES_INVALID_GLOB'],
    [{ a: {} }, { strict: { deny: 'a' } }, 'STRIPES_INVALID_GLOB'],
    [{}, { locales: [] }, 'STRIPES_INVALID_OPTION'],
    [{}, { timeZone: 'Mars/Olympus' }, 'STRIPES_INVALID_OPTION'],
  ])('refuses set-up %#', async (rules, options, code) => {
    await expect(probe(rules, options)).rejects.toMatchObject({ code });
  });
});
