import { once } from 'node:events';
import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { PNG, startTracker } from './tracker.js';
import { Visitor } from './visitor.js';

async function attach(file: File, name = 'files') {
  const { url, store } = await startTracker();
  const visitor = await new Visitor(url).register();
  await visitor.open('/bugs/1');
  await visitor.press('save', {
    'bug.title': 'With a file',
    'bug.status': 'open',
    'bug.priority': 'low',
    [name]: file,
  });
  return { visitor, store, path: `/attachments/${store.attachments.of(1)[0]?.id}` };
}

describe('attachments', () => {
  it.each(['Größe 報告', ''])('downloads a file holding %j under its own name', async (text) => {
    const { visitor, path } = await attach(new File([text], 'Zażółć 報告.txt'));
    const response = await visitor.fetch(path);
    expect(response.headers.get('content-disposition')).toMatch(/^attachment;/);
    expect(response.headers.get('content-disposition')).toContain(encodeURIComponent('Zażółć 報告.txt'));
    expect(await response.text()).toBe(text);
  });

  it('shows an image inline, whatever it is called, and lets only the browser cache it', async () => {
    const { visitor, path } = await attach(new File([PNG], 'picture.html', { type: 'text/html' }));
    expect(visitor.html).toContain(`<img src="${path}/image"`);
    const response = await visitor.fetch(`${path}/image`);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'image/png',
      'content-disposition': expect.stringMatching(/^inline/),
      'cache-control': expect.stringMatching(/private.*max-age=86400/),
    });
    expect(Buffer.from(await response.arrayBuffer())).toEqual(PNG);
    const again = await visitor.fetch(`${path}/image`, {
      headers: { 'if-none-match': response.headers.get('etag')!, 'cache-control': 'max-age=0' },
    });
    expect(again.status).toBe(304);
  });

  it.each(['<svg xmlns="http://www.w3.org/2000/svg"/>', '<!doctype html><p>Page'])(
    'never shows %s inline',
    async (text) => {
      const { visitor, path } = await attach(new File([text], 'picture.png', { type: 'image/png' }));
      expect(visitor.html).not.toContain(`${path}/image`);
      expect((await visitor.fetch(`${path}/image`)).status).toBe(404);
      expect((await visitor.fetch(path)).headers.get('content-type')).toBe('application/octet-stream');
    },
  );

  it('takes a file that is sent under a later index', async () => {
    const { store } = await attach(new File(['text'], 'notes.txt'), 'files[2]');
    expect(store.attachments.of(1)).toMatchObject([{ name: 'notes.txt' }]);
  });

  it('refuses a file that is too large, with the rest of the form', async () => {
    const { visitor, store } = await attach(new File([Buffer.alloc(10_000_001)], 'large.bin'));
    expect(visitor.html).toContain('A file is larger than 10 MB.');
    expect(store.attachments.of(1)).toEqual([]);
    expect(store.bugs.find(1)!.title).not.toBe('With a file');
  });

  it.each(['remove', 'delete'])('is gone after the %s button', async (button) => {
    const { visitor, path } = await attach(new File(['text'], 'notes.txt'));
    await visitor.press(button);
    expect(visitor.status).toBe(200);
    expect((await visitor.fetch(path)).status).toBe(404);
  });
});

describe('user styles', () => {
  it("serves each user's own style sheet, and the image that it refers to", async () => {
    const { url } = await startTracker();
    for (const accent of ['teal', 'plum']) {
      const visitor = await new Visitor(url).register(`likes-${accent}`, accent);
      expect(visitor.html).toContain('href="/user-styles/css/ci.css"');
      const sheet = await visitor.fetch('/user-styles/css/ci.css');
      expect(sheet.headers.get('content-type')).toMatch(/^text\/css/);
      expect(sheet.headers.get('cache-control')).toBe('private, no-cache');
      const css = await sheet.text();
      expect(css).toContain(`var(--${accent})`);
      const image = await visitor.fetch(new URL(/url\('(\.\..+)'\)/.exec(css)![1]!, sheet.url).pathname);
      expect([image.status, image.headers.get('content-type')]).toEqual([200, 'image/svg+xml']);
    }
  });

  it('is 404 when nobody is logged in', async () => {
    const { url } = await startTracker();
    await new Visitor(url).register();
    expect((await new Visitor(url).fetch('/user-styles/css/ci.css')).status).toBe(404);
  });

  it("is 404 for any path outside the user's folder", async () => {
    const { url, folder } = await startTracker();
    await new Visitor(url).register('first');
    const headers = { cookie: (await new Visitor(url).register('second')).cookieHeader };
    for (const rest of [
      '',
      '/css',
      '/../1/css/ci.css',
      '/..%2F1%2Fcss%2Fci.css',
      '/%2e%2e%2f%2e%2e%2fencryption.key',
      '?requestedFile=../../tracker.sqlite',
      `/${encodeURIComponent(`${folder}/encryption.key`)}`,
    ]) {
      // Unlike fetch, this sends dot segments as they are.
      const [response] = await once(get(url, { path: `/user-styles${rest}`, headers }), 'response');
      expect([rest, response.resume().statusCode]).toEqual([rest, 404]);
    }
  });
});
