import { describe, expect, test } from 'vitest';
import { formFor } from '@stripes/dispatch';
import { elements, formOf, shown, submit } from './browser.js';
import { editor } from './editor.js';
import { serve } from './serve.js';

const { Form, Input, TextArea, Checkbox, Radio, Select, Hidden, FileInput, Label, Errors, Submit } = formFor();
const Later = async ({ children }) => children;
const GERMAN = { 'accept-language': 'de' };

async function open(rules, initial, content, options = {}, headers = {}) {
  const bean = editor(rules, initial, () => <Form>{content}</Form>);
  const site = await serve([bean], { locales: ['en-US', 'de-DE'], ...options });
  const page = await site.get('/edit', headers);
  const save = (changes, from = page, sent = headers) =>
    submit(site, from, { save: '', ...changes }, { headers: sent });
  return { ...site, page, save, fail: (changes, ...rest) => save({ other: 'x', ...changes }, ...rest) };
}

describe('text', () => {
  test('a control has its label, its rules and its value', async () => {
    const { page } = await open({ required: true, on: ['save'], maxlength: 8, label: 'Title' }, 'R&D', [
      <Label for="a" />,
      <Input name="a" class="wide" />,
    ]);
    expect(page.text).toContain('<label for="a">Title</label>');
    expect(elements(page, 'input')[0]).toEqual({
      ...{ type: 'text', name: 'a', id: 'a', class: 'wide' },
      ...{ required: '', maxlength: '8', value: 'R&D' },
    });
  });

  test('after an error it shows what was typed, and points to the message', async () => {
    const { save } = await open({ type: 'integer' }, 3, [
      <Errors />,
      <Input name="a" aria-describedby="hint" />,
      <Errors field="a" />,
    ]);
    const page = await save({ a: ' "two" ' });
    expect(page.status).toBe(422);
    expect(elements(page, 'input')[0]).toMatchObject({
      value: ' "two" ',
      'aria-invalid': 'true',
      'aria-describedby': 'hint a-error',
    });
    expect(page.text).toContain('<div class="errors" role="alert"><ul><li id="a-error">A is not a valid number.</li>');
    expect(page.text).toContain('<p class="error">A is not a valid number.</p>');
  });

  test('a 5 KB text area with R&D is shown again whole, escaped once', async () => {
    const text = `\r\nR&D </textarea> &amp; ${'ü'.repeat(5000)}`;
    const { fail } = await open({}, 'old', <TextArea name="a" />);
    const page = await fail({ a: text });
    expect(shown(page).a).toBe(text);
    expect(page.text).toContain('R&amp;D &lt;/textarea&gt; &amp;amp;');
  });

  test('a password is never shown', async () => {
    const { page, fail } = await open({}, 'stored-secret', <Input name="a" type="password" value="given-secret" />);
    expect(page.text + (await fail({ a: 'typed-secret' })).text).not.toContain('secret');
  });

  test('controls of one list show an item each, and none is required by itself', async () => {
    const controls = [<Input name="a" disabled />, <Input name="a" />, <Input name="a" />];
    const { page, fail } = await open({ list: true, required: true }, ['x', 'y', 'z'], controls);
    const values = (from) => elements(from, 'input').flatMap(({ name, value }) => (name === 'a' ? [value] : []));
    expect(values(page)).toEqual(['x', 'y', 'z']);
    expect(page.text.match(/ required| id="a"/g)).toEqual([' id="a"']);
    expect(values(await fail({ a: ['p', 'q'] })).slice(1)).toEqual(['p', 'q']);
  });

  test('rows and map entries show their own values and errors', async () => {
    const rows = await open(
      { list: true, fields: { qty: { type: 'integer', required: true } } },
      [{ qty: 1 }],
      [<Input name="a[0].qty" />, <Input name="a[1].qty" />],
    );
    expect(rows.page.text).not.toContain('required');
    const page = await rows.save({ 'a[1].qty': 'x' });
    expect(shown(page)).toEqual({ 'a[0].qty': '1', 'a[1].qty': 'x' });
    expect(elements(page, 'input').map((input) => input['aria-invalid'])).toEqual([undefined, 'true', undefined]);

    const map = await open({ map: true }, new Map([['x y', 'z']]), <Input name="a['x y']" />);
    expect(elements(map.page, 'input')[0]).toMatchObject({ id: "a['x%20y']", value: 'z' });
  });
});

