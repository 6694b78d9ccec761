// Live forms in Chromium, below a base path and under `script-src 'self'`.
import { createRequire } from 'node:module';
import axe from 'axe-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Intercepts, StreamingResolution } from '@stripes/dispatch';
import { newPage, skipChromium } from '../chromium.js';
import { beanAt } from '../hosts/beans.js';
import { serve } from '../serve.js';
import { invoiceApp, itemsOf } from './invoice.js';

const { resolve } = createRequire(import.meta.url);
const LIBRARIES = {
  'Turbo 8': '@hotwired/turbo/dist/turbo.es2017-umd.js',
  'htmx 2': 'htmx.org/dist/htmx.js',
  'htmx 4': 'htmx4/dist/htmx.js',
};
const stored = () => ['A', 'B', 'C'].map((item, index) => ({ id: index + 1, item, qty: 1, tags: [] }));
const poll = (read) => expect.poll(read, { timeout: 10_000, interval: 20 });

@Intercepts('RequestInit')
class Policy {
  intercept(context) {
    context.actionBeanContext.response.setHeader('content-security-policy', "script-src 'self'");
    return context.proceed();
  }
}

async function open({ library, path = '/invoice', javaScriptEnabled = true, ...options } = {}) {
  const { beans, seen } = invoiceApp({ head: library && <script src="/shop/library.js" />, ...options });
  const script = beanAt('/library.js', () => StreamingResolution.fromFile(resolve(LIBRARIES[library])));
  const { origin, logs } = await serve([...beans, script, Policy], { basePath: '/shop' });
  const tab = await newPage({ javaScriptEnabled });
  const faults = [];
  tab.on('pageerror', (error) => faults.push(error.message));
  onTestFinished(() => expect([faults, logs]).toEqual([[], []]));
  await tab.goto(`${origin}/shop${path}`);
  const field = (label, nth = 0) => tab.getByLabel(label, { exact: true }).nth(nth);
  const button = (name, nth = 0) => tab.getByRole('button', { name, exact: true }).nth(nth);
  const values = (label) =>
    tab
      .getByLabel(label, { exact: true })
      .all()
      .then((all) => Promise.all(all.map((one) => one.inputValue())));

  /** From now on each redraw waits. `next()` gives the function that lets the oldest be answered. */
  async function holdRedraws() {
    const held = [];
    await tab.route('**/invoice', (route) =>
      route.request().postData()?.startsWith('_redraw=') ? held.push(route) : route.continue(),
    );
    return { held, next: async () => (await poll(() => held.length).toBeGreaterThan(0), held.shift()) };
  }
  const focused = () =>
    tab.evaluate(() =>
      document.activeElement.name === '_redraw' ? document.activeElement.value : document.activeElement.name,
    );
  return { tab, seen, field, button, values, holdRedraws, focused };
}

async function violations(tab) {
  await tab.evaluate(axe.source);
  return (await tab.evaluate('axe.run({ rules: { "target-size": { enabled: false } } })')).violations.map(
    ({ id }) => id,
  );
}

