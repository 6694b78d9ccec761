import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { ActionBean, DefaultHandler, JsonResolution, MemorySessionStore } from '@stripes/dispatch';
import { RedirectResolution, StreamingResolution, UrlBinding, formFor } from '@stripes/dispatch';
import { HOSTS, serve } from './serve.js';

const { Messages } = formFor();

/** A store whose writes take a while, or fail. */
class MoodyStore extends MemorySessionStore {
  delayMs = 0;
  down = false;
  writes = 0;
  async wait() {
    await sleep(this.delayMs);
    if (this.down) throw new Error('The store is down.');
  }
  async load(id) {
    if (this.down) await this.wait();
    return super.load(id);
  }
  async create(...args) {
    await this.wait();
    this.writes++;
    return super.create(...args);
  }
  async update(...args) {
    await this.wait();
    this.writes++;
    return super.update(...args);
  }
}

/** `run` has a request do some work. `/values` gives the session's, and any path under `/page` shows messages. */
async function start(host, options = {}) {
  const works = [];
  @UrlBinding('/work/{index}')
  class Work extends ActionBean {
    @DefaultHandler() async run() {
      return works[this.context.getParameter('index')](this.context, await this.context.session());
    }
  }
  @UrlBinding('/values')
  class Values extends ActionBean {
    @DefaultHandler() async view() {
      const session = await this.context.session();
      return new JsonResolution({ a: session.get('a'), b: session.get('b') });
    }
  }
  @UrlBinding('/page/{rest}')
  class Page extends ActionBean {
    @DefaultHandler() view() {
      return <Messages />;
    }
  }
  const store = new MoodyStore();
  const site = await serve([Work, Values, Page], { sessionStore: store, ...options }, host);
  const base = options.basePath ?? '';
  const pathFor = (work) => `${base}/work/${works.push(work) - 1}`;
  const values = async () => (await site.get(`${base}/values`)).json;
  return { ...site, store, pathFor, values, run: (work) => site.post(pathFor(work)) };
}

const done = () => new JsonResolution('done');
const setting = (key, answer) => (context, session) => (session.set(key, 1), answer(context));

describe.each(HOSTS)('a session on the %s host', (host) => {
  const Storing = async (_, context) => void (await context.session()).set('b', 1);

  test.each([
    ['redirects', () => new RedirectResolution('/values')],
    ['returns a Response', () => new Response('done')],
    ['returns a stream', () => new StreamingResolution('text/plain', Readable.from(['a', 'b']))],
    ['ends the response', ({ response }) => response.end('done')],
    ['writes a head and ends', ({ response }) => response.writeHead(204).end()],
    ['writes the whole length', ({ response }) => void response.setHeader('content-length', 1).write('a')],
    ['flushes the headers', ({ response }) => response.flushHeaders()],
    ['pipes', ({ response }) => Readable.from(['a', 'b']).pipe(response)],
    ['throws', () => Promise.reject(new Error('broken'))],
  ])('is stored before any of the response leaves, when the handler %s', async (_, answer) => {
    const { app, origin, store, pathFor } = await start(host);
    store.delayMs = 30;
    const request = new Request(origin + pathFor(setting('a', answer)), { redirect: 'manual' });
    const response = await (host === 'node' ? fetch : app.fetch)(request);
    expect([store.writes, response.headers.getSetCookie().length]).toEqual([1, 1]);
    await response.text();
  });

  test('loses no byte and no order while a stream waits for the store', async () => {
    const { run, values } = await start(host);
    const answer = await run(async ({ response }, session) => {
      for (const key of ['a', 'b']) {
        session.set(key, 1);
        if (!response.write(key.repeat(key === 'a' ? 100_000 : 1))) await once(response, 'drain');
      }
      response.end('c');
    });
    expect([answer.text, await values()]).toEqual([`${'a'.repeat(100_000)}bc`, { a: 1, b: 1 }]);
  });

  test('is seen after a redirect from a store that takes 200 ms, and so is what a component stored', async () => {
    const { run, store, values } = await start(host);
    await run(() => <Storing />);
    store.delayMs = 200;
    await run(setting('a', () => new RedirectResolution('/values')));
    expect(await values()).toEqual({ a: 1, b: 1 });
  });

  test.each([
    ['returns a resolution', done],
    ['ends the response', ({ response }) => response.end('done')],
    ['draws a component that stores', () => <Storing />],
  ])('answers 503, with no cookie, when the store fails and the handler %s', async (_, answer) => {
    const { run, store, cookies, logs } = await start(host);
    store.down = true;
    expect([(await run(setting('a', answer))).status, cookies.size, logs.length]).toEqual([503, 0, 1]);
  });

  test('still answers when the handler throws and the store fails too', async () => {
    const { run, store, cookies } = await start(host);
    store.down = true;
    const { status } = await run(setting('a', () => Promise.reject(new Error('broken'))));
    expect([status >= 500, cookies.size]).toEqual([true, 0]);
  });

  test('never acknowledges a streamed answer that the store could not keep', async () => {
    const { run, store } = await start(host);
    store.down = true;
    let written;
    const stream = ({ response }) =>
      (written = new Promise((resolve) => response.write('done', resolve))).then(() => {});
    const status = await run(setting('a', stream)).then(
      ({ status }) => status,
      () => 'broken',
    );
    expect(status).toBe(host === 'node' ? 'broken' : 500);
    expect(await written).toMatchObject({ status: 503 });
  });
});