describe('notation', () => {
  const noon = new Date('2021-09-14T10:30:15Z');
  test.each([
    ['number', 1.125, 'text', '1,125'],
    ['number', 1.125, 'number', '1.125'],
    ['decimal', '1.125', 'number', '1.125'],
    ['decimal', '1.125', 'hidden', '1.125'],
    ['percentage', 0.01125, 'number', '1.125'],
    ['percentage', 0.455, 'text', expect.stringMatching(/^45,5\s?%$/)],
    ['date', '2025-03-01', 'date', '2025-03-01'],
    ['date', '2025-03-01', 'text', expect.stringMatching(/^0?1\.0?3\.2025$/)],
    ['datetime', noon, 'datetime-local', '2021-09-14T12:30:15'],
    ['datetime', noon, 'text', expect.stringContaining('12:30:15')],
    ['datetime', new Date('2021-09-13T22:00:00Z'), 'date', '2021-09-14'],
  ])('a German form gives back the %s %s from a control of type %s', async (type, value, kind, text) => {
    const control = kind === 'hidden' ? <Hidden name="a" /> : <Input name="a" type={kind} />;
    const { page, save } = await open({ type }, value, control, { timeZone: 'Europe/Berlin' }, GERMAN);
    expect(shown(page).a).toEqual(text);
    for (const headers of [GERMAN, { 'accept-language': 'en' }])
      expect((await save({}, page, headers)).json.a).toEqual(JSON.parse(JSON.stringify(value)));
  });

  test('a German form gives back a list of numbers in one box', async () => {
    const { save } = await open(
      { type: 'number', list: true, split: true },
      [1.125, 2],
      <Input name="a" />,
      {},
      GERMAN,
    );
    expect((await save()).json.a).toEqual([1.125, 2]);
  });

  test('1.125 typed in a German form is 1125, also after an error that is answered in English', async () => {
    const { page, save, fail } = await open({ type: 'number' }, 0, <Input name="a" />, {}, GERMAN);
    expect((await save({ a: '1.125' })).json.a).toBe(1125);
    const again = await fail({ a: '1.125' }, page, { 'accept-language': 'en' });
    expect((await save({}, again, { 'accept-language': 'en' })).json.a).toBe(1125);
  });

  test('a number from a link keeps its meaning in a German form that shows an error', async () => {
    const { get, save } = await open({ type: 'number' }, 0, <Input name="a" />, {}, GERMAN);
    expect((await save({}, await get('/edit?a=1.125&other=x', GERMAN))).json.a).toBe(1.125);
    expect(shown(await get('/edit?a=x', GERMAN)).a).toBe('x');
  });

  test('a number box takes fractions unless its field is whole', async () => {
    const step = async (type) =>
      elements((await open({ type }, 1, <Input name="a" type="number" />)).page, 'input')[0].step;
    expect([await step('number'), await step('integer')]).toEqual(['any', undefined]);
  });
});

test.each([
  ['on', { type: 'boolean' }, <Checkbox name="a" />, 'true'],
  ['POST', { oneOf: ['courier', 'post'] }, <Select name="a" />, 'post'],
  ['1,000', { type: 'integer' }, <Radio name="a" value={1000} />, '1000'],
  ['x,y', { list: true, split: true }, ['x', 'y'].map((value) => <Checkbox name="a" value={value} />), ['x', 'y']],
  ['20210914', { type: 'date' }, <Input name="a" type="date" />, '2021-09-14'],
  ['2021-09-14T12:00+02:00', { type: 'datetime' }, <Input name="a" type="datetime-local" />, '2021-09-14T10:00'],
  ['45%', { type: 'percentage' }, <Input name="a" type="number" />, '45'],
  ['soon', { type: 'date' }, <Hidden name="a" />, 'soon'],
])('%s from a link is kept by its control on a page that shows an error', async (a, rules, content, expected) => {
  const { get } = await open(rules, undefined, content);
  const page = await get(`/edit?${new URLSearchParams({ a, other: 'x' })}`);
  expect([page.status, shown(page).a]).toEqual([422, expected]);
});

