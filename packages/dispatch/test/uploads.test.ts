import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ActionBean, DefaultHandler, JsonResolution, UrlBinding, Validate, type FileBean } from '@stripes/dispatch';
import { errorsOf, multipart } from './probe.js';
import { HOSTS, serve } from './serve.js';

let folder;
const spooled = () => readdirSync(folder).filter((name) => name.startsWith('stripes-upload-'));

beforeEach(() => vi.stubEnv('TMPDIR', (folder = mkdtempSync(join(tmpdir(), 'uploads-test-')))));
afterEach(async () => {
  await expect.poll(spooled).toEqual([]);
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

@UrlBinding('/upload')
class Upload extends ActionBean {
  @Validate({ type: 'file', required: true, check: (file) => file.type !== 'image/svg+xml' }) scan?: FileBean;
  @Validate({ type: 'file', list: true }) photos: FileBean[] = [];
  @Validate({ type: 'integer' }) pages?: number;
  @Validate() action?: string;

  @DefaultHandler()
  async receive() {
    const { scan, photos, pages } = this;
    if (this.action === 'save') await scan.save(join(folder, 'kept', 'scan'));
    if (this.action === 'throw') throw new Error(`Left open: ${scan.stream().readable}`);
    const { name, type, size } = scan;
    const content = await text(scan.stream());
    return new JsonResolution({ name, type, size, content, pages, photos: photos.map((photo) => photo.name) });
  }
}

const file = (name = 'a.txt', content = 'hello', type = 'text/plain') => new File([content], name, { type });
const headers = { 'content-type': 'multipart/form-data; boundary=B' };
const head = (filename) => `--B\r\nContent-Disposition: form-data; name="scan"; filename="${filename}"\r\n\r\n`;
const raw = (filename, content = '') => ({ method: 'POST', headers, body: `${head(filename)}${content}\r\n--B--\r\n` });

describe.each(HOSTS)('uploads on the %s host', (host) => {
  const start = async (options) => {
    const client = await serve([Upload], options, host);
    return { ...client, upload: (...pairs) => client.post('/upload', multipart(pairs)) };
  };

  it('binds files and the text after them', async () => {
    const { upload } = await start();
    const photos = ['1.png', '2.png'];
    const { json } = await upload(
      ['scan', file('Zażółć 報告.pdf')],
      ...photos.map((name) => ['photos', file(name)]),
      ['undeclared', file()],
      ['pages', '3'],
    );
    expect(json).toEqual({ name: 'Zażółć 報告.pdf', type: 'text/plain', size: 5, content: 'hello', pages: 3, photos });
  });

  it("drops the client's folders from the name", async () => {
    const { send } = await start();
    expect((await send('/upload', raw('C:\\docs\\cv.pdf', 'x'))).json.name).toBe('cv.pdf');
  });

  it('takes an untouched input for no file, and a named empty file for a file', async () => {
    const { send } = await start();
    expect(errorsOf(await send('/upload', raw('')))).toEqual(['scan: valueNotPresent']);
    expect((await send('/upload', raw('empty.txt'))).json).toMatchObject({ name: 'empty.txt', size: 0 });
  });

  it('validates files with the other fields', async () => {
    const { upload } = await start();
    expect(errorsOf(await upload(['scan', file('a.svg', '<svg/>', 'image/svg+xml')], ['pages', 'x']))).toEqual([
      'pages: invalidNumber',
      'scan: valueFailedExpression',
    ]);
    expect(errorsOf(await upload(['scan', 'text'], ['pages', file('3')]))).toEqual([
      'scan: notAFile',
      'pages: invalidValue',
    ]);
  });

  it('takes exactly the limit, and not a byte or a file more', async () => {
    const { upload } = await start({ limits: { maxUploadBytes: 10, maxFiles: 2 } });
    expect((await upload(['scan', file()], ['photos', file()])).status).toBe(200);
    const tooLarge = await upload(['scan', file()], ['photos', file('b', 'hello!')]);
    expect(tooLarge.json).toMatchObject({ status: 413, detail: expect.stringContaining('maxUploadBytes') });
    const tooMany = await upload(...['scan', 'photos', 'photos'].map((name) => [name, file('a', 'x')]));
    expect(tooMany.json).toMatchObject({ status: 413, detail: expect.stringContaining('maxFiles') });
  });

  it('treats a GET with a multipart type as an ordinary GET', async () => {
    const { get } = await start();
    expect(errorsOf(await get('/upload?pages=x', headers))).toEqual(['scan: valueNotPresent', 'pages: invalidNumber']);
  });

  it('keeps a saved copy, and removes the upload', async () => {
    const { upload } = await start();
    await upload(['scan', file()], ['action', 'save']);
    await expect.poll(spooled).toEqual([]);
    expect(readFileSync(join(folder, 'kept', 'scan'), 'utf8')).toBe('hello');
  });

  it('removes the upload when the handler throws, or a name is past a limit', async () => {
    const { upload } = await start();
    expect((await upload(['scan', file()], ['action', 'throw'])).status).toBe(500);
    expect((await upload(['scan', file()], ['photos[10001]', file()])).status).toBe(400);
    await expect.poll(spooled).toEqual([]);
  });
});

it('removes the upload when the client leaves midway', async () => {
  const { origin, logs } = await serve([Upload]);
  const sending = request(`${origin}/upload`, { method: 'POST', headers }).on('error', () => undefined);
  sending.write(head('big.bin') + 'x'.repeat(200_000));
  await expect.poll(spooled).toHaveLength(1);
  sending.destroy();
  await expect.poll(spooled).toEqual([]);
  expect(logs.filter(({ level }) => level === 'error')).toEqual([]);
});
