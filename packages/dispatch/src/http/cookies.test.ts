import { expect, test } from 'vitest';
import { startExchange } from '../../test/exchange.js';
import { RequestCookies } from './cookies.js';

async function open(cookie?: string, defaults = { path: '/', secure: false }) {
  const exchange = await startExchange(cookie === undefined ? {} : { cookie });
  return { ...exchange, cookies: new RequestCookies(exchange.request, exchange.response, defaults) };
}

test('reads the first cookie of a name, and survives malformed neighbours', async () => {
  const { cookies } = await open('junk; a=M%C3%A1laga; a=2; sale=50%; =; __proto__=x');
  const names = ['a', 'sale', '__proto__', 'constructor', 'junk'];
  expect(names.map((name) => cookies.get(name))).toEqual(['Málaga', '50%', 'x', undefined, undefined]);
  expect((await open()).cookies.get('a')).toBeUndefined();
});

test('is HttpOnly and SameSite=Lax, with the path and security of the request', async () => {
  const { cookies, finish } = await open(undefined, { path: '/shop', secure: true });
  cookies.set('a', '1', { httpOnly: undefined, secure: undefined });
  expect(await finish()).toEqual(['a=1; Path=/shop; HttpOnly; Secure; SameSite=Lax']);
});

test('lets options override each default', async () => {
  const { cookies, finish } = await open(undefined, { path: '', secure: true });
  cookies.set('a', '1', { maxAgeSeconds: 60, domain: 'a.test', httpOnly: false, secure: false, sameSite: 'strict' });
  expect(await finish()).toEqual(['a=1; Max-Age=60; Domain=a.test; Path=/; SameSite=Strict']);
});

test('carries any text to the next request as text', async () => {
  const text = ' "a"; Path=/x\r\nX: 報告 %41 😀';
  const { cookies, finish } = await open();
  cookies.set('a', text);
  const [line] = await finish();
  expect((await open(line.split(';')[0])).cookies.get('a')).toBe(text);
});

test('replaces its own cookie of that name and path, and keeps all others', async () => {
  const { cookies, response, finish } = await open();
  response.setHeader('Set-Cookie', 'before=1');
  cookies.set('a', '1');
  cookies.set('a', '2', { path: '/x' });
  response.appendHeader('Set-Cookie', 'between=1');
  cookies.set('a', '3');
  expect((await finish()).map((line) => line.split(';')[0])).toEqual(['before=1', 'a=2', 'between=1', 'a=3']);
});

test('reads back what this request set, deleted or expired', async () => {
  const { cookies, finish } = await open('a=old; b=old; c=old');
  cookies.delete('a', { maxAgeSeconds: 60 });
  cookies.set('b', 'new');
  cookies.set('c', 'new', { expires: new Date(1000) });
  expect(['a', 'b', 'c'].map((name) => cookies.get(name))).toEqual([undefined, 'new', undefined]);
  expect((await finish())[0]).toMatch(/^a=; Max-Age=0; Path=\/; Expires=Thu, 01 Jan 1970/);
});

test('takes a cookie back', async () => {
  const { cookies, finish } = await open('a=old');
  cookies.set('a', 'new');
  cookies.takeBack('a');
  expect(cookies.get('a')).toBe('old');
  expect(await finish()).toEqual([]);
});

test('refuses a cookie one encoded byte longer than browsers keep', async () => {
  const { cookies, finish } = await open();
  cookies.set('a', 'x'.repeat(4095));
  expect(() => cookies.set('a', 'x'.repeat(4096))).toThrow(/^STRIPES_COOKIE_TOO_LARGE: .*4097 bytes/);
  expect(() => cookies.set('a', 'é'.repeat(700))).toThrow('STRIPES_COOKIE_TOO_LARGE');
  expect((await finish()).map((line) => line.indexOf(';'))).toEqual([4097]);
});

test.each([
  ['', '1', {}],
  ['a b', '1', {}],
  ['a\r\nb', '1', {}],
  ['a', undefined, {}],
  ['a', '\ud800', {}],
  ['a', '1', { path: 'shop' }],
  ['a', '1', { path: '/a;b' }],
  ['a', '1', { domain: 'a b' }],
  ['a', '1', { maxAgeSeconds: 0.5 }],
  ['a', '1', { expires: new Date(NaN) }],
  ['a', '1', { sameSite: 'none' }],
  ['__Secure-a', '1', {}],
  ['__Host-a', '1', { secure: true, path: '/shop' }],
])('refuses %j = %j with %j', async (name, value, options) => {
  const { cookies, finish } = await open();
  expect(() => cookies.set(name, value, options)).toThrow('STRIPES_INVALID_COOKIE');
  expect(await finish()).toEqual([]);
});

test('refuses a change after the headers have left', async () => {
  const { cookies, response } = await open();
  response.flushHeaders();
  expect(() => cookies.set('a', '1')).toThrow(/^STRIPES_HEADERS_SENT: The cookie "a"/);
  expect(cookies.get('a')).toBeUndefined();
});