test.each([
  ["O'Brien", "O'Brien"],
  ["O'Brien", "O\\'Brien"],
  ['C:\\docs\\', 'C:\\docs\\'],
  ["x'].y", "x\\'].y"],
])("the map key %s has its value and its error in a control named a['%s']", async (key, written) => {
  const name = `a['${written}']`;
  const content = [<Input name={name} />, <Errors field={name} />];
  const { page, save } = await open({ type: 'integer', map: true }, new Map([[key, 7]]), content);
  const [[sentName, text]] = Object.entries(shown(page));
  expect(text).toBe('7');
  expect((await save({ [sentName]: '8' })).json.a).toEqual([[key, 8]]);
  expect((await save({ [sentName]: 'x' })).text).toContain('is not a valid number');
});

describe('boxes', () => {
  const box = <Checkbox name="a" />;

  test('an unticked box clears, and stays unticked after an error', async () => {
    const { page, save, fail } = await open({ type: 'boolean' }, true, box);
    expect(shown(page)).toEqual({ a: 'true' });
    expect((await save({ a: [] })).json.a).toBe(false);
    expect(shown(await fail({ a: [] }))).toEqual({});
  });

  test.each([
    ['absent', undefined],
    ['disabled', <Checkbox name="a" disabled />],
    ['in a disabled fieldset', <fieldset disabled children={<p>{box}</p>} />],
    ['drawn late in a disabled fieldset', <fieldset disabled children={<Later children={box} />} />],
  ])('a box that is %s keeps its value', async (_, content) => {
    expect((await (await open({ type: 'boolean' }, true, content)).save()).json.a).toBe(true);
  });

  test.each([
    ['in its legend', <fieldset disabled children={[<legend>{box}</legend>, <Input name="other" />]} />],
    ['after it', [<fieldset disabled />, <fieldset>{box}</fieldset>]],
  ])('a disabled fieldset does not concern a box %s', async (_, content) => {
    expect((await (await open({ type: 'boolean' }, true, content)).save({ a: [] })).json.a).toBe(false);
  });

  test.each([
    ['boxes', [1, 2, 3].map((value) => <Checkbox name="a" value={value} />)],
    ['a select', <Select name="a" options={[1, 2, 3]} />],
  ])('a list is chosen with %s, and cleared by choosing nothing', async (_, content) => {
    const { page, save, fail } = await open({ type: 'integer', list: true }, [1, 3], content);
    expect(shown(page).a).toEqual(['1', '3']);
    expect(shown(await fail({ a: '2' })).a).toBe('2');
    expect(shown(await fail({ a: [] }))).toEqual({});
    expect((await save({ a: [] })).json.a).toEqual([]);
  });

  test('`checked` stands in for the value, and a hidden control does not take the id', async () => {
    const { page } = await open({ type: 'boolean' }, false, [<Hidden name="a" />, <Checkbox name="a" checked />]);
    expect(elements(page, 'input')[1]).toMatchObject({ id: 'a', checked: '' });
  });
});

