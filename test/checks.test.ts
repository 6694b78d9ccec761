import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../scripts/lib/packages.js';
import { readTypes } from '../scripts/lib/public-types.js';
import { writeFiles } from '../scripts/lib/run.js';
import { snapshotOf } from '../scripts/lib/snapshot.js';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'stripes-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(
    folder,
    Object.entries(files).map(([path, text]) => ({ path, text })),
  );
  return folder;
}

const runScript = (script, files, ...args) =>
  spawnSync(process.execPath, [join(root, 'scripts', script), ...args], { cwd: folderWith(files), encoding: 'utf8' });

test('the link check names a missing file and a missing heading, and no good link', () => {
  const { status, stderr } = runScript('check-links.js', {
    'README.md':
      '[a](docs/a.md#the-scan-option) [b](docs/b.md) [c](docs/a.md#gone) `[d](d.md)` [e](https://example.com)',
    'docs/a.md': '## The `scan` option',
  });
  expect(status).toBe(1);
  expect(stderr).toBe('README.md: docs/b.md leads to no file.\nREADME.md: docs/a.md#gone leads to no heading.\n');
});

describe('the example check', () => {
  test('names the page and file of an example that does not compile under strict', () => {
    const { status, stderr } = runScript('check-examples.js', {
      'docs/a.md': '```ts\n// src/a.ts\nexport const name: string = null;\n```\n\n```ts\na fragment\n```',
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^docs\/a\.md\/src\/a\.ts\(2,14\): error TS2322.*\n$/);
  });

  test('fails when it finds no example', () => {
    const { status, stderr } = runScript('check-examples.js', { 'README.md': '# Nothing' });
    expect(status).toBe(1);
    expect(stderr).toContain('Found no complete example');
  });
});

test('the closing line counts a test file that did not load as a failure', () => {
  const testResults = [
    { status: 'failed', assertionResults: [] },
    { status: 'failed', assertionResults: [{ status: 'failed' }] },
  ];
  const report = { numPassedTests: 5, numFailedTests: 1, numPendingTests: 3, numTodoTests: 0, testResults };
  const { stdout } = runScript('count-tests.js', { 'report.json': JSON.stringify(report) }, 'report.json');
  expect(stdout.trim()).toBe('5 passed, 2 failed, 3 skipped');
});

test('a snapshot follows exports into other files, and leaves out what a user cannot reach', () => {
  const folder = folderWith({
    'index.d.ts': "export { A as Store } from './chunk-X1.js';",
    'chunk-X1.d.ts': `
      type Seconds = number;
      interface Options { ttl: Seconds }
      interface Unused {}
      declare class Store { #private; private cache; protected load(options: Options): void }
      export { Store as A, type Unused as B };`,
  });
  const file = join(folder, 'index.d.ts');
  const snapshot = snapshotOf(readTypes([file]), file);
  expect(snapshot).toMatch(/class Store.*protected load.*interface Options.*type Seconds = number/s);
  expect(snapshot).not.toMatch(/private|cache|Unused|chunk/);
});
