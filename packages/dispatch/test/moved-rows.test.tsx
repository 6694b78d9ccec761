// What was typed belongs to its row.
import { describe, expect, test } from 'vitest';
import { ActionBean, DefaultHandler, DontBind, DontValidate, HandlesEvent, JsonResolution } from '@stripes/dispatch';
import { SourcePage, UrlBinding, Validate, Wizard, formFor } from '@stripes/dispatch';
import { elements, shown, submit } from './browser.js';
import { newPage, press, skipChromium } from './chromium.js';
import { serve } from './serve.js';

const { Form, Input, Checkbox, Errors, Submit } = formFor();

class Line {
  @Validate({ type: 'number' }) qty;
  @Validate({ type: 'boolean' }) gift = true;
  @Validate({ type: 'integer', list: true }) parts;
}

function order(change, rules = {}) {
  @UrlBinding('/')
  class Order extends ActionBean {
    @Validate({ type: Line, list: true, ...rules }) lines = [];
    @Validate({ type: 'integer', list: true }) sizes = [];

    @DefaultHandler() @DontValidate() view() {
      this.lines = [1, 2, 3].map((qty) => ({ qty, parts: [qty * 10] }));
      this.sizes = [1, 2, 3];
      return this.page();
    }
    @HandlesEvent() @DontValidate() change() {
      change(this);
      return this.page();
    }
    @HandlesEvent() save() {
      return new JsonResolution(this.lines);
    }
    @SourcePage() page() {
      return (
        <Form>
          <Errors />
          {this.lines.map((_, row) => [
            <Input name={`lines[${row}].qty`} type="number" />,
            <Checkbox name={`lines[${row}].gift`} />,
            <Input name={`lines[${row}].parts[0]`} />,
          ])}
          {Array.from(this.sizes, (_, row) => (
            <Input name={`sizes[${row}]`} />
          ))}
          <Submit event="save">Save</Submit>
        </Form>
      );
    }
  }
  return Order;
}

const column = (page, pattern) =>
  Object.entries(shown(page)).flatMap(([name, text]) => (pattern.test(name) ? text : []));
const errorIds = (page) => elements(page, 'li').map(({ id }) => id);

async function changed(change, typed, rules) {
  const site = await serve([order(change, rules)]);
  return submit(site, await site.get('/'), { change: '', ...typed });
}

test.each([
  [
    'removes the second',
    (lines) => lines.toSpliced(1, 1),
    ['x', '3'],
    ['10', 'y'],
    ['lines[0].qty', 'lines[1].parts[0]'],
  ],
  ['removes the first', (lines) => lines.slice(1), ['2', '3'], ['20', 'y'], ['lines[1].parts[0]']],
  [
    'reverses them',
    (lines) => lines.toReversed(),
    ['3', '2', 'x'],
    ['y', '20', '10'],
    ['lines[2].qty', 'lines[0].parts[0]'],
  ],
  ['puts a new one first', (lines) => [{ qty: 9 }, lines[0]], ['9', 'x'], ['', '10'], ['lines[1].qty']],
  [
    'swaps the last for a new one',
    (lines) => lines.with(2, new Line()),
    ['x', '2', ''],
    ['10', '20', ''],
    ['lines[0].qty'],
  ],
  [
    'copies them',
    (lines) => lines.map((line) => ({ ...line })),
    ['x', '2', '3'],
    ['10', '20', 'y'],
    ['lines[0].qty', 'lines[2].parts[0]'],
  ],
])('when a handler %s, text and errors go with their rows', async (_title, change, quantities, parts, errors) => {
  const page = await changed((bean) => (bean.lines = change(bean.lines)), {
    'lines[0].qty': 'x',
    'lines[2].parts[0]': 'y',
  });
  expect([column(page, /qty/), column(page, /parts/)]).toEqual([quantities, parts]);
  expect(errorIds(page)).toEqual(errors.map((name) => `${name}-error`));
});

test('an unticked box goes with its row', async () => {
  const page = await changed((bean) => bean.lines.reverse(), { 'lines[0].gift': 'true', 'sizes[0]': 'x' });
  expect(Object.keys(shown(page)).filter((name) => name.endsWith('gift'))).toEqual(['lines[2].gift']);
});

