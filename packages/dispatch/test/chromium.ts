import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';

const executablePath =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** For `describe.skipIf(skipChromium)`. In CI it is never true, so a missing browser fails the tests. */
export const skipChromium = !executablePath && !process.env.CI;
if (skipChromium) process.stderr.write('Skipping the browser tests: put Chromium on the PATH, or set CHROMIUM_PATH.\n');

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

/** A new visitor's tab, in the one browser of this test file. */
export async function newPage(options: BrowserContextOptions = {}) {
  launched ??= chromium.launch({ executablePath, args: OFFLINE, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  const context = await (await launched).newContext({ locale: 'en-US', ...options });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(10_000);
  return context.newPage();
}

/** Presses a button, and waits for the page that it leads to. */
export async function press(page, name: string, nth = 0) {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).nth(nth).click()]);
}

/** What each form of the page would send, and whether the browser would let it. */
export function readForms(page): Promise<{ action: string; valid: boolean; entries: [string, string][] }[]> {
  return page.evaluate(() =>
    Array.from(document.forms, (form) => ({
      action: form.getAttribute('action'),
      valid: form.checkValidity(),
      entries: Array.from(new FormData(form), ([name, text]) => [name, text.replace(/\r\n?|\n/g, '\r\n')]),
    })),
  );
}
