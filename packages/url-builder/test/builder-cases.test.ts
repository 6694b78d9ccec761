import { expect, test } from 'vitest';
import { UrlBuilder, UrlTemplate } from '../src/index.js';
import { cases } from './cases/url-builder.json';

const revive = (value) => (value?.date ? new Date(value.date) : Array.isArray(value) ? value.map(revive) : value);

test.each(cases)('builds $expected (case %#)', ({ base, pattern, locale, isForPage, operations, expected }) => {
  const builder = new UrlBuilder(base ?? new UrlTemplate(pattern), { locale, isForPage, defaultEvent: 'view' });
  for (const [method, argument, values] of operations) {
    if (method === 'addParameter') builder.addParameter(argument, ...(revive(values) ?? [null]));
    else builder[method](argument);
  }
  expect(builder.toString()).toBe(expected);
});
