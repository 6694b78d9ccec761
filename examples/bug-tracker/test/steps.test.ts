import { expect, it } from 'vitest';
import { launchChromium } from './chromium.js';
import { startTracker } from './tracker.js';
import { Visitor } from './visitor.js';

it.for([true, false])('edits the steps of a bug (scripts: %s)', async (javaScriptEnabled, { skip }) => {
  const browser = await launchChromium(skip);
  const { url, store } = await startTracker();
  const { cookies } = await new Visitor(url).register();
  const context = await browser.newContext({ locale: 'en-US', javaScriptEnabled });
  await context.addCookies(Array.from(cookies, ([name, value]) => ({ name, value, url })));
  const page = await context.newPage();
  let loads = 0;
  page.on('load', () => loads++);
  const step = (number: number) => page.getByLabel(`Step ${number}`, { exact: true });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const [basket, , pay] = store.bugs.find(5)!.steps!;

  await page.goto(`${url}/bugs/5`);
  await press('Remove step 2');
  await step(3).waitFor({ state: 'detached' });
  await press('Add a step');
  await step(3).fill('Log in.');
  await press('Move step 3 up');
  await page.locator('[aria-label="Step 2"][value="Log in."], [aria-label="Move step 2 up"]:focus').first().waitFor();
  await press('Add a step');
  await step(4).waitFor();
  expect([loads, store.bugs.find(5)!.steps!.length]).toEqual([javaScriptEnabled ? 1 : 5, 3]);
  await press('Save');
  await page.getByText('Bug #5 was saved.').waitFor();
  expect(store.bugs.find(5)!.steps).toEqual([basket, 'Log in.', pay]);
});
