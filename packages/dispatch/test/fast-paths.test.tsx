// Each shortcut on the request path, against the general code that it stands in for.
import { AsyncLocalStorage } from 'node:async_hooks';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ActionBean,
  CryptoUtil,
  DefaultHandler,
  JsonResolution,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { codecs } from '../src/binding/converters/index.js';
import { BoundedCache } from '../src/bounded-cache.js';
import { beanAt } from './hosts/beans.js';
import { KEYS, serve } from './serve.js';

const { Form, Field, Label, Input, TextArea, Select, Checkbox } = formFor();
const SEEDED = { seed: 16, numRuns: 150 };

test('controls that are drawn from fixed markup give the page and the seal of the general code', async () => {
  let state;
  @UrlBinding('/')
  class Page extends ActionBean {
    @Validate({ required: true, maxlength: 9 }) text;
    @Validate({ type: 'date' }) day;
    @Validate({ type: 'boolean' }) box;
    @Validate({ oneOf: ['a', 'b&', 'c\n'] }) choice;
    @Validate({ list: true, fields: { n: { type: 'decimal' } } }) rows;

    @DefaultHandler() view() {
      const { values, extra, type, isTwice, id, disabled } = state;
      Object.assign(this, values);
      const form = (
        <Form id={id}>
          <Label for="text" {...(extra && { children: this.context.translate('text') })} />
          {type === 'area' ? <TextArea name="text" {...extra} /> : <Input name="text" type={type} {...extra} />}
          <fieldset disabled={disabled} class="a&b" {...extra}>
            <Field name="day" {...extra} /> <Field name="rows[0].n" {...(extra && { label: 'N' })} />
          </fieldset>
          <Checkbox name="box" {...extra} /> <Select name="choice" {...extra} />
          {isTwice && <Input name="text" {...extra} />}
        </Form>
      );
      return <>{isTwice ? [form, form] : form}</>;
    }
  }
  const messages = { en: { text: 'Text' }, de: { text: 'Wörter <' } };
  const { get } = await serve([Page], { locales: ['en-US', 'de-DE'], messages }, 'fetch');
  const purpose = JSON.stringify(['stripes', 1, '/', 'form']);
  const crypto = new CryptoUtil({ keys: KEYS });
  const draw = async (given, extra) => {
    state = { ...given, extra };
    const { text } = await get('/', { 'accept-language': given.locale });
    return text.replace(/(?<="_form" value=")[^"]+/g, (token) =>
      JSON.stringify(JSON.parse(crypto.decrypt(token, { purpose }))),
    );
  };
  const oneOf = (...values) => fc.constantFrom(...values);
  const cases = fc.record({
    values: fc.record({
      text: oneOf(undefined, null, '', 'x', '"<&>', ' a ', '\na', 'a\nb', 'a\0', 'ann@münchen.example', 7),
      day: oneOf(undefined, '2026-03-04', '20260304', 'soon', new Date(0)),
      box: oneOf(true, false, null, undefined, 1),
      choice: oneOf(undefined, 'a', 'b&', 'c\n', 'gone'),
      rows: oneOf([], [{ n: '1.50' }], [{ n: 1000 }], [{ n: '1e3' }]),
    }),
    type: oneOf(undefined, undefined, 'email', 'area'),
    locale: oneOf('en', 'en', 'de'),
    id: oneOf(undefined, undefined, undefined, 'f'),
    isTwice: oneOf(false, false, false, true),
    disabled: oneOf(false, false, false, true),
  });
  const agrees = async (given) => {
    // A prop that writes nothing is enough to take the general code.
    const general = await draw(given, { title: undefined });
    expect([await draw(given, undefined), await draw(given, undefined)]).toEqual([general, general]);
  };
  await fc.assert(fc.asyncProperty(cases, agrees), SEEDED);
});

test('a plain decimal is read and written as by the general code', () => {
  const notation = { locale: 'en-US', timeZone: 'UTC', prefer: 'locale' } as const;
  const agrees = (text) => {
    const { read, write } = codecs.decimal;
    expect([read(text, notation), write(text, notation)]).toEqual([
      read(`+${text}`, notation),
      write(`+${text}`, notation),
    ]);
  };
  fc.assert(fc.property(fc.stringMatching(/^[0-2]{1,17}(\.[0-2]{1,17})?$/), agrees), SEEDED);
});

test('a cache holds no long key and no more than its size, and recovers from a flood', () => {
  const cache = new BoundedCache(2, 3);
  const held = () => ['long', 'a', 'b', 'c'].filter((key) => cache.get(key));
  for (const key of ['long', 'a', 'b', 'c']) cache.set(key, key);
  expect(held()).toEqual(['a', 'b']);
  for (let time = 0; time < 200; time++) cache.set('c', 'c');
  expect(held()).toEqual(['c']);
});

test('requests that are served in one batch each keep their async context', async () => {
  const storage = new AsyncLocalStorage();
  const { server, get } = await serve([beanAt('/{n}', () => new JsonResolution(storage.getStore()))]);
  server.httpServer.prependListener('request', ({ url }) => storage.enterWith(url));
  const paths = Array.from({ length: 40 }, (_, index) => `/${index}`);
  await Promise.all(paths.map((path) => get(path)));
  expect((await Promise.all(paths.map((path) => get(path)))).map(({ json }) => json)).toEqual(paths);
});
