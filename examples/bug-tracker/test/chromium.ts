import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

const executablePath =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const MISSING = 'Chromium was not found. Put it on PATH, or set CHROMIUM_PATH.';
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** A browser until the test ends. Without Chromium the test is skipped, or in CI fails. */
export async function launchChromium(skip: (reason: string) => void) {
  if (!executablePath) {
    if (process.env.CI) throw new Error(MISSING);
    process.stderr.write(`Skipping a browser test of the bug tracker: ${MISSING}\n`);
    skip(MISSING);
  }
  const browser = await chromium.launch({ executablePath, args: OFFLINE, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  onTestFinished(() => browser.close());
  return browser;
}
