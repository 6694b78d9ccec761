import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Database } from '../src/store/database.js';
import { imageTypeOf } from '../src/store/image-type.js';
import { openStore } from '../src/store/store.js';
import { PNG, temporaryFolder } from './tracker.js';
import { PASSWORD } from './visitor.js';

function open(folder: string) {
  const store = openStore(folder);
  onTestFinished(() => store.close());
  return store;
}

it('opens a database of schema version 1', async () => {
  const folder = temporaryFolder();
  copyFileSync(new URL('./fixtures/version-1.sqlite', import.meta.url), join(folder, 'tracker.sqlite'));
  const { bugs, users, attachments } = open(folder);
  expect(bugs.all()).toEqual([
    {
      id: 6,
      title: 'Größe',
      description: 'Two\r\nlines',
      status: 'started',
      priority: 'high',
      assigneeId: 1,
      dueOn: '2031-03-01',
      estimateHours: '1.25',
      blocksRelease: true,
    },
  ]);
  expect(await users.authenticate('tester', PASSWORD)).toEqual({ id: 1, name: 'Test User' });
  expect(attachments.of(6)).toMatchObject([{ name: 'pixel.png', imageType: 'image/png' }]);
  expect(Buffer.from(attachments.bytesOf(attachments.of(6)[0]!))).toEqual(PNG);
});

it('gives a bug of version 1 steps, and opens a database of schema version 2', () => {
  const steps = ['Öffnen', 'Type "a, b"'];
  for (const version of [1, 2]) {
    const folder = temporaryFolder();
    copyFileSync(new URL(`./fixtures/version-${version}.sqlite`, import.meta.url), join(folder, 'tracker.sqlite'));
    const { bugs, attachments } = open(folder);
    if (version === 1) bugs.update([{ id: 6, steps }]);
    expect([bugs.all(), attachments.of(6)]).toMatchObject([[{ title: 'Größe', steps }], [{ name: 'pixel.png' }]]);
  }
});

it('refuses a newer schema', () => {
  const folder = temporaryFolder();
  const database = new Database(join(folder, 'tracker.sqlite'));
  database.exec('PRAGMA user_version = 99');
  database.close();
  expect(() => openStore(folder)).toThrow(/schema version 99.*Run a newer one/);
});

it('adds the sample bugs on the first run only, and no user', () => {
  const folder = temporaryFolder();
  const first = openStore(folder);
  expect([first.bugs.all().length, first.users.all().length]).toEqual([5, 0]);
  for (const { id } of first.bugs.all()) first.bugs.remove(id);
  first.close();
  expect(open(folder).bugs.all()).toEqual([]);
});

it('applies all of several changes or none', () => {
  const { bugs } = open(temporaryFolder());
  const before = bugs.all();
  expect(() =>
    bugs.update([
      { id: 1, title: 'Changed' },
      { id: 2, assigneeId: 99 },
    ]),
  ).toThrow(/FOREIGN KEY/);
  expect(bugs.all()).toEqual(before);
});

it('takes the key from the environment when it is there', () => {
  vi.stubEnv('STRIPES_ENCRYPTION_KEY', 'a key that only this test uses');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(open(temporaryFolder()).key).toBe('a key that only this test uses');
});

it.each([
  ['\xff\xd8\xff\xe0', 'image/jpeg'],
  ['GIF87a', 'image/gif'],
  ['GIF89a', 'image/gif'],
  ['RIFF\x10\0\0\0WEBP', 'image/webp'],
  ['RIFF\x10\0\0\0WAVE', undefined],
  ['<!-- GIF89a', undefined],
])('takes a file that starts with %j for %s', (start, type) => {
  expect(imageTypeOf(Buffer.from(start, 'latin1'))).toBe(type);
});
