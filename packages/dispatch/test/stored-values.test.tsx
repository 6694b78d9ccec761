// Stored values that a form has no ordinary way to show, and what happens when the visitor does change them.
import { describe, expect, test } from 'vitest';
import { formFor } from '@stripes/dispatch';
import { elements, shown, submit } from './browser.js';
import { newPage, press, skipChromium } from './chromium.js';
import { editor } from './editor.js';
import { serve } from './serve.js';

const { Form, Input, Checkbox, Select, Label, Errors, Submit } = formFor();

async function open(rules, initial, content) {
  const draw = (bean) => (
    <Form>
      <Errors />
      {typeof content === 'function' ? content(bean) : content}
    </Form>
  );
  const site = await serve([editor(rules, initial, draw)]);
  const page = await site.get('/edit');
  const save = (changes, from = page) => submit(site, from, { save: '', ...changes });
  return { ...site, page, save, fail: (changes, from) => save({ other: 'x', ...changes }, from) };
}
const optionsOf = (page) => elements(page, 'option').map(({ value }) => value);

describe('a Select', () => {
  test('offers a stored value that is no option, also after errors in which another was chosen', async () => {
    const { page, fail, save } = await open({}, 'left', <Select name="a" options={['ann', 'bo']} />);
    expect([optionsOf(page), shown(page).a]).toEqual([['ann', 'bo', 'left'], 'left']);
    const again = await fail({}, await fail({ a: 'bo' }));
    expect([optionsOf(again), shown(again).a]).toEqual([['ann', 'bo', 'left'], 'bo']);
    expect((await save({ a: 'left' }, again)).json.a).toBe('left');
  });

  test('drops an ordinary choice that the next page no longer offers', async () => {
    const cities = (bean) => <Select name="a" options={bean.other === 2 ? ['Leeds'] : ['Bonn']} placeholder="" />;
    const site = await open({}, 'Bonn', cities);
    const next = await submit(site, site.page, { other: '2' });
    expect([optionsOf(next), shown(next).a]).toEqual([['', 'Leeds'], '']);
  });

  test('does not offer what a link has made up', async () => {
    const { get } = await open({}, undefined, <Select name="a" options={['ann']} />);
    expect(optionsOf(await get('/edit?a=Call+0800'))).toEqual(['ann']);
  });

  test('does not show an encrypted value that is no option', async () => {
    const { page } = await open({ encrypted: true }, 'secret', <Select name="a" options={[]} />);
    expect([page.text.includes('secret'), page.text.includes('Current value')]).toEqual([false, true]);
  });

  test('takes the text of an option from a component', async () => {
    const Name = async () => <b>R&D</b>;
    const { page } = await open({}, 'R&D', <Select name="a" children={<option children={<Name />} />} />);
    expect(elements(page, 'option')).toEqual([{ value: 'R&D', selected: '' }]);
  });
});

describe('the boxes of a list', () => {
  const boxes = ['a', 'b', 'c'].map((value) => <Checkbox name="a" value={value} disabled={value === 'a'} />);

  test('change only what they offer', async () => {
    const { save } = await open({ list: true }, ['x', 'b', 'a'], boxes);
    expect((await save({ a: 'c' })).json.a).toEqual(['x', 'a', 'c']);
    expect((await save({ a: [] })).json.a).toEqual(['x', 'a']);
  });

  test('let go of an invalid value that has no box, once the visitor has been told', async () => {
    const { save } = await open({ list: true, oneOf: ['a', 'b', 'c'] }, ['x', 'b'], boxes);
    const told = await save();
    expect([told.status, (await save({}, told)).json.a]).toEqual([422, ['b']]);
  });

  test('also work for an array that a schema describes', async () => {
    const { z } = await import('zod');
    const { save } = await open({ schema: z.array(z.string()) }, ['b', 'c'], boxes);
    expect((await save()).json.a).toEqual(['b', 'c']);
  });
});

test.each([
  ['date', 'month', '2021-09-14', '2021-09', '2024-02', '2024-02-01'],
  ['date', 'week', '2021-01-03', '2020-W53', '2026-W01', '2025-12-29'],
  ['datetime', 'date', new Date('2021-09-14T10:30Z'), '2021-09-14', '2021-09-15', '2021-09-15T00:00:00.000Z'],
  ['integer', 'range', null, '50', '51', 51],
])('a %s in an input of type %s takes what is picked', async (type, input, value, text, picked, expected) => {
  const { page, save, fail } = await open({ type }, value, <Input name="a" type={input} />);
  expect(shown(page).a).toBe(text);
  const again = await fail({ a: picked });
  expect([shown(again).a, (await save({}, again)).json.a]).toEqual([picked, expected]);
});

