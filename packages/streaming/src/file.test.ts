import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith, LETTERS, onNode, openFiles } from '../test/hosts.js';
import { StreamingResolution } from './index.js';

const get = (resolution, headers = {}) => resolution.toResponse(new Request('http://localhost/', { headers }));

function users() {
  const folder = folderWith({ 'users/1/a.txt': 'mine', 'users/1/..b': 'mine', 'users/10/a.txt': 'theirs' });
  const root = join(folder, 'users/1');
  symlinkSync('../10/a.txt', join(root, 'file-out'));
  symlinkSync('../10', join(root, 'folder-out'));
  symlinkSync('a.txt', join(root, 'inside'));
  symlinkSync('loop', join(root, 'loop'));
  symlinkSync(root, join(folder, 'current'));
  return { folder, root };
}

test('a path that leaves the root, or names no file, is a 404 that tells nothing', async () => {
  const { folder, root } = users();
  const outside = ['../10/a.txt', join(folder, 'users/10/a.txt'), 'file-out', 'folder-out/a.txt', '..'];
  for (const path of [...outside, '', '.', 'none', 'a.txt/x', 'loop', 'a.txt\0', 'x'.repeat(5000)]) {
    const response = await get(StreamingResolution.fromFile(path, { root }).setFilename('secret.txt'));
    expect([path, response.status]).toEqual([path, 404]);
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    expect(response.headers.get('content-disposition')).toBeNull();
    expect(await response.json()).toEqual({
      type: 'about:blank',
      status: 404,
      title: 'Not Found',
      detail: 'There is no such file.',
    });
  }
  expect((await get(StreamingResolution.fromFile('a.txt', { root: join(folder, 'users/2') }))).status).toBe(404);
});

test('serves any path that stays within the root, also when the root is a link or a URL', async () => {
  const { folder, root: real } = users();
  for (const root of [real, `${real}/`, join(folder, 'current'), pathToFileURL(real)]) {
    for (const path of ['a.txt', 'x/../a.txt', '..b', 'inside', join(real, 'a.txt'), pathToFileURL(`${real}/a.txt`)]) {
      expect(await (await get(StreamingResolution.fromFile(path, { root }))).text()).toBe('mine');
    }
  }
});

test.skipIf(process.platform === 'win32')('a named pipe is 404, with no wait for a writer', async () => {
  const root = folderWith({});
  execFileSync('mkfifo', [join(root, 'pipe')]);
  expect((await get(StreamingResolution.fromFile('pipe', { root }))).status).toBe(404);
});

test.each([
  ['a.PDF', 'application/pdf'],
  ['a.json', 'application/json'],
  ['html', 'application/octet-stream'],
])('an empty file named %s is %s', async (name, type) => {
  const response = await get(StreamingResolution.fromFile(name, { root: folderWith({ [name]: '' }) }));
  expect([response.headers.get('content-type'), response.headers.get('content-length')]).toEqual([type, '0']);
});

test('opens the file at each execution, and its validators follow it', async () => {
  const path = join(folderWith({}), 'a.txt');
  const resolution = StreamingResolution.fromFile(path);
  writeFileSync(path, 'one');
  utimesSync(path, 1000, 1000);
  const { headers } = await get(resolution);
  expect(headers.get('last-modified')).toBe('Thu, 01 Jan 1970 00:16:40 GMT');
  const resume = { range: 'bytes=1-', 'if-range': headers.get('etag') };
  expect(await (await get(resolution, resume)).text()).toBe('ne');
  writeFileSync(path, 'two');
  utimesSync(path, 1000.5, 1000.5);
  expect(await (await get(resolution, resume)).text()).toBe('two');
  expect((await get(resolution.setETag('own'))).headers.get('etag')).toBe('"own"');
});

test('a file cut while it is sent breaks the download', async () => {
  const root = folderWith({ 'a.bin': Buffer.alloc(1_000_000) });
  const response = await get(StreamingResolution.fromFile('a.bin', { root }));
  truncateSync(join(root, 'a.bin'), 500_000);
  await expect(response.arrayBuffer()).rejects.toMatchObject({ code: 'STRIPES_LENGTH_MISMATCH' });
  await expect.poll(() => openFiles(root)).toEqual([]);
});

test('a length that is not the size of the file is an error before the first byte', async () => {
  const root = folderWith({ 'a.txt': LETTERS });
  await expect(get(StreamingResolution.fromFile('a.txt', { root }).setLength(5))).rejects.toThrow(
    'the length is 5 bytes, but the source gave 26',
  );
  expect(openFiles(root)).toEqual([]);
});

test('curl -C - resumes a download', async () => {
  const content = randomBytes(3_000_000);
  // What curl already has differs from the server's bytes, which shows that it was not sent again.
  const start = Buffer.alloc(1_234_567);
  const root = folderWith({ 'a.bin': content, 'partial.bin': start });
  const { url } = await onNode(() => StreamingResolution.fromFile('a.bin', { root }));
  await promisify(execFile)('curl', ['-sSf', '--noproxy', '*', '-C', '-', '-o', join(root, 'partial.bin'), url]);
  const expected = Buffer.concat([start, content.subarray(start.length)]);
  expect(readFileSync(join(root, 'partial.bin')).equals(expected)).toBe(true);
});

test('a file that is dated in the future was last modified no later than the Date of its answer', async () => {
  const path = join(folderWith({ 'a.txt': 'a' }), 'a.txt');
  utimesSync(path, new Date('2099-01-01'), new Date('2099-01-01'));
  const { headers } = await get(StreamingResolution.fromFile(path));
  expect(Date.parse(headers.get('last-modified'))).toBeLessThanOrEqual(Date.now());
  expect(headers.get('last-modified')).toBe(headers.get('date'));
});
