import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { RedirectResolution } from '@stripes/dispatch';
import { newPage, press, skipChromium } from '../chromium.js';
import { beanAt } from '../hosts/beans.js';
import { serve } from '../serve.js';
import { orderBeans } from './orders.js';
import { temporaryFolder } from './send.js';

/** A real file, since the browser reads it again on a reload. */
function upload(name) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, `in ${name}`);
  return path;
}

async function open({ live = false, ...options } = {}, others = []) {
  const saved = [];
  const beans = orderBeans((order) => (saved.push(order), sleep(400)), { live });
  const site = await serve([...beans, ...others], options);
  const tab = await newPage();
  await tab.goto(`${site.origin}/orders/a`);
  return { ...site, saved, tab, field: (label) => tab.getByLabel(label, { exact: true }) };
}

describe.skipIf(skipChromium).each([false, true])('in Chromium (live: %s)', (live) => {
  test('a double click and a reload order once, and Back with an edit orders again', async () => {
    const { tab, field, saved } = await open({ live });
    let posts = 0;
    tab.on('request', (request) => (posts += Number(request.isNavigationRequest() && request.method() === 'POST')));
    await field('Item').fill('Tea');
    const { x, y } = await tab.getByRole('button', { name: 'Save' }).boundingBox();
    await tab.mouse.click(x + 5, y + 5);
    await expect.poll(() => saved.length).toBe(1);
    await tab.mouse.click(x + 5, y + 5);
    await tab.getByText('Ordered Tea.').waitFor();
    expect([posts, await tab.textContent('p')]).toEqual([2, expect.stringContaining('for Ann')]);
    await tab.reload();
    await tab.goBack();
    await field('Item').fill('Jam');
    await press(tab, 'Save');
    expect(saved.map(({ item }) => item)).toEqual(['Tea', 'Jam']);
  });

  test('files outlast an error, a reload and a redraw, and a box removes one', async () => {
    const { tab, field, saved } = await open({ live });
    await field('Qty').fill('x');
    await field('Extras').setInputFiles([upload('a'), upload('b')]);
    await press(tab, 'Save');
    await tab.reload();
    await tab.getByRole('button', { name: 'Add' }).click();
    await field('Photo').setInputFiles(upload('c'));
    await field('Remove a').check();
    await field('Qty').fill('1');
    await field('Qty').blur();
    if (live) await tab.locator('.error-summary').waitFor({ state: 'detached' });
    await press(tab, 'Save');
    expect(saved).toMatchObject([{ files: ['b: in b', 'c: in c'] }]);
  });
});

describe.skipIf(skipChromium)('cookies in Chromium', () => {
  test.each([
    ['stays logged in, and sees the message', () => {}, 'Ann'],
    ['gets a new session if the handler sets a value', (session) => session.set('user', 'Bob'), 'Bob'],
  ])('a visitor whom a payment site posts back %s', async (_title, change, user) => {
    const form = () =>
      new Response(`<form method="post" action="${target}"><button>Back</button></form>`, {
        headers: { 'content-type': 'text/html' },
      });
    const payment = (await serve([beanAt('/pay', form)])).origin.replace('127.0.0.1', 'localhost');
    const paid = beanAt('/paid', async (context) => {
      change(await context.session());
      context.addMessage('Paid.');
      return new RedirectResolution('/done');
    });
    const { tab, origin } = await open({ trustedOrigins: [payment] }, [paid]);
    const target = `${origin}/paid`;
    await press(tab, 'Save');
    await tab.goto(`${payment}/pay`);
    await press(tab, 'Back');
    expect(await tab.textContent('body')).toBe(`Done for ${user} Paid.`);
    expect((await tab.context().cookies()).map(({ name }) => name).sort()).toEqual([
      'stripes-session',
      'stripes-visitor',
    ]);
  });

  test('two apps on one host keep their log-ins, given a cookiePrefix', async () => {
    const { tab, origin } = await open({ cookiePrefix: 'shop' });
    await press(tab, 'Save');
    await tab.goto(`${(await serve(orderBeans(() => {}))).origin}/orders/a`);
    await press(tab, 'Save');
    await tab.goto(`${origin}/done`);
    expect(await tab.textContent('p')).toContain('for Ann');
    expect((await tab.context().cookies()).map(({ name }) => name).sort()).toEqual([
      'shop-session',
      'shop-visitor',
      'stripes-session',
      'stripes-visitor',
    ]);
  });
});