test('a box whose value is spelt in another way shows the value, and can be unticked', async () => {
  const { page, save } = await open({ type: 'boolean' }, true, <Checkbox name="a" value="on" />);
  expect([shown(page).a, (await save({ a: [] })).json.a]).toEqual(['on', false]);
});

test('an empty password box keeps a loaded password, and a typed one replaces it', async () => {
  const { save, get, logs } = await open({}, 'stored', <Input name="a" type="password" />);
  expect([(await save()).json.a, (await save({ a: 'new' })).json.a]).toEqual(['stored', 'new']);
  await get('/edit');
  expect(logs).toMatchObject([{ code: 'STRIPES_LOSSY_CONTROL' }]);
});

test.each([
  [{ list: true, split: true }, ['New York']],
  [{ list: 2 }, [['a', 'b']]],
])('a control that cannot hold its value logs a warning, once (%j)', async (rules, value) => {
  const { get, logs } = await open(rules, value, <Input name="a" />);
  await get('/edit');
  expect(logs).toMatchObject([
    { code: 'STRIPES_LOSSY_CONTROL', message: expect.stringContaining('Editor.a in <Input>') },
  ]);
});

test.each([
  ['before', [<Label for="a" />, <Input name="a" id="work" />]],
  ['after', [<Input name="a" id="work" />, <Label for="a" />]],
])('a label %s a control with an id of its own points to that', async (_order, content) => {
  expect(elements((await open({}, '', content)).page, 'label')).toEqual([{ for: 'work' }]);
});

test('two forms with the same field have their own ids, and the first keeps the usual one', async () => {
  const form = (name) => <Form name={name} children={[<Label for="a" />, <Checkbox name="a" />]} />;
  const { get } = await serve([editor({ type: 'boolean' }, true, () => <>{['x', 'y', 'z'].map(form)}</>)]);
  const page = await get('/edit');
  expect(elements(page, 'input').flatMap(({ id }) => id ?? [])).toEqual(['a', 'a-2', 'a-3']);
  expect(elements(page, 'label').map((label) => label.for)).toEqual(['a', 'a-2', 'a-3']);
});

test('a button that sends the form to another bean logs a warning', async () => {
  const page = () => (
    <Form children={[<Submit formaction="/other?x=1" />, <Submit event="save" formaction="/edit" />]} />
  );
  const { get, logs } = await serve([editor({}, '', page), editor({}, '', page, '/other')]);
  await get('/edit');
  expect(logs).toMatchObject([{ code: 'STRIPES_FOREIGN_FORMACTION' }]);
});

describe.skipIf(skipChromium)('in Chromium', () => {
  async function visit(...args) {
    const { origin } = await open(...args);
    const tab = await newPage();
    await tab.goto(`${origin}/edit`);
    return { tab, saved: async () => (await press(tab, 'Save'), JSON.parse(await tab.textContent('pre'))) };
  }
  const save = <Submit event="save">Save</Submit>;

  test('a time with seconds can be changed to one without', async () => {
    const at = new Date('2021-09-14T08:15:42.500Z');
    const { tab, saved } = await visit({ type: 'datetime' }, at, [<Input name="a" type="datetime-local" />, save]);
    await tab.fill('#a', '2021-09-14T10:00');
    expect((await saved()).a).toBe('2021-09-14T10:00:00.000Z');
  });

  test('a box that belongs to another form is not unticked by this one', async () => {
    const { saved } = await visit({ type: 'boolean' }, true, [<Checkbox name="a" form="other" />, save]);
    expect((await saved()).a).toBe(true);
  });

  test('half a date is refused, though the button does not need a required field', async () => {
    const fields = { due: { type: 'date' }, title: { required: true, on: ['view'] } };
    const content = [<Input name="a.title" />, save, <Input name="a.due" type="date" />];
    const { tab, saved } = await visit({ fields }, { due: '2021-09-14' }, content);
    const due = tab.locator('[type=date]');
    await due.press('Backspace');
    await tab.getByRole('button').click();
    expect(await due.evaluate((input) => input.validity.badInput && document.activeElement === input)).toBe(true);
    await due.fill('2021-10-14');
    expect((await saved()).a).toEqual({ due: '2021-10-14' });
  });
});
