import { describe, expect, test } from 'vitest';
import { ActionBean, DefaultHandler, DontValidate, ForwardResolution, HandlesEvent } from '@stripes/dispatch';
import { JsonResolution, SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';
import { formOf, shown, submit } from './browser.js';
import { editor } from './editor.js';
import { sealOf, serve } from './serve.js';

const { Form, Input, Checkbox, Hidden, Errors } = formFor();

describe("a form's URL", () => {
  test.each([
    ['/edit/{a}', '/edit/M%C3%A1laga%20%26?other=1', '/edit/M%C3%A1laga%20%26'],
    ['/edit/{a}', '/edit?a=x', '/edit/x'],
    ['/edit/{a}', '/edit', '/edit'],
    ['/edit/{a}/{$event}', '/edit/x/view?$event=save', '/edit/x'],
    ['/edit/{$event}/{a}', '/edit/view/x', '/edit?a=x'],
    ['/edit/{a}/{$event=view}', '/edit/x', '/edit/x'],
  ])('for %s at %s is %s, before and after an error', async (pattern, path, action) => {
    const site = await serve([editor({}, undefined, () => <Form />, pattern)], { basePath: '/shop' });
    const page = await site.get(`/shop${path}`);
    const again = await submit(site, page, { save: '', other: 'x' });
    expect([formOf(page).action, again.status, formOf(again).action]).toEqual([
      `/shop${action}`,
      422,
      `/shop${action}`,
    ]);
    expect((await submit(site, again, { save: '' })).json).toBeDefined();
  });

  test('keeps an encrypted path parameter sealed once', async () => {
    const Editor = editor({ encrypted: true }, undefined, () => <Form />, '/edit/{a}');
    const site = await serve([Editor]);
    const page = await site.get(site.app.url(Editor).addParameter('a', 'x').toString());
    expect((await submit(site, page, { save: '' })).json.a).toBe('x');
  });

  test("takes another bean's from `action` and `params`, and none of this bean's values", async () => {
    const Target = editor({}, 'initial', () => <p />, '/target/{other}');
    const draw = () => [
      <Form action={Target} params={{ other: 7, q: 'R&D' }} children={<Input name="a" />} />,
      <Form action={Target} />,
    ];
    const site = await serve([Target, editor({}, 'mine', () => <>{draw()}</>, '/edit/{other}')]);
    const page = await site.get('/edit/3');
    expect([formOf(page).action, formOf(page, 1).action]).toEqual(['/target/7?q=R%26D', '/target']);
    expect(shown(page)).toEqual({ a: '' });
    expect((await submit(site, page, { a: 'x', save: '' })).json).toEqual({ a: 'x', other: 7 });
  });
});

describe('a GET form', () => {
  const search = (props) => () => <Form method="get" {...props} children={<Input name="a" />} />;

  test('sends its params as fields, and has no seal while it needs none', async () => {
    const page = await (await serve([editor({}, '', search({ params: { other: 2, a: 'old' } }))])).get('/edit');
    expect(`${formOf(page).fields}`).toBe('a=&other=2');
    expect(page.headers.get('cache-control')).toBeNull();
  });

  test('can change a value that came in the path', async () => {
    const site = await serve([editor({}, '', search(), '/edit/{a}')]);
    expect(shown(await submit(site, await site.get('/edit/old'), { a: 'new' })).a).toBe('new');
  });

  test("has a seal when a number is typed, so that it is read in the page's locale", async () => {
    const site = await serve([editor({ type: 'number' }, 0, search())], { locales: ['de-DE'] });
    expect(shown(await submit(site, await site.get('/edit'), { a: '1.125' })).a).toMatch(/^1\.?125$/);
  });
});

describe('the seal', () => {
  const draw = () => <Form children={[<Errors />, <Checkbox name="a" />]} />;

  test('is a validation error when it does not open, and the page that says so can be sent', async () => {
    const site = await serve([editor({ type: 'boolean' }, true, draw), editor({}, '', draw, '/foreign')]);
    const page = await site.get('/edit');
    for (const _form of ['', 'junk', sealOf(page).slice(0, -1), sealOf(await site.get('/foreign'))]) {
      const again = await submit(site, page, { _form, a: [], save: '' });
      expect([again.status, again.text]).toEqual([422, expect.stringContaining('altered or is out of date')]);
      expect((await submit(site, again, { save: '' })).json.a).toBe(false);
    }
  });

  test('switches no rule off by being left out', async () => {
    const site = await serve([editor({ type: 'boolean', required: true, on: ['save'] }, true, draw)]);
    expect((await site.post('/edit', { save: '' })).status).toBe(422);
  });
});

describe('several forms of one bean', () => {
  const row = (id, name) => (
    <Form name={name} id={`row${id}`}>
      <Errors /> <Hidden name="a" value={id} /> <Input name="other" />
    </Form>
  );

  test('each keeps its own hidden value after an error', async () => {
    const site = await serve([editor({}, '', () => <>{[row('1'), row('2')]}</>)]);
    const page = await submit(site, await site.get('/edit'), { other: 'x', save: '' });
    expect([shown(page, 0).a, shown(page, 1).a]).toEqual(['1', '2']);
    expect(page.text).toContain('id="row2-other"');
  });

  test('with names, only the one that was sent shows the error and the text', async () => {
    const site = await serve([editor({}, '', () => <>{[row('1', 'one'), row('2', 'two')]}</>)]);
    const page = await submit(site, await site.get('/edit'), { other: 'x', save: '' }, { position: 1 });
    expect([shown(page, 0).other, shown(page, 1).other]).toEqual(['', 'x']);
    expect(page.text.split('</form>').map((form) => /role="alert"/.test(form))).toEqual([false, true, false]);
  });
});

describe('a source page that forwards', () => {
  test("shows the errors and the text in its form on another bean's page", async () => {
    const Comment = editor({ maxlength: 2 }, '', () => new ForwardResolution(Article), '/comments/{other}');
    @UrlBinding('/articles/{other}')
    class Article extends ActionBean {
      @Validate({ type: 'integer' }) other;
      @DefaultHandler() view() {
        return (
          <main>
            Article {this.other} <Errors field="a" />
            <Form action={Comment} params={{ other: this.other }} children={<Input name="a" />} />
          </main>
        );
      }
    }
    const site = await serve([Article, Comment]);
    const page = await submit(site, await site.get('/articles/7'), { a: 'long', save: '' });
    expect([page.status, shown(page)]).toEqual([422, { a: 'long' }]);
    expect(page.text).toMatch(/Article 7 <p id="a-error".*aria-invalid/);
    expect((await submit(site, page, { a: 'ok', save: '' })).json).toEqual({ a: 'ok', other: 7 });
  });

  test('shows them on a page that another event of its own bean draws', async () => {
    @UrlBinding('/edit')
    class Editor extends ActionBean {
      @Validate({ maxlength: 2 }) a;
      @DefaultHandler() @DontValidate() view() {
        this.a = 'stored';
        return <Form children={[<Errors />, <Input name="a" />]} />;
      }
      @HandlesEvent() save() {
        return new JsonResolution(this.a);
      }
      @SourcePage() again() {
        return new ForwardResolution(Editor);
      }
    }
    const site = await serve([Editor]);
    const page = await submit(site, await site.get('/edit'), { a: 'long', save: '' });
    expect([page.status, shown(page).a, page.text]).toEqual([422, 'long', expect.stringContaining('at most 2')]);
  });
});

test('a JSON client gets a problem document in place of the page', async () => {
  const site = await serve([editor({}, '', () => <Form />)]);
  const { status, json } = await site.post('/edit', { other: 'x', save: '' }, { accept: 'application/json' });
  expect([status, json.errors[0].field]).toEqual([422, 'other']);
});