describe.skipIf(skipChromium)('a live form', () => {
  test('shows an error when a field is left, announces it, and takes it away again', async () => {
    const { tab, field, focused } = await open();
    await field('Qty').fill('0');
    await field('Plain').focus();
    await poll(() => tab.locator('p.error').allTextContents()).toEqual(['Qty must be at least 1.']);
    expect([await tab.textContent('[aria-live]'), await focused(), await violations(tab)]).toEqual([
      'Qty must be at least 1.',
      'plain',
      [],
    ]);
    await field('Qty').fill('5');
    await field('Qty').blur();
    await poll(() => tab.textContent('#total')).toBe('5');
    expect(await tab.locator('p.error').count()).toBe(0);
  });

  test('keeps the errors of a failed submit until they are mended', async () => {
    const { tab, field, button } = await open();
    await field('Qty').fill('2');
    await field('Email').fill('ann');
    await Promise.all([tab.waitForEvent('load'), button('Save').click()]);
    await poll(() => tab.evaluate('document.activeElement.className')).toBe('error-summary');
    expect(await violations(tab)).toEqual([]);
    await tab.getByRole('link', { name: 'Item is required.' }).click();
    await tab.keyboard.type('A');
    await tab.keyboard.press('Tab');
    await poll(() => tab.locator('p.error').allTextContents()).toEqual(['Email is not a valid email address.']);
  });

  test('redraws at once for a choice, and drops one that no longer fits', async () => {
    const { field } = await open();
    await field('Country').selectOption('DE');
    await field('City').selectOption('Ulm');
    await field('Country').selectOption('GB');
    await poll(() => field('City').locator('option').allTextContents()).toEqual(['Choose', 'Leeds', 'York']);
    expect(await field('City').inputValue()).toBe('');
  });

  test('loses nothing that the visitor has when a slow answer comes', async () => {
    const { tab, seen, field, button, holdRedraws, focused } = await open();
    const { held } = await holdRedraws();
    await field('Password').fill('hunter2');
    await field('Photo').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('photo') });
    await field('Plain').fill('mine');
    await field('Due').pressSequentially('12');
    await field('Qty').fill('7');
    await field('Item').focus();
    await poll(() => held.at(-1)?.request().postData()).toMatch(/_touched=lines%5B0%5D.qty/);
    const answer = held.at(-1);
    expect(answer.request().postData()).not.toMatch(/hunter2|photo/);
    await tab.keyboard.type('Bot');
    await tab.keyboard.press('ArrowLeft');
    await answer.continue();
    await poll(() => tab.textContent('#total')).toBe('7');
    await tab.keyboard.type('l');
    expect([await focused(), await field('Plain').inputValue()]).toEqual(['lines[0].item', 'mine']);
    expect(await field('Due').evaluate((input) => input.validity.badInput)).toBe(true);
    await field('Due').fill('2026-12-01');
    await button('Save').click();
    await poll(() => seen.saved).toMatchObject([
      { password: 'hunter2', lines: [{ item: 'Bolt', qty: 7, photo: 'photo' }] },
    ]);
  });

  test('drops an answer that comes out of order', async () => {
    const { tab, field, holdRedraws } = await open();
    const { next } = await holdRedraws();
    await field('Country').selectOption('DE');
    const first = await next();
    await field('Country').selectOption('GB');
    await (await next()).continue();
    await poll(() => field('City').textContent()).toContain('Leeds');
    await first.continue();
    await tab.evaluate('fetch("done").then((answer) => answer.text())');
    expect([await field('Country').inputValue(), await field('City').textContent()]).toEqual(['GB', 'ChooseLeedsYork']);
  });

  test('counts quick presses in order and by row, and Save waits for them', async () => {
    const { seen, field, button, holdRedraws } = await open({ load: stored });
    const { next, held } = await holdRedraws();
    await field('Photo', 2).setInputFiles({ name: 'c.txt', mimeType: 'text/plain', buffer: Buffer.from('of C') });
    await button('Remove', 0).click();
    await button('Up', 2).click();
    await button('Add a line').click();
    await field('Item', 1).fill('B2');
    await field('Urgent').check();
    await button('Save').dblclick();
    for (let press = 0; press < 3; press++) {
      const answer = await next();
      expect([held, seen.saved]).toEqual([[], []]);
      await answer.continue();
    }
    await poll(() => seen.saved).toMatchObject([
      {
        urgent: true,
        lines: [
          { id: 3, item: 'C', photo: 'of C' },
          { id: 2, item: 'B2' },
        ],
      },
    ]);
  });

  test('moves an error and its touched state with the row, nested rows too', async () => {
    const { tab, field, button, values } = await open({ load: stored });
    await button('Add a tag', 1).click();
    await field('Tag').fill('red');
    await field('Item', 1).fill('');
    await button('Remove', 0).click();
    await poll(() => values('Item')).toEqual(['', 'C']);
    await button('Down', 0).click();
    await poll(() => values('Item')).toEqual(['C', '']);
    const second = tab.locator('.line').nth(1);
    expect([await second.locator('p.error').allTextContents(), await tab.locator('p.error').count()]).toEqual([
      ['Item is required.'],
      1,
    ]);
    expect([await second.getByLabel('Tag').inputValue(), await field('Tag').getAttribute('id')]).toEqual([
      'red',
      'lines[1].tags[0]',
    ]);
  });

  test('does not move Save from under the pointer', async () => {
    const { tab, seen, field, button } = await open({ load: stored });
    await field('Email').fill('ann');
    await button('Save').hover();
    await Promise.all([tab.waitForEvent('requestfinished'), tab.mouse.down()]);
    await tab.evaluate('new Promise((resolve) => setTimeout(resolve, 100))');
    await tab.mouse.up();
    await poll(() => seen.calls).toContain('errors');
  });

  test.each([
    ['a redirect', (route, seen) => ((seen.isLoggedOut = true), route.continue())],
    ['an error', (route) => route.fulfill({ status: 500, body: 'Oh' })],
    ['missing', (route) => route.abort()],
  ])('stays as it is when the answer is %s, and says so after a button', async (_title, answer) => {
    const { tab, seen, field, button, values, holdRedraws } = await open({ load: stored });
    const { next } = await holdRedraws();
    await field('Urgent').check();
    await answer(await next(), seen);
    expect(await tab.getByRole('alert').count()).toBe(0);
    await button('Remove').click();
    await button('Save').click();
    await answer(await next(), seen);
    await poll(() => tab.getByRole('alert').textContent()).toContain('That did not work');
    expect([await values('Item'), await field('Urgent').isChecked(), seen.saved]).toEqual([['A', 'B', 'C'], true, []]);
    seen.isLoggedOut = false;
    await button('Remove').click();
    await (await next()).continue();
    await poll(() => tab.getByRole('alert').count()).toBe(0);
  });
});

