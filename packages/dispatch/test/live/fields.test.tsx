import { describe, expect, test } from 'vitest';
import { formFor } from '@stripes/dispatch';
import { elements, submit } from '../browser.js';
import { editor } from '../editor.js';
import { serve } from '../serve.js';

const { Form, Field, Input, Radio, Rows, ErrorSummary, TextArea } = formFor();

async function open(rules, value, content, outside) {
  const site = await serve([
    editor(rules, value, (bean) => (
      <>{[outside, <Form children={typeof content === 'function' ? content(bean) : content} />]}</>
    )),
  ]);
  const page = await site.get('/edit');
  return { ...site, page, save: (changes) => submit(site, page, { save: '', ...changes }) };
}
const content = ({ text }) => /<form[^>]*>(.*)<input type="hidden" name="_form"/.exec(text)[1];

describe('Field', () => {
  test('ties its label, control, hint and errors together', async () => {
    const { save } = await open({ type: 'decimal' }, '', <Field name="a" label="Price" hint="In euros" size={5} />);
    expect(content(await save({ a: 'x' }))).toBe(
      '<div class="field"><label for="a">Price</label>' +
        '<input type="text" name="a" id="a" aria-invalid="true" aria-describedby="a-hint a-error" inputmode="decimal" size="5" value="x">' +
        '<p class="hint" id="a-hint">In euros</p><p id="a-error" class="error">A is not a valid number.</p></div>',
    );
  });

  test.each([
    [{}, { type: 'text' }],
    [{ type: 'integer' }, { type: 'text', inputmode: 'numeric' }],
    [{ type: 'boolean' }, { type: 'checkbox' }],
    [{ type: 'date' }, { type: 'date' }],
    [{ type: 'datetime' }, { type: 'datetime-local' }],
    [{ type: 'email' }, { type: 'email' }],
    [{ type: 'email', list: true, split: true }, { type: 'text' }],
    [{ type: 'file' }, { type: 'file' }],
  ])('picks the control for %j', async (rules, expected) => {
    expect(elements((await open(rules, undefined, <Field name="a" />)).page, 'input')[0]).toMatchObject(expected);
  });

  test.each([
    [undefined, ['', 'x', 'y']],
    ['y', ['x', 'y']],
  ])('for oneOf with the value %s has the options %j', async (value, expected) => {
    const { page } = await open({ oneOf: ['x', 'y'] }, value, <Field name="a" />);
    expect(elements(page, 'option').map((option) => option.value)).toEqual(expected);
  });

  test('labels and describes a control of your own', async () => {
    const { page } = await open({}, '', <Field name="a" hint="Any" children={<TextArea name="a" id="own" />} />);
    expect(content(page)).toContain('<label for="own">A</label><textarea name="a" aria-describedby="a-hint" id="own">');
  });

  test('is a named group round radio buttons', async () => {
    const { page } = await open({}, '', <Field name="a" children={<Radio name="a" value="x" />} />);
    expect(content(page)).toContain('<div class="field" role="group" aria-labelledby="a-label"><label id="a-label">');
  });
});

describe('ErrorSummary', () => {
  const REQUIRED = { required: true, on: ['save'] };

  test.each([
    ['a control with its own id', REQUIRED, <Input name="a" id="own" />, '#own'],
    ['radio buttons', REQUIRED, <Radio name="a" value="x" />, '#a'],
    [
      "a list's first control",
      { ...REQUIRED, list: true },
      <Rows name="a" min={1} children={(row) => <Input name={row.name} />} />,
      '#a[0]',
    ],
  ])('links to %s, from inside the form or outside', async (_title, rules, control, href) => {
    for (const site of [
      await open(rules, undefined, [<ErrorSummary />, control]),
      await open(rules, undefined, control, <ErrorSummary />),
    ]) {
      const page = await site.save();
      expect([elements(page, 'a'), elements(page, 'input')[0].id, site.logs]).toEqual([[{ href }], href.slice(1), []]);
      expect(elements(page, 'div')[0]).toEqual({
        class: 'error-summary',
        role: 'alert',
        tabindex: '-1',
        autofocus: '',
      });
    }
  });

  test('is nothing without errors, and plain text for an error that has no control', async () => {
    const { page, save } = await open({}, '', <ErrorSummary children={<h2>Oh</h2>} />);
    expect(content(page)).toBe('');
    expect(content(await save({ other: '<' }))).toContain(
      '<h2>Oh</h2><ul><li id="other-error">Other is not a valid number.</li></ul>',
    );
  });
});

test('an error that no component shows logs a warning, once, unless the page reads the errors itself', async () => {
  const silent = await open({}, '', <Field name="a" />);
  for (let time = 0; time < 2; time++) await silent.save({ other: 'x' });
  expect(silent.logs).toMatchObject([
    { code: 'STRIPES_UNSHOWN_ERROR', message: expect.stringContaining('Editor.other') },
  ]);
  const own = await open({}, '', (bean) => [...bean.context.validationErrors].map(({ message }) => message));
  await own.save({ other: 'x' });
  expect(own.logs).toEqual([]);
});
