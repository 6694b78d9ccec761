import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ActionBean, DefaultHandler, JsonResolution, UrlBinding, Validate } from '@stripes/dispatch';
import { serve } from './serve.js';

test('large uploads and fields arrive whole, however much of them looks like a boundary', async () => {
  const received = [];
  @UrlBinding('/')
  class UploadAction extends ActionBean {
    @Validate({ type: 'file', list: true }) files;
    @Validate() note;

    @DefaultHandler()
    async save() {
      for (const file of this.files) received.push(await buffer(file.stream()));
      return new JsonResolution(this.note);
    }
  }
  const files = [randomBytes(5_000_000), Buffer.from('\r\n--boundar\r\n-'.repeat(300_000)), randomBytes(70_000)];
  const note = randomBytes(200_000).toString('hex');
  const part = (disposition, content) => [
    `--boundary\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`,
    content,
    '\r\n',
  ];
  const parts = [
    ...files.map((file) => part('name="files"; filename="a"', file)),
    part('name="note"', note),
    '--boundary--',
  ];
  const { send } = await serve([UploadAction]);
  const headers = { 'content-type': 'multipart/form-data; boundary=boundary' };
  const { json } = await send('/', { method: 'POST', headers, body: new Blob(parts.flat()) });
  expect(json === note).toBe(true);
  expect(received.map((bytes, index) => bytes.equals(files[index]))).toEqual([true, true, true]);
});
