import { expect, test } from 'vitest';
import { ActionBean, Before, DefaultHandler, ErrorResolution, ForwardResolution, HttpCache } from '@stripes/dispatch';
import { JsonResolution, Link, RedirectResolution, SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';
import { serve } from './serve.js';

const { Form } = formFor();
const PRIVATE = 'private, no-cache';
const SHARED = { maxAgeSeconds: 60, public: true };

function page(answer, cache, path = '/') {
  @UrlBinding(path)
  @(cache ? HttpCache(cache) : () => {})
  class Page extends ActionBean {
    @Validate({ type: 'integer' }) n;
    @Validate({ encrypted: true }) key;
    @Before() guard() {
      if (this.context.request.headers['x-stranger'] === path) return new RedirectResolution('/login');
    }
    @DefaultHandler() view() {
      return answer(this.context);
    }
    @SourcePage() again() {
      return <Form />;
    }
  }
  return Page;
}

const plain = () => <p />;
const withSession = async (context) => (await context.session(), plain());

test.each([
  ['nothing of the visitor', plain, '/', null],
  ['the session', withSession, '/', PRIVATE],
  ['a cookie', ({ cookies }) => <p>{cookies.get('theme')}</p>, '/', PRIVATE],
  ['flash messages', plain, '/?_flash=x', PRIVATE],
  ["a form's seal", () => <Form />, '/', PRIVATE],
  ['an encrypted link', () => <Link to="/" params={{ key: 'x' }} />, '/', PRIVATE],
])('an answer that uses %s has its default', async (_, answer, path, control) => {
  expect((await (await serve([page(answer)])).get(path)).headers.get('cache-control')).toBe(control);
});

test.each([
  [{ allow: false }, 'no-store'],
  [{}, PRIVATE],
  [{ maxAgeSeconds: 60 }, 'private, max-age=60'],
  [{ ...SHARED, immutable: true }, 'public, max-age=60, immutable'],
])('@HttpCache(%j) gives %s, whatever the answer used', async (cache, control) => {
  const { headers } = await (await serve([page(withSession, cache)])).get('/');
  expect([headers.get('cache-control'), headers.has('expires')]).toEqual([control, 'maxAgeSeconds' in cache]);
});

test("a bean's own header is kept", async () => {
  const answer = (context) => (context.response.setHeader('cache-control', 'max-age=5'), withSession(context));
  expect((await (await serve([page(answer)])).get('/')).headers.get('cache-control')).toBe('max-age=5');
});

const Inner = page(plain, SHARED, '/inner');

test.each([
  ['a thrown error', () => Promise.reject(new Error('broken')), '/', 500],
  ['an ErrorResolution', () => new ErrorResolution(404), '/', 404],
  ['a page with an error status', ({ response }) => ((response.statusCode = 404), plain()), '/', 404],
  ['JSON with an error status', () => new JsonResolution({}, 409), '/', 409],
  ['a Response with an error status', () => new Response('', { status: 500 }), '/', 500],
  ['a validation error', plain, '/?n=x', 422],
  ["a guard's redirect", plain, '/', 302, '/'],
  ["the redirect of a guard on a forward's target", () => new ForwardResolution(Inner), '/', 302, '/inner'],
])('@HttpCache gives no lifetime to %s', async (_, answer, path, expected, stranger = '') => {
  const { status, headers } = await (await serve([page(answer, SHARED), Inner])).get(path, { 'x-stranger': stranger });
  expect([status, headers.get('expires')]).toEqual([expected, null]);
  expect(headers.get('cache-control') ?? '').not.toMatch(/max-age|public/);
});

test.each([
  ['neither', plain, ['en-US', 'de-DE'], '/', []],
  ['the only language', ({ locale }) => <p>{locale}</p>, ['en-US'], '/', []],
  ['language', ({ locale }) => <p>{locale}</p>, ['en-US', 'de-DE'], '/', ['Accept-Language']],
  ['Accept', plain, ['en-US'], '/missing', ['Accept']],
  ['both', plain, ['en-US', 'de-DE'], '/?n=x', ['Accept', 'Accept-Language']],
])('an answer chosen by %s says so in Vary', async (_, answer, locales, path, vary) => {
  const { headers } = await (await serve([page(answer)], { locales })).get(path);
  expect(headers.get('vary')?.split(', ').sort() ?? []).toEqual(vary);
});
