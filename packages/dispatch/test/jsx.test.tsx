import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ActionBean, DefaultHandler, HandlesEvent, Link, UrlBinding, Validate } from '@stripes/dispatch';
import { createElement, formFor, raw } from '@stripes/dispatch';
import * as development from '@stripes/dispatch/jsx-dev-runtime';
import * as production from '@stripes/dispatch/jsx-runtime';
import { elements, unescape } from './browser.js';
import { HOSTS, serve } from './serve.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 2000);
const BATCH = 500;

/** An app whose one page is whatever `draw` is given. */
async function studio(options = {}, beans = [], host = 'node') {
  let page;
  @UrlBinding('/')
  class Page extends ActionBean {
    @DefaultHandler() view() {
      return <>{typeof page === 'function' ? page() : page}</>;
    }
  }
  const site = await serve([Page, ...beans], options, host);
  const draw = (content, headers) => ((page = content), site.get(options.basePath ?? '/', headers));
  return { ...site, draw, html: async (content) => (await draw(content)).text };
}

/** Many cases to a page, so that a million take minutes. */
function forBatches(arbitrary, check) {
  return fc.assert(fc.asyncProperty(fc.array(arbitrary, { minLength: BATCH, maxLength: BATCH }), check), {
    seed: 8,
    numRuns: Math.ceil(RUNS / BATCH),
    endOnFailure: true,
  });
}

describe('escaping', () => {
  const pieces = fc.constantFrom(...'<>&"\'`=/\\ \n\0', '&amp;', '&#39;', '</p>', '</script>', '</style>', '<!--');
  const anyText = fc.string({ unit: fc.oneof(pieces, fc.string({ unit: 'binary', maxLength: 2 })) });

  test('any text stays text, in an element, an attribute, a data script and a style', async () => {
    const { html } = await studio();
    await forBatches(anyText, async (texts) => {
      const page = await html(
        texts.map((text) => [
          <p title={text}>{text}</p>,
          <script type="application/json">{JSON.stringify(text)}</script>,
          <style>{text}</style>,
        ]),
      );
      const row =
        /<p title="([^"'<>]*)">([^<>]*)<\/p><script [^>]*>([^<]*)<\/script><style>(?:[^<]|<[ =\d])*<\/style>/gy;
      const read = [...page.matchAll(row)].map(([, title, text, json]) => [
        unescape(title),
        unescape(text),
        JSON.parse(json),
      ]);
      expect(read).toEqual(texts.map((text) => [text, text, text]));
    });
  });

  test('raw() is written as it is, and data cannot pass for it', async () => {
    const { html } = await studio();
    const lookalike = JSON.parse(JSON.stringify(raw('<b>')));
    expect(await html(<p onclick={raw('go("a")')}>{raw('<b>&amp;</b>')}</p>)).toBe(
      '<p onclick="go(&quot;a&quot;)"><b>&amp;</b></p>',
    );
    expect(await html(<p title={lookalike}>{lookalike}</p>)).not.toContain('<b>');
  });

  test.each([
    ['an event handler', <p onClick="go()" />],
    ['srcdoc', <iframe srcdoc="<b>" />],
    ['a script', <script>{'go()'}</script>],
    ['an element in a style', createElement('style', null, <b />)],
    ['a bad attribute name', <p {...{ 'a="" onload': 'go()' }} />],
    ['a bad tag name', createElement('p onload=go()', null)],
  ])('refuses text where it would be code: %s', async (_, content) => {
    const { draw, logs } = await studio();
    expect((await draw(content)).status).toBe(500);
    expect(logs[0].err.code).toBe('STRIPES_UNSAFE_MARKUP');
  });
});

describe('script URLs', () => {
  const gap = fc.constantFrom('', '', '', '', '\t', '\n', '\r');
  const spelling = (scheme) =>
    fc
      .tuple(...[...scheme].flatMap((letter) => [fc.constantFrom(letter, letter.toUpperCase()), gap]))
      .map((parts) => parts.join(''));
  const url = fc
    .tuple(
      fc.string({ unit: fc.constantFrom(...'\0\x01\x1f \t\n\f/x\u00a0\ufeff'), maxLength: 2 }),
      fc.oneof(...['javascript:', 'vbscript:', 'https:', 'javascript%3A', 'javascript&colon;'].map(spelling)),
    )
    .map(([lead, scheme]) => `${lead}${scheme}go()`);

  test('exactly the URLs that a URL parser reads as scripts are replaced', async () => {
    const { html } = await studio({ logger: { warn() {}, error() {} } });
    const isScript = (text) => /^(java|vb)script:$/.test(URL.parse(text, 'http://a.test')?.protocol ?? '');
    await forBatches(url, async (urls) => {
      const links = elements(await html(urls.map((href) => <a href={href} />)), 'a');
      expect(links.map(({ href }) => href)).toEqual(urls.map((text) => (isScript(text) ? 'about:invalid' : text)));
    });
  });

  test.each(['href', 'HREF', 'src', 'action', 'formaction', 'xlink:href', 'data'])(
    'one in %s is replaced and logged, also as a URL object',
    async (name) => {
      const { html, logs } = await studio();
      expect(await html(<a {...{ [name]: new URL('javascript:go()') }} />)).toBe(`<a ${name}="about:invalid"></a>`);
      expect(logs).toMatchObject([{ level: 'warn', code: 'STRIPES_SCRIPT_URL', attribute: name }]);
    },
  );
});