test('the items of a list of numbers go by their values', async () => {
  expect(column(await changed((bean) => bean.sizes.splice(1, 1), { 'sizes[0]': 'x' }), /sizes/)).toEqual(['x', '3']);
});

test('an error that the handler adds names the row where the handler has put it', async () => {
  const change = (bean) => (bean.lines.shift(), bean.context.validationErrors.add('lines[0].qty', 'Too many.'));
  expect(errorIds(await changed(change))).toEqual(['lines[0].qty-error']);
});

test('when `replace` closes up a list, the page and its errors follow', async () => {
  const page = await changed(
    () => {},
    { 'lines[0].qty': '', 'lines[0].parts[0]': '', 'lines[2].qty': 'x' },
    { replace: true },
  );
  expect([column(page, /qty/), errorIds(page)]).toEqual([['2', 'x'], ['lines[1].qty-error']]);
});

test('appended rows cannot add more controls than the limit allows', async () => {
  const site = await serve([order()], { limits: { maxListSlots: 14 } });
  const appended = Object.fromEntries([3, 4, 5, 6, 7].map((row) => [`lines[${row}].qty`, '1']));
  const { status, json } = await submit(site, await site.get('/'), { save: '', ...appended });
  expect([status, json.detail]).toEqual([400, expect.stringContaining('maxListSlots')]);
});

test.skipIf(skipChromium)('a row that a script appends in a German form is read like the last one', async () => {
  const { origin } = await serve([order()], { locales: ['de-DE'] });
  const tab = await newPage({ locale: 'de-DE' });
  await tab.goto(origin);
  const row =
    '<input type="number" step="any" name="lines[3].qty" value="1.125"><input type="checkbox" name="lines[3].gift">';
  await tab.evaluate((html) => document.forms[0].insertAdjacentHTML('beforeend', html), row);
  await press(tab, 'Save');
  expect(JSON.parse(await tab.textContent('pre'))[3]).toEqual({ qty: 1.125, gift: false });
});

describe('in a wizard', () => {
  @UrlBinding('/')
  @Wizard({ startEvents: ['start'] })
  class Basket extends ActionBean {
    @Validate({ type: Line, list: true }) lines = [];
    @Validate({ type: 'number' }) tip;

    @DefaultHandler() start() {
      this.lines = [1, 2, 3].map((qty) => ({ qty }));
      return this.rows();
    }
    @HandlesEvent() pop() {
      this.lines.pop();
      return this.rows();
    }
    @HandlesEvent() @DontValidate() shift() {
      this.lines.shift();
      return this.rows();
    }
    @HandlesEvent() next() {
      return <Form children={[<Input name="tip" />, <Submit event="finish" />, <Submit event="back" />]} />;
    }
    @HandlesEvent() @DontBind() back() {
      return <Form children={<Submit event="next" />} />;
    }
    @HandlesEvent() finish() {
      return new JsonResolution([this.lines.map(({ qty }) => qty), this.tip]);
    }
    rows() {
      const buttons = ['pop', 'shift', 'next'].map((event) => <Submit event={event} />);
      return <Form children={[this.lines.map((_, row) => <Input name={`lines[${row}].qty`} />), buttons]} />;
    }
  }

  test.each([
    ['pop', [1, 2]],
    ['shift', [2, 3]],
  ])('a row that %s has removed stays removed', async (event, expected) => {
    const site = await serve([Basket]);
    let page = await site.get('/');
    for (const button of [event, 'next', 'finish']) page = await submit(site, page, { [button]: '' });
    expect(page.json[0]).toEqual(expected);
  });

  test('a number that was left on its page keeps its meaning when the language changes', async () => {
    const site = await serve([Basket], { locales: ['en-US', 'de-DE'] });
    const inGerman = { headers: { 'accept-language': 'de' } };
    const left = await submit(site, await submit(site, await site.get('/'), { next: '' }), { tip: '1.125', back: '' });
    const again = await submit(site, left, { next: '' }, inGerman);
    expect((await submit(site, again, { finish: '' }, inGerman)).json[1]).toBe(1.125);
  });
});