const SETTINGS = [
  ['with scripts', {}],
  ['without scripts', { javaScriptEnabled: false }],
  ...Object.keys(LIBRARIES).flatMap((library) => [
    [`live under ${library}`, { library }],
    [`not live under ${library}`, { library, live: false }],
  ]),
];

describe.skipIf(skipChromium).each(SETTINGS)('%s', (_title, options) => {
  test('rows are edited and saved by the keyboard alone', async () => {
    const { tab, seen, field, button, values } = await open(options);
    const hasFocus = (locator) => poll(() => locator.and(tab.locator(':focus')).count()).toBe(1);
    await field('Item').pressSequentially('A');
    for (const [row, text] of [
      [1, 'B'],
      [2, 'C'],
    ]) {
      await button('Add a line').press('Enter');
      await hasFocus(field('Item', row));
      await tab.keyboard.type(text);
    }
    await button('Up', 2).press('Space');
    await hasFocus(button('Up', 1));
    await tab.keyboard.press('Space');
    await hasFocus(field('Item', 0));
    expect(await values('Item')).toEqual(['C', 'A', 'B']);
    await field('Email').fill('ann');
    await tab.keyboard.press('Enter');
    await tab.locator('.error-summary[role=alert]').waitFor();
    await field('Email').fill('');
    await tab.keyboard.press('Enter');
    await poll(() => seen.saved.map(itemsOf)).toEqual([['C', 'A', 'B']]);
  });

  test('a wizard with rows goes through, also past an error', async () => {
    const { tab, seen, field, button } = await open({ ...options, path: '/wizard' });
    if (options.library) await tab.evaluate('window.isFirstLoad = true');
    await field('Item').fill('A');
    await button('Add a line').click();
    await field('Item', 1).fill('B');
    await button('Next').click();
    await field('Days').fill('x');
    await button('Finish').click();
    await tab.getByText('Days is not a valid number.').waitFor();
    await field('Days').fill('3');
    await button('Finish').click();
    await tab.getByText('Done').waitFor();
    expect(seen.saved.map(itemsOf)).toEqual([['A', 'B']]);
    if (options.library) expect(await tab.evaluate('window.isFirstLoad')).toBe(true);
  });
});