test.each([
  ['booleans', <input disabled required={false} id={null} />, '<input disabled>'],
  ['spelt booleans', <p aria-hidden data-on={false} />, '<p aria-hidden="true" data-on="false"></p>'],
  ['children that show nothing', <p>{[null, undefined, true, false, 0, 1n]}</p>, '<p>01</p>'],
  ['iterables', <p>{new Set(['a', ['<']]).values()}</p>, '<p>a&lt;</p>'],
  ['a document', <html lang="en" />, '<!DOCTYPE html><html lang="en"></html>'],
  ['a leading line break in pre', <pre>{'\na'}</pre>, '<pre>\n\na</pre>'],
  ['a textarea', <textarea>{'\n</textarea>'}</textarea>, '<textarea>\n\n&lt;/textarea&gt;</textarea>'],
  ['code in raw()', <script>{[raw('a < b'), null]}</script>, '<script>a < b</script>'],
  ['CSS', <style>{'@media (width < 9em) { a > b {} }'}</style>, '<style>@media (width < 9em) { a > b {} }</style>'],
  ['a key after a spread', createElement('p', { key: 1, id: 'a' }, 'b', 'c'), '<p id="a">bc</p>'],
  ['the development runtime', development.jsxDEV('p', { children: '<' }, 'key', false, {}), '<p>&lt;</p>'],
  ['the production runtime', production.jsxs(production.Fragment, { children: ['a', '<'] }, 'key'), 'a&lt;'],
])('writes %s', async (_, content, expected) => {
  expect(await (await studio()).html(content)).toBe(expected);
});

describe.each(HOSTS)('components on the %s host', (host) => {
  test('a layout and what is in it get the request, and asynchronous ones keep their order', async () => {
    const { draw } = await studio({ locales: ['en-US', 'de-DE'] }, [], host);
    const Layout = ({ children }, { locale }) => <html lang={locale}>{children}</html>;
    const Slow = async ({ children }, { request }) => (await tick(), [children, request.method]);
    const page = await draw(
      <Layout>
        ä<Slow>{[<Slow>1</Slow>, 2]}</Slow>
        <Slow>3</Slow>
        <pre>
          <Slow>{'\n'}</Slow>
        </pre>
      </Layout>,
      { 'accept-language': 'de' },
    );
    expect(page.text).toBe('<!DOCTYPE html><html lang="de-DE">ä1GET2GET3GET<pre>\n\nGET</pre></html>');
    expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
  });

  const Broken = async () => (await tick(), Promise.reject(new Error('broken')));
  const Throwing = () => {
    throw new Error('broken');
  };
  const rejected = () => Promise.reject(new Error('broken'));

  test.each([
    ['two components reject', () => [<p>half</p>, <Broken />, <Broken />]],
    ['a promise rejects while an earlier one is awaited', () => [tick(), <p>{rejected()}</p>, rejected()]],
    ['a component throws before a promise has its turn', () => [<Throwing />, rejected()]],
  ])('answers 500, and leaves no rejection unhandled, when %s', async (_, content) => {
    const { draw, logs } = await studio({}, [], host);
    const page = await draw(content);
    expect([page.status, page.text.includes('half')]).toEqual([500, false]);
    expect(logs.map(({ err }) => err.message)).toEqual(['broken']);
  });

  test('an error page may have a form, though the page failed inside one', async () => {
    const { Form } = formFor();
    const { draw } = await studio({ exceptionHandler: () => <Form>Sorry</Form> }, [], host);
    expect((await draw(<Form children={<Broken />} />)).text).toContain('Sorry');
  });
});

test('Link builds a URL from a class, a route name or a path, under the base path', async () => {
  @UrlBinding('/articles/{id}', { name: 'article' })
  class Article extends ActionBean {
    @Validate({ type: 'integer' }) id;
    @DefaultHandler() view() {}
    @HandlesEvent({ name: 'print-it', methods: ['GET'] }) print() {}
  }
  const { html } = await studio({ basePath: '/shop' }, [Article]);
  const page = await html([
    <Link to={Article} params={{ id: 7, q: 'R&D' }} event="print" anchor="top" class="more" children="<" />,
    <Link to="article" params={{ id: 8 }} />,
    <Link to="/help" />,
    <Link to="javascript:go()" />,
  ]);
  expect(page).toContain('<a href="/shop/articles/7?print-it=&amp;q=R%26D#top" class="more">&lt;</a>');
  expect(elements(page, 'a').slice(1)).toEqual([
    { href: '/shop/articles/8' },
    { href: '/shop/help' },
    { href: 'about:invalid' },
  ]);
});
