import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import {
  DefaultHandler,
  Intercepts,
  JsonResolution,
  LifecycleStage,
  MemorySessionStore,
  StreamingResolution,
  UrlBinding,
} from '@stripes/dispatch';
import { HOSTS, serve } from '../serve.js';
import { BEANS, Echo, beanAt, endless, upload } from './beans.js';
import { FORM, rawClient, serveOn, until, watchTemporaryFiles } from './mount.js';

const MULTIPART = 'multipart/form-data; boundary=B';
const FILE_START = '--B\r\ncontent-disposition: form-data; name="files"; filename="a.txt"\r\n\r\n'.padEnd(5000, 'a');
const fault = new Error('secret detail');
const FAILURES = [
  [
    'throws',
    () => {
      throw fault;
    },
  ],
  ['rejects', () => Promise.reject(fault)],
];

/** With so long a deadline, this ends only when no request is left running. */
const closeFully = (app) => app.close({ timeoutMs: 600_000 });

describe.each(['node', 'express', 'fastify', 'hono'])('a client of %s', (host) => {
  test.each(['destroy', 'resetAndDestroy', 'end'])(
    'that leaves mid-upload (%s) leaves nothing behind',
    async (leave) => {
      const temporaryFiles = watchTemporaryFiles();
      const { app, origin, logs } = await serveOn(host, BEANS);
      const { socket } = rawClient(origin, 'POST /echo', `content-type: ${MULTIPART}`, 'content-length: 99999');
      socket.write(FILE_START);
      await until(() => expect(temporaryFiles()).toHaveLength(1));
      socket[leave]();
      await closeFully(app);
      expect([temporaryFiles(), logs]).toEqual([[], []]);
    },
  );

  test('that stops reading holds the source back, and closes it by leaving', async () => {
    const [source, closed] = [endless(), { count: 0 }];
    const { app, origin, logs, get } = await serveOn(host, [
      ...BEANS,
      Echo,
      beanAt('/endless', source.resolution, closed),
    ]);
    const { socket } = rawClient(origin, 'GET /endless');
    socket.pause();
    await until(async () => {
      const before = source.chunks;
      await get('/echo');
      expect(before > 0 && source.chunks === before).toBe(true);
    });
    socket.destroy();
    await closeFully(app);
    await until(() => expect([source.closed, closed.count, logs]).toEqual([true, 1, []]));
  });

  test('that leaves while the handler works has its source closed', async () => {
    let cancelled = false;
    const body = new ReadableStream({ cancel: () => void (cancelled = true) });
    const bean = beanAt('/slow', async ({ response }) => {
      client.socket.destroy();
      await new Promise((resolve) => response.once('close', resolve));
      return new StreamingResolution('text/plain', body);
    });
    const { app, origin, logs } = await serveOn(host, [bean]);
    const client = rawClient(origin, 'GET /slow');
    await until(() => expect(cancelled).toBe(true));
    await closeFully(app);
    expect(logs).toEqual([]);
  });

  test.each([
    ['content-length: 20', 'name=cut'],
    ['content-length: many', 'name=a'],
    ['transfer-encoding: chunked', '6\r\nname=a\r\nnonsense'],
  ])('whose body does not fit its framing (%s) gets 400 and runs no handler', async (framing, body) => {
    let ran = false;
    const { app, origin, logs } = await serveOn(host, [beanAt('/', () => new JsonResolution((ran = true)))]);
    const client = rawClient(origin, 'POST /', FORM, framing);
    client.socket.end(body);
    expect((await client.answer()).status).toBe(400);
    await closeFully(app);
    expect([ran, logs]).toEqual([false, []]);
  });
});

// Hono's server does not abort a request that waits behind another, so the app cannot know.
test.each(['node', 'express', 'fastify'])(
  'a client of %s that pipelines requests and leaves has them all cleaned up',
  async (host) => {
    const [sources, closed] = [[], { count: 0 }];
    const download = () => sources[sources.push(endless()) - 1].resolution();
    const beans = [beanAt('/endless', download, closed), beanAt('/short', () => new JsonResolution(1), closed)];
    const { app, origin } = await serveOn(host, beans);
    const { socket } = rawClient(origin);
    socket
      .pause()
      .write(['endless', 'short', 'endless'].map((path) => `GET /${path} HTTP/1.1\r\nhost: a\r\n\r\n`).join(''));
    await until(() => expect(sources).toHaveLength(2));
    socket.destroy();
    await until(() => expect([closed.count, ...sources.map((source) => source.closed)]).toEqual([3, true, true]));
    await closeFully(app);
  },
);

test('a pipeline that starts after its pipelining client has left closes its source', async () => {
  const source = new Readable({ read: () => source.push('more') });
  const late = beanAt('/late', async ({ response }) => {
    socket.destroy();
    await once(response, 'close');
    // Node 26 closes a waiting response by itself, and then refuses at once and leaves the source to its owner.
    await pipeline(source, response).catch(({ code }) => code === 'ERR_STREAM_UNABLE_TO_PIPE' && source.destroy());
  });
  const { app, origin } = await serve([
    beanAt('/first', ({ response }) => once(response, 'close').then(() => {})),
    late,
  ]);
  const { socket } = rawClient(origin);
  socket.write(['first', 'late'].map((path) => `GET /${path} HTTP/1.1\r\nhost: a\r\n\r\n`).join(''));
  await until(() => expect(source.destroyed).toBe(true));
  await closeFully(app);
});

