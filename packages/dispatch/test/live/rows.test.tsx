// Rows and redraws without scripts.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ActionBean, DefaultHandler, DontBind, DontValidate, ForwardResolution, HandlesEvent } from '@stripes/dispatch';
import { JsonResolution, SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { elements, shown, submit } from '../browser.js';
import { editor } from '../editor.js';
import { serve } from '../serve.js';
import { invoiceApp, itemsOf } from './invoice.js';

const { Form, Input, Rows, AddRow, RemoveRow, MoveRow, Redraw, Submit, ErrorSummary } = formFor();
const stored = () => ['A', 'B', 'C'].map((item, index) => ({ id: index + 1, item, qty: 2, tags: [], cost: index }));

async function open(options, path = '/invoice') {
  const { beans, seen } = invoiceApp(options);
  const site = await serve(beans, {}, 'fetch');
  return { ...site, seen, trip: await new MockRoundtrip(site.app).execute(path) };
}
const column = (trip, member) =>
  elements(trip.page, 'input').flatMap(({ name, value = '' }) => (name.endsWith(`].${member}`) ? value : []));
const focusOf = (trip) =>
  [...elements(trip.page, 'input'), ...elements(trip.page, 'button')]
    .filter((one) => 'autofocus' in one)
    .map(({ name, value }) => (name === '_redraw' ? value : name));

describe('row buttons', () => {
  test('add, move and remove rows with their text, and run nothing but the guards', async () => {
    const { trip, seen, logs } = await open();
    let page = await trip.submit({ button: 'Add a line', params: { 'lines[0].item': 'A', 'lines[0].qty': 'many' } });
    expect([page.status, page.errors, focusOf(page)]).toEqual([200, [], ['lines[1].item']]);
    page = await page.submit({ button: 'Add a line' });
    page = await page.submit({ button: 'Down', row: 0, params: { 'lines[2].item': 'C' } });
    expect([column(page, 'item'), column(page, 'qty'), focusOf(page)]).toEqual([
      ['', 'A', 'C'],
      ['1', 'many', '1'],
      ['down lines[1]'],
    ]);
    expect(itemsOf(seen.bean)).toEqual([undefined, 'A', 'C']);
    page = await page.submit({ button: 'Up', row: 1 });
    expect(focusOf(page)).toEqual(['lines[0].item']);
    page = await page.submit({ button: 'Remove', row: 2 });
    expect([column(page, 'item'), focusOf(page)]).toEqual([['A', ''], ['lines[1].item']]);
    expect([new Set(seen.calls), seen.saved, logs]).toEqual([new Set(['guard page', 'guard save']), [], []]);
  });

  test('are disabled where they can do nothing', async () => {
    const disabled = ({ page }) =>
      elements(page, 'button')
        .filter((one) => 'disabled' in one)
        .map(({ value }) => value);
    expect(disabled((await open()).trip)).toEqual(['up lines[0]', 'down lines[0]', 'remove lines[0]']);
    const { trip } = await open({ load: () => [...stored(), ...stored(), ...stored()] });
    expect([disabled(trip), column(trip, 'item').length]).toEqual([['up lines[0]', 'down lines[8]', 'add lines'], 9]);
    await expect(trip.submit({ button: 'Up', row: 0 })).rejects.toThrow('no enabled button "Up" in row 0');
  });

  test('leave the focus on AddRow once the last row has gone', async () => {
    const { trip } = await open({ min: 0, load: () => stored().slice(0, 1) });
    expect(focusOf(await trip.submit({ button: 'Remove' }))).toEqual(['add lines']);
  });

  test('come after a hidden copy of the first Submit, which Enter presses', async () => {
    const { trip, seen } = await open();
    expect(elements(trip.page, 'button')[0]).toEqual({ type: 'submit', name: 'save', hidden: '' });
    await trip.submit({ params: { 'lines[0].item': 'A' } });
    expect(seen.saved.map(itemsOf)).toEqual([['A']]);
  });

  test('tell of a password or file that could not be kept', async () => {
    const { trip, seen } = await open();
    const files = { 'lines[0].photo': new File(['x'], 'x.png') };
    const page = await (
      await trip.submit({ button: 'Add a line' })
    ).submit({ button: 'Down', params: { password: 'pw' }, files });
    expect([page.status, page.errors.map(({ field }) => field)]).toEqual([200, ['password', 'lines[1].photo']]);
    expect(page.page).toContain('Photo: please choose the file again.');
    expect([seen.bean.password, seen.calls.includes('password')]).toEqual([undefined, false]);
  });
});

describe('a submit', () => {
  test('drops blank rows before binding, so that controls, errors and the bean agree', async () => {
    const { trip, seen } = await open({ min: 4 });
    const page = await trip.submit({
      event: 'save',
      params: { 'lines[1].item': 'B', 'lines[2].qty': '01', 'lines[3].qty': '0' },
    });
    expect(page.errors.map(({ field }) => field)).toEqual(['lines[1].item', 'lines[1].qty']);
    expect([column(page, 'qty'), itemsOf(seen.bean)]).toEqual([
      ['1', '0', '1', '1'],
      ['B', undefined],
    ]);
    expect(seen.bean.context.getParameter('lines[0].item')).toBe('B');
  });

  test('with only blank rows has an empty list', async () => {
    const { trip } = await open({ load: () => stored().slice(0, 1), min: 0 });
    const page = await (await trip.submit({ button: 'Remove' })).submit({ event: 'save' });
    expect(page.errors).toMatchObject([{ field: 'lines', code: 'validation.required.valueNotPresent' }]);
  });

  test('binds onto loaded rows by the key that the form carries', async () => {
    const { trip, seen } = await open({ load: stored });
    let page = await trip.submit({ button: 'Remove', row: 0 });
    page = await (await page.submit({ button: 'Up', row: 1 })).submit({ button: 'Add a line' });
    await page.submit({ event: 'save', params: { 'lines[2].item': 'D' } });
    expect(seen.saved[0].lines.map(({ id, item, cost }) => [id, item, cost])).toEqual([
      [3, 'C', 2],
      [2, 'B', 1],
      [undefined, 'D', undefined],
    ]);
  });
});

describe('a list of its own', () => {
  async function list(rules, value, content) {
    const site = await serve([
      editor(rules, value, () => <Form children={[<ErrorSummary />, content, <Submit event="save" />]} />),
    ]);
    return { ...site, page: await site.get('/edit') };
  }
  const rows = <Rows name="a" children={({ name }) => [<Input name={`${name}.x`} />, <RemoveRow />]} />;
  const LIST = { list: true, fields: { x: {} } };

  test('is emptied when its last row is removed', async () => {
    const site = await list(LIST, [{ x: '1' }], rows);
    const page = await submit(site, site.page, { _redraw: 'remove a[0]' });
    expect([(await submit(site, page, { save: '' })).json.a, site.logs]).toEqual([[], []]);
  });

  test('logs a warning if loaded members are dropped for want of a key', async () => {
    const site = await list(LIST, [{ id: 7, x: '1' }], rows);
    expect((await submit(site, site.page, { save: '' })).json.a).toEqual([{ x: '1' }]);
    expect(site.logs).toMatchObject([{ code: 'STRIPES_ROWS_WITHOUT_KEY', message: expect.stringContaining('"id"') }]);
  });

  test('is left alone in a disabled fieldset', async () => {
    const site = await list(LIST, [{ id: 7, x: '1' }], <fieldset disabled children={rows} />);
    expect((await submit(site, site.page, { save: '' })).json.a).toEqual([{ id: 7, x: '1' }]);
  });

  test('may have its AddRow first, and rows that only show text', async () => {
    const content = [
      <AddRow name="a" />,
      <Rows name="a" max={2} children={({ value }) => [value.x, <MoveRow by={1} />]} />,
    ];
    const site = await list(
      { list: true, key: 'id', fields: { id: {} } },
      [
        { id: 'p', x: 'P' },
        { id: 'q', x: 'Q' },
      ],
      content,
    );
    expect(elements(site.page, 'button')[1]).toHaveProperty('disabled');
    expect((await submit(site, site.page, { _redraw: 'down a[0]' })).text).toMatch(/>Q<.*>P</);
  });

  test.each([
    ['STRIPES_MISPLACED_ROWS', <Rows name="other" children={() => ''} />],
    ['STRIPES_MISPLACED_ROWS', <AddRow name="a" />],
    ['STRIPES_MISPLACED_ROWS', <RemoveRow />],
    ['STRIPES_MISPLACED_ROWS', <Rows name="a" min={1} children={() => <MoveRow by={2} />} />],
  ])('that is built wrongly fails with %s (%#)', async (code, content) => {
    expect((await list(LIST, [], content)).logs).toMatchObject([{ err: { code } }]);
  });
});

describe('a redraw', () => {
  async function redraw(changes, options, init) {
    const site = await open(options);
    site.seen.calls.length = 0;
    return { ...site, answer: await submit(site, { text: site.trip.page }, { _redraw: '', ...changes }, init) };
  }
  const errorsIn = ({ text }) => elements(text, 'p').flatMap((one) => (one.class === 'error' ? one.id : []));
  const BAD = { email: 'ann', 'lines[0].item': '', 'lines[0].qty': '0' };

  test('shows the errors of touched fields alone, and only if the form is live', async () => {
    const touched = { ...BAD, _touched: ['lines[0].item', 'email'] };
    expect(errorsIn((await redraw(touched)).answer)).toEqual(['lines[0].item-error', 'email-error']);
    expect(errorsIn((await redraw(touched, { live: false })).answer)).toEqual([]);
    expect(errorsIn((await redraw({ _touched: 'lines[0].item' })).answer)).toEqual([]);
  });

  test('binds only its own controls, and runs no check of a password', async () => {
    const { seen, answer } = await redraw(
      { secret: 'x', password: 'pw', _touched: ['password', 'secret'], city: 'Ulm' },
      {},
      { to: '/invoice?password=pw' },
    );
    expect([answer.status, seen.calls, seen.bean.secret, seen.bean.password, seen.bean.city]).toEqual([
      200,
      ['guard save'],
      undefined,
      undefined,
      'Ulm',
    ]);
  });

  test.each([
    [{ _form: [] }, /seal is missing/],
    [{ _form: 'altered' }, /seal is missing/],
    [{ delete: '' }, /another event/],
    [{ _eventName: 'delete' }, /another event/],
    [{ _redraw: 'drop lines' }, /not one command/],
    [{ _redraw: ['', 'add lines'] }, /not one command/],
    [{ _redraw: 'add secret' }, /no row or list/],
    [{ _redraw: 'remove lines[1]' }, /no row or list/],
    [{ _redraw: 'up lines[0]' }, /no row or list/],
    [Object.fromEntries(Array.from({ length: 1000 }, (_, row) => [`lines[${row + 1}].item`, 'x'])), /at most 999 rows/],
  ])('that is forged is a 400 (%#)', async (changes, detail) => {
    const { answer, seen } = await redraw(changes);
    expect([answer.json, seen.calls, seen.saved]).toMatchObject([
      { status: 400, detail: expect.stringMatching(detail) },
      expect.not.arrayContaining(['delete', 'validation', 'errors']),
      [],
    ]);
  });

  test('closes up a forged index, and so draws one more row', async () => {
    expect(shown((await redraw({ 'lines[9999].item': 'x' })).answer)).toMatchObject({ 'lines[1].item': 'x' });
  });

  test('of a form that offers none is a 400', async () => {
    const site = await serve([editor({}, '', () => <Form children={<Submit event="save" />} />)]);
    expect((await submit(site, await site.get('/edit'), { _redraw: '', save: '' })).status).toBe(400);
  });

  test('may be drawn by a forward, and from a GET form', async () => {
    @UrlBinding('/')
    class Search extends ActionBean {
      @Validate({ list: true }) words = [];
      @DefaultHandler() @DontValidate() view() {
        const content = [
          <Rows name="words" min={1} children={(row) => <Input name={row.name} />} />,
          <AddRow name="words">More</AddRow>,
        ];
        return <Form method="get" children={[content, <Submit event="find" />, this.words.length]} />;
      }
      @HandlesEvent({ methods: ['GET'] }) find() {
        return new JsonResolution(this.words);
      }
      @SourcePage() page() {
        return new ForwardResolution(Search);
      }
    }
    const trip = await new MockRoundtrip((await serve([Search])).app).execute('/');
    const more = await trip.submit({ button: 'More' });
    expect(more.page).toContain('</button>2<');
    expect((await more.submit({ params: { 'words[1]': 'b' } })).json).toEqual(['b']);
  });

  test('needs a source page', async () => {
    @UrlBinding('/')
    class Bare extends ActionBean {
      @DefaultHandler() @DontBind() view() {
        return <Form children={<Redraw />} />;
      }
    }
    const { get, logs } = await serve([Bare]);
    await get('/');
    expect(logs).toMatchObject([{ err: { code: 'STRIPES_CANNOT_REDRAW' } }]);
  });
});

describe('in a wizard', () => {
  test('rows are edited, carried, and edited again after Back', async () => {
    const { trip, seen } = await open({}, '/wizard');
    let page = await trip.submit({ button: 'Add a line', params: { 'lines[0].item': 'A' } });
    page = await page.submit({ button: 'Add a line', params: { 'lines[1].item': 'B' } });
    page = await (await page.submit({ button: 'Next' })).submit({ button: 'Back' });
    expect(column(page, 'item')).toEqual(['A', 'B']);
    page = await (await page.submit({ button: 'Remove', row: 0 })).submit({ button: 'Next' });
    await page.submit({ button: 'Finish', params: { days: 3 } });
    expect(seen.saved.map(itemsOf)).toEqual([['B']]);
  });

  test('a redraw opens no way to a later page, and is a 400 for another visitor', async () => {
    const site = await open({}, '/wizard');
    const page = await submit(site, await site.get('/wizard'), { _redraw: 'add lines' });
    expect([page.status, (await submit(site, page, { finish: '', days: '1' })).status]).toEqual([200, 422]);
    expect((await submit(site.newVisitor(), page, { _redraw: '' })).status).toBe(400);
  });
});

test('any edits, adds, removes and moves give the list that a plain model has', async () => {
  const { app, seen } = await open({ min: 0, load: stored });
  const step = fc.record({
    button: fc.constantFrom('Add a line', 'Remove', 'Up', 'Down', 'Add a tag', 'Save'),
    row: fc.nat(9),
    edited: fc.nat(9),
    text: fc.constantFrom('', 'x', 'y', '3'),
  });
  const play = async (steps) => {
    let model = stored().map(({ id, item, qty }) => ({ id, item, qty: String(qty), tags: [] }));
    let page = await new MockRoundtrip(app).execute('/invoice');
    for (const { button, text, ...places } of steps) {
      const [row, edited] = [places.row % model.length, places.edited % model.length];
      const [to, member] = [
        row + (button === 'Up' ? -1 : 1),
        model[edited]?.tags.length ? 'tags[0]' : places.edited % 2 ? 'item' : 'qty',
      ];
      const isForList = button === 'Add a line' || button === 'Save';
      if (
        button === 'Add a line'
          ? model.length >= 6
          : !isForList && !(button === 'Up' || button === 'Down' ? model[to] : model[row])
      )
        continue;
      const params = model.length > 0 ? { [`lines[${edited}].${member}`]: text } : {};
      if (member === 'tags[0]') model[edited].tags[0] = text;
      else if (model.length > 0) model[edited][member] = text;
      // With a bad email address, Save fails and the page comes back.
      page = await page.submit({ button, row: isForList ? undefined : row, params: { ...params, email: 'bad' } });

      if (button === 'Add a line') model.push({ item: '', qty: '1', tags: [] });
      else if (button === 'Add a tag') model[row].tags.push('');
      else if (button === 'Remove') model.splice(row, 1);
      else if (button !== 'Save') model.splice(to, 0, ...model.splice(row, 1));
      else
        model = model
          .map((line) => ({ ...line, tags: line.tags.filter(Boolean) }))
          .filter(({ id, item, qty, tags }) => id || item || !['', '1'].includes(qty) || tags.length);

      const texts = model.flatMap(({ item, qty, tags }, at) => [
        [`lines[${at}].item`, item],
        [`lines[${at}].qty`, qty],
        ...tags.map((tag, index) => [`lines[${at}].tags[${index}]`, tag]),
      ]);
      expect(Object.entries(shown({ text: page.page })).filter(([name]) => /^lines.*(?<!id)$/.test(name))).toEqual(
        texts,
      );
      expect(seen.bean.lines.map(({ id }) => id)).toEqual(model.map(({ id }) => id));
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), play), {
    seed: 14,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 60),
  });
});