describe('a session', () => {
  test('is not created by a request that stores nothing', async () => {
    const { run, store, cookies } = await start();
    await run((_, session) => (session.get('a'), session.delete('a'), session.destroy(), done()));
    await run((_, session) => (session.set('a', 1), session.delete('a'), done()));
    expect([store.writes, cookies.size]).toEqual([0, 0]);
  });

  test('concerns only the requests that need it while the store is down', async () => {
    const { run, get, store, values } = await start();
    await run(setting('a', done));
    store.down = true;
    expect([(await get('/values')).status, (await get('/page')).status]).toEqual([503, 200]);
    store.down = false;
    expect(await values()).toEqual({ a: 1 });
  });

  /** Runs `second` whole while `first` has loaded the session and not yet changed it. */
  function overlap(run, first, second) {
    return run(async (context, session) => (await run(second), first(context, session)));
  }

  test('keeps both keys that two overlapping requests set', async () => {
    const { run, values } = await start();
    await run(setting('c', done));
    await overlap(run, setting('a', done), setting('b', done));
    expect(await values()).toEqual({ a: 1, b: 1 });
  });

  test.each([
    ['destroy', {}],
    ['regenerate', { b: 1 }],
  ])('is not brought back by a late write after %s', async (method, left) => {
    const { run, get, values, cookies } = await start();
    await run(setting('b', done));
    const cookie = `stripes-session=${cookies.get('stripes-session')}`;
    await overlap(run, setting('a', done), (_, session) => (session[method](), done()));
    expect([await values(), (await get('/values', { cookie })).json]).toEqual([left, {}]);
  });
});

describe('cookies', () => {
  test("are HttpOnly, SameSite=Lax and under the base path, the session's too", async () => {
    const { run } = await start('node', { basePath: '/shop' });
    const { headers } = await run(setting('a', ({ cookies }) => (cookies.set('theme', 'ä; b'), done())));
    expect(headers.getSetCookie()).toEqual([
      expect.stringMatching(/^stripes-session=[\w-]{32}; Path=\/shop; HttpOnly; SameSite=Lax$/),
      'theme=%C3%A4%3B%20b; Path=/shop; HttpOnly; SameSite=Lax',
    ]);
    const take = ({ cookies }) => new JsonResolution([cookies.get('theme'), cookies.delete('theme')][0] ?? null);
    expect([(await run(take)).json, (await run(take)).json]).toEqual(['ä; b', null]);
  });

  test('are Secure on HTTPS', async () => {
    const { app, pathFor } = await start('fetch');
    const response = await app.fetch(new Request(`https://app.test${pathFor(setting('a', done))}`));
    expect(response.headers.get('set-cookie')).toContain('; Secure');
  });
});

describe.each(HOSTS)('a flash message on the %s host', (host) => {
  async function flashing(options) {
    const site = await start(host, options);
    const redirect = async (target, text = 'Saved', before = () => {}) => {
      const { headers } = await site.run((context, session) => {
        before(session);
        context.addMessage(text);
        return new RedirectResolution(target.replace('ORIGIN', site.origin));
      });
      return headers.get('location');
    };
    const follow = async (location, visitor = site) => {
      const { pathname, search } = new URL(location, `${site.origin}/work/0`);
      return /<li>(.*)<\/li>/.exec((await visitor.get(pathname + search)).text)?.[1];
    };
    return { ...site, redirect, follow };
  }

  test('is shown once, as text, to its visitor at its target alone', async () => {
    const { redirect, follow, newVisitor, send } = await flashing();
    const location = await redirect('/page/a', '<b>');
    expect(await follow('/page/a')).toBeUndefined();
    expect(await follow(location.replace('/a', '/b'))).toBeUndefined();
    expect(await follow(location, newVisitor())).toBeUndefined();
    await send(location, { method: 'HEAD' });
    expect([await follow(location), await follow(location)]).toEqual(['&lt;b&gt;', undefined]);
  });

  test('reaches each of two tabs that follow their redirects in reverse order', async () => {
    const { redirect, follow } = await flashing();
    const [first, second] = [await redirect('/page', 'First'), await redirect('/page', 'Second')];
    expect([await follow(second), await follow(first), await follow(second)]).toEqual(['Second', 'First', undefined]);
  });

  test('goes before the fragment', async () => {
    expect(await (await flashing()).redirect('/page?q=1#row7')).toMatch(/^\/page\?q=1&_flash=[\w-]+#row7$/);
  });

  test.each([
    '/page/Málaga 報告',
    '/page/m%c3%a1',
    "/page/a|b^'[c]",
    '/page/a\\b',
    '/page/',
    '../page/x',
    'ORIGIN/page',
    '/page?_flash=old',
  ])('reaches %s', async (target) => {
    const { redirect, follow } = await flashing();
    expect(await follow(await redirect(target))).toBe('Saved');
  });

  test('reaches a page under the base path', async () => {
    const { redirect, follow } = await flashing({ basePath: '/shop' });
    const location = await redirect('/page');
    expect([location, await follow(location)]).toEqual([expect.stringMatching(/^\/shop\/page\?/), 'Saved']);
  });

  test.each(['https://other.test/shop/page', '../../shopping'])(
    'is dropped on the way out to %s, and starts no session',
    async (target) => {
      const { redirect, cookies } = await flashing({ basePath: '/shop' });
      expect([await redirect(target), cookies.size]).toEqual([target, 0]);
    },
  );

  test('outlives the session that its request destroyed', async () => {
    const { run, redirect, follow, values } = await flashing();
    await run(setting('a', done));
    expect(await follow(await redirect('/page', 'Bye', (session) => session.destroy()))).toBe('Bye');
    expect(await values()).toEqual({});
  });

  test('is shown at once where there is no redirect', async () => {
    const { run, cookies } = await flashing();
    const page = await run((context) => (context.addMessage('Now'), (<Messages />)));
    expect([page.text, cookies.size]).toEqual(['<div class="messages" role="status"><ul><li>Now</li></ul></div>', 0]);
  });
});