describe('a Fetch request', () => {
  test.each(['3', '30', 'many'])('with the wrong Content-Length %s is 400', async (length) => {
    const { post } = await serve(BEANS, {}, 'fetch');
    const { status, json } = await post('/echo', { name: 'Ada' }, { 'content-length': length });
    expect([status, json.detail]).toEqual([400, expect.stringContaining('Content-Length')]);
  });

  test.each(['is aborted', 'breaks'])('that %s mid-upload leaves nothing behind', async (how) => {
    const temporaryFiles = watchTemporaryFiles();
    const { app, send, logs } = await serve(BEANS, {}, 'fetch');
    const aborter = new AbortController();
    let source;
    const body = new ReadableStream({ start: (controller) => (source = controller).enqueue(Buffer.from(FILE_START)) });
    const answer = send('/echo', {
      method: 'POST',
      headers: { 'content-type': MULTIPART },
      body,
      signal: aborter.signal,
    });
    await until(() => expect(temporaryFiles()).toHaveLength(1));
    if (how === 'breaks') source.error(fault);
    else aborter.abort();
    expect((await answer).status).toBe(how === 'breaks' ? 400 : 499);
    await closeFully(app);
    expect([temporaryFiles(), logs]).toEqual([[], []]);
  });
});

describe.each(HOSTS)('on the %s host', (host) => {
  describe.each(FAILURES)('code that %s', (_how, fail) => {
    const failLate = ({ response }) => {
      response.write('half');
      return fail();
    };

    /** Sends an upload, and checks that the fault was logged and that nothing outlives the request. */
    async function attempt(handle, options = {}, ...interceptors) {
      const temporaryFiles = watchTemporaryFiles();
      @UrlBinding('/')
      class Upload extends Echo {
        @DefaultHandler()
        override view() {
          return handle(this.context);
        }
      }
      const { app, post, logs } = await serve([Upload, ...interceptors], options, host);
      const outcome = await post('/', upload('one')).catch(() => ({ status: 'cut', text: '' }));
      await closeFully(app);
      expect(outcome.text).not.toContain('secret');
      expect(logs.some(({ err }) => err === fault || err?.cause === fault)).toBe(true);
      expect(temporaryFiles()).toEqual([]);
      return outcome;
    }

    test('in a handler gives 500 before the headers, and a cut answer after', async () => {
      expect((await attempt(fail)).status).toBe(500);
      expect((await attempt(failLate)).status).toBe('cut');
    });

    test('in the exception handler gives 500 before the headers, and a cut answer after', async () => {
      const first = () => Promise.reject(new Error('first'));
      expect((await attempt(first, { exceptionHandler: fail })).status).toBe(500);
      expect((await attempt(first, { exceptionHandler: (_error, context) => failLate(context) })).status).toBe('cut');
    });

    test.each(Object.values(LifecycleStage))('in an interceptor at %s is contained', async (stage) => {
      for (const proceeds of [false, true]) {
        @Intercepts(stage)
        class Failing {
          intercept(context) {
            return proceeds ? context.proceed().then(fail) : fail();
          }
        }
        const isAnswered = stage === 'RequestComplete' || (proceeds && stage === 'ResolutionExecution');
        expect((await attempt(() => new JsonResolution(1), {}, Failing)).status).toBe(isAnswered ? 200 : 500);
      }
    });

    test('in the session store gives 503 and no cookie', async () => {
      const sessionStore = Object.assign(new MemorySessionStore(), { create: fail });
      for (const answer of [() => new JsonResolution(1), ({ response }) => void response.end('done')]) {
        const store = async (context) => ((await context.session()).set('user', 'ada'), answer(context));
        const { status, headers } = await attempt(store, { sessionStore });
        expect([status, headers.get('set-cookie')]).toEqual([503, null]);
      }
    });

    test('in the session store fails an answer that has begun', async () => {
      const sessionStore = Object.assign(new MemorySessionStore(), { create: fail });
      const store = async (context) => {
        (await context.session()).set('user', 'ada');
        context.response.write('half');
      };
      // The write waits for the store, so the Fetch host has no Response yet that it could cut.
      expect((await attempt(store, { sessionStore })).status).toBe(host === 'fetch' ? 500 : 'cut');
    });

    test("in a download's source cuts the answer", async () => {
      async function* source() {
        yield 'half';
        await fail();
      }
      expect((await attempt(() => new StreamingResolution('text/plain', source()))).status).toBe('cut');
    });
  });

  test('a request that stores nothing makes no session', async () => {
    const sessionStore = Object.assign(new MemorySessionStore(), { create: FAILURES[0][1] });
    const bean = beanAt('/', async (context) => new JsonResolution({ user: (await context.session()).get('user') }));
    const { status, headers } = await (await serve([bean], { sessionStore }, host)).get('/');
    expect([status, headers.get('set-cookie')]).toEqual([200, null]);
  });
});
