import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, it } from 'vitest';
import { launchChromium } from './chromium.js';
import { PNG, startTracker } from './tracker.js';
import { PASSWORD } from './visitor.js';

it(
  'takes a browser from registration to log-out, with no accessibility violations',
  { timeout: 120_000 },
  async ({ skip }) => {
    const browser = await launchChromium(skip);
    const { url, store } = await startTracker();
    const page = await browser.newPage({ baseURL: url, locale: 'en-US' });
    const loaded = new Map<string, number>();
    page.on('response', (response) => loaded.set(response.url().replace(url, ''), response.status()));

    const audit = async () => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ preload: false })');
      expect(
        violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]),
        page.url(),
      ).toEqual([]);
    };
    /** Every page that a click leads to is audited. */
    const click = async (role: 'button' | 'link', name: string) => {
      await Promise.all([page.waitForEvent('load'), page.getByRole(role, { name, exact: true }).click()]);
      await audit();
    };
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const status = () => page.getByRole('status').textContent();

    await page.goto('/');
    await audit();
    await click('link', 'Create an account');
    await field('Your name').fill('Test User');
    await field('User name').fill('tester');
    await field('Teal').check();
    await click('button', 'Next');
    await field('Password').fill(PASSWORD);
    await field('Repeat the password').fill(PASSWORD);
    await click('button', 'Create account');
    expect(await status()).toBe('Welcome, Test User.');
    await expect.poll(() => loaded.get('/user-styles/images/banner.svg')).toBe(200);

    await click('link', 'A double click on Pay charges the card twice');
    await field('Estimate in hours').fill('soon');
    await field('Blocks the next release').uncheck();
    await click('button', 'Save');
    expect(await field('Estimate in hours').inputValue()).toBe('soon');
    expect(await field('Estimate in hours').getAttribute('aria-invalid')).toBe('true');
    expect(await field('Blocks the next release').isChecked()).toBe(false);
    expect(store.bugs.find(5)!.blocksRelease).toBe(true);

    await field('Estimate in hours').fill('2.5');
    await field('Due date').fill('2031-03-01');
    await field('Assignee').selectOption('Test User');
    await field('Attach files').setInputFiles([
      { name: 'pixel.png', mimeType: 'image/png', buffer: PNG },
      { name: 'Größe.txt', mimeType: 'text/plain', buffer: Buffer.from('Some notes') },
    ]);
    await click('button', 'Save');
    expect(await status()).toBe('Bug #5 was saved.');
    expect(store.bugs.find(5)).toMatchObject({
      estimateHours: '2.5',
      dueOn: '2031-03-01',
      assigneeId: 1,
      blocksRelease: false,
    });
    expect(await page.getByAltText('View pixel.png').evaluate((image) => image.naturalWidth)).toBe(1);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Größe.txt' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('Größe.txt');
    expect(readFileSync(await download.path(), 'utf8')).toBe('Some notes');

    await click('button', 'Cancel');
    await click('link', 'New bug');
    await click('button', 'Cancel');
    await click('link', 'Edit all');
    await field('Hours, #3').fill('many');
    await click('button', 'Save');
    await field('Hours, #3').fill('3');
    await click('button', 'Save');
    expect(store.bugs.find(3)!.estimateHours).toBe('3');

    await page.setViewportSize({ width: 360, height: 720 });
    await click('button', 'Deutsch');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
    await page.goto('/bugs/99');
    await audit();
    await click('button', 'Abmelden');
    expect(await page.title()).toBe('Anmelden · Bug Tracker');
  },
);
