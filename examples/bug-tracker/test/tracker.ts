import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createTracker } from '../src/app.js';
import { openStore } from '../src/store/store.js';

/** A real image of one pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bug-tracker-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Serves a new tracker, with its sample bugs, until the test ends. */
export async function startTracker() {
  const folder = temporaryFolder();
  const store = openStore(folder);
  const server = await (await createTracker(store)).listen({ port: 0 });
  onTestFinished(async () => {
    await server.close();
    store.close();
  });
  return { url: server.url, store, folder };
}