describe('Select', () => {
  const Options = async () => (
    <optgroup label="All">{new Set([<option>x</option>, <option value="y">Y</option>])}</optgroup>
  );

  test.each([
    ['oneOf', <Select name="a" />],
    ['options', <Select name="a" options={new Set(['x', { value: 'y', label: '<Y>' }])} />],
    ['children from a component', <Select name="a" children={<Options />} />],
  ])('selects the value among %s', async (_, content) => {
    const { page, fail } = await open({ oneOf: ['x', 'y'] }, 'y', content);
    expect(elements(page, 'option')).toEqual([{ value: 'x' }, { value: 'y', selected: '' }]);
    expect(shown(await fail({ a: 'x' })).a).toBe('x');
  });

  test.each([null, undefined])('sends no value, and not its label, for an option whose value is %s', async (value) => {
    const { page } = await open({}, undefined, <Select name="a" options={['x', { value, label: 'None' }]} />);
    expect(page.text).toContain('<option value="" selected>None</option>');
  });

  test('has a placeholder and translated choices', async () => {
    const messages = { en: { 'a.x': 'Ex' } };
    const { page } = await open({ oneOf: ['x'] }, undefined, <Select name="a" placeholder="Choose" />, { messages });
    expect(page.text).toContain('<option value="" selected>Choose</option><option value="x">Ex</option>');
  });
});

describe.each([
  ['Hidden', <Hidden name="a" />, 'input'],
  [
    'Select',
    <Select
      name="a"
      options={[
        { value: 4711, label: 'A' },
        { value: 4712, label: 'B' },
      ]}
    />,
    'option',
  ],
  ['Radio', [<Radio name="a" value={4711} />, <Radio name="a" value={4712} />], 'input'],
  ['Checkbox', <Checkbox name="a" value={4711} />, 'input'],
])('an encrypted %s', (name, content, tag) => {
  const rules = { type: 'integer', encrypted: true };
  const initial = name === 'Hidden' ? 4711 : 4712;

  test('hides its value, and keeps the choice while another field is invalid', async () => {
    const { page, save, fail } = await open(rules, initial, content);
    expect(page.text).not.toMatch(/"471\d"/);
    const again = await fail({ a: elements(page, tag)[0].value });
    expect(again.status).toBe(422);
    expect((await save({}, again)).json.a).toBe(4711);
  });

  test('refuses plain text, and does not seal it for the sender', async () => {
    const { save } = await open(rules, initial, content);
    const again = await save({ a: '666' });
    expect(again.status).toBe(422);
    expect((await save({}, again)).json.a).not.toBe(666);
  });
});

test('Hidden gives one input for each item of a list', async () => {
  const { save } = await open({ list: true, encrypted: true }, ['x', 'y'], <Hidden name="a" />);
  expect((await save()).json.a).toEqual(['x', 'y']);
});

test('FileInput makes its form multipart', async () => {
  const { page } = await open({ type: 'file', list: true, required: true }, undefined, <FileInput name="a" />);
  expect(page.status).toBe(422);
  expect(formOf(page).enctype).toBe('multipart/form-data');
  expect(elements(page, 'input')[0]).toMatchObject({ type: 'file', multiple: '', required: '' });
});

test('a button whose event does not need a required field is not stopped by the browser', async () => {
  const { page } = await open({ required: true, on: ['save'] }, '', [<Submit event="save" />, <Submit />]);
  expect(elements(page, 'button')).toEqual([
    { type: 'submit', name: 'save' },
    { type: 'submit', formnovalidate: '' },
  ]);
});

test.each([
  ['STRIPES_UNKNOWN_FIELD', <Form children={<Input name="b" />} />],
  ['STRIPES_UNKNOWN_EVENT', <Form children={<Submit event="sav" />} />],
  ['STRIPES_MISPLACED_FORM', <Form children={<Form />} />],
  ['STRIPES_OUTSIDE_FORM', <Input name="a" />],
])('a page that is built wrongly fails with %s', async (code, content) => {
  const { get, logs } = await serve([editor({}, '', () => content)]);
  expect([(await get('/edit')).status, logs[0].err.code]).toEqual([500, code]);
});

test('a component that rejects in a disabled fieldset is a 500', async () => {
  const Failing = () => Promise.reject(new Error('failed'));
  const { page, logs } = await open({}, '', <fieldset disabled children={<Failing />} />);
  expect([page.status, logs[0].err.message]).toEqual([500, 'failed']);
});
