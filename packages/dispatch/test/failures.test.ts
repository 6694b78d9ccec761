import { setImmediate as tick } from 'node:timers/promises';
import pino from 'pino';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  ActionBean,
  Before,
  DefaultHandler,
  ForwardResolution,
  HttpError,
  JsonResolution,
  RedirectResolution,
  UrlBinding,
} from '@stripes/dispatch';
import { HOSTS, serve } from './serve.js';

@UrlBinding('/sorry')
class Sorry extends ActionBean {
  @Before() prepare() {}
  @DefaultHandler() view() {
    return new JsonResolution('sorry');
  }
}

function serveHandler(handler, options, host) {
  @UrlBinding('/do')
  class Doer extends ActionBean {
    @DefaultHandler() view() {
      return handler(this.context);
    }
  }
  return serve([Doer, Sorry], options, host);
}

const error = new Error('the password is <hunter2>');
const throwing = (value) => () => {
  throw value;
};

describe.each(HOSTS)('on the %s host', (host) => {
  test.for(
    [error, 'hunter2', undefined, null, 0, Symbol('hunter2'), Object.create(null), { status: 404 }].map((value) => ({
      value,
    })),
  )('a thrown $value is 500, logged and not shown', async ({ value }) => {
    for (const handler of [throwing(value), () => Promise.reject(value), () => ({ execute: throwing(value) })]) {
      const { get, logs } = await serveHandler(handler, {}, host);
      const { json } = await get('/do?key=secret');
      expect(json).toEqual({ type: 'about:blank', title: 'Internal Server Error', status: 500 });
      expect(logs).toEqual([{ level: 'error', message: 'The request failed', err: value, method: 'GET', path: '/do' }]);
    }
  });

  test('an HttpError is shown and not logged, without the headers of the content that it replaces', async () => {
    const handler = ({ response }) => {
      response.setHeader('content-disposition', 'attachment').setHeader('retry-after', '5');
      throw new HttpError(429, 'Slow down.');
    };
    const { get, logs } = await serveHandler(handler, {}, host);
    const { json, headers } = await get('/do');
    expect([json.status, json.detail, logs]).toEqual([429, 'Slow down.', []]);
    expect([headers.get('content-disposition'), headers.get('retry-after')]).toEqual([null, '5']);
  });

  test.for([error, new HttpError(404)])('%s after the headers is logged and cuts the answer', async (late) => {
    const exceptionHandler = vi.fn();
    const handler = async ({ response }) => {
      response.write('half');
      await tick();
      throw late;
    };
    const { get, logs } = await serveHandler(handler, { exceptionHandler }, host);
    await expect(get('/do')).rejects.toThrow();
    expect(logs).toMatchObject([{ err: late }]);
    expect(exceptionHandler).not.toHaveBeenCalled();
  });

  test('a Response whose body fails midway is logged and cut', async () => {
    async function* chunks() {
      yield Buffer.from('half');
      await tick();
      throw error;
    }
    const { get, logs, app } = await serveHandler(() => new Response(chunks()), {}, host);
    await expect(get('/do')).rejects.toThrow();
    await app.close();
    expect(logs.map(({ err }) => err)).toEqual([error]);
  });

  test('an error after a whole answer leaves it whole', async () => {
    const { get, logs } = await serveHandler(({ response }) => response.end('all') && throwing(error)(), {}, host);
    expect((await get('/do')).text).toBe('all');
    expect(logs).toMatchObject([{ err: error }]);
  });

  const second = new Error('second');
  test.for([
    ['returns JSON', async () => new JsonResolution('sorry'), 500, 'sorry', [error]],
    ['returns a redirect', () => new RedirectResolution(Sorry), 302, '', []],
    ['returns a Response', () => new Response('sorry', { status: 409 }), 409, 'sorry', []],
    ['forwards', () => new ForwardResolution(Sorry), 500, 'sorry', [error]],
    ['writes', (_error, { response }) => void response.end('sorry'), 500, 'sorry', [error]],
    ['declines', () => undefined, 500, 'Internal Server Error', [error]],
    ['throws the error again', throwing(error), 500, 'Internal Server Error', [error]],
    ['throws an HttpError', throwing(new HttpError(404, 'No such row.')), 404, 'No such row.', []],
    ['throws another', throwing(second), 500, 'Internal Server Error', [second, error]],
    ['gives a failing resolution', () => ({ execute: throwing(second) }), 500, 'Internal Server', [second, error]],
  ])('an exceptionHandler that %s', async ([, exceptionHandler, status, text, logged]) => {
    const { get, logs, app } = await serveHandler(throwing(error), { exceptionHandler }, host);
    expect(await get('/do')).toMatchObject({ status, text: expect.stringContaining(text) });
    await app.close();
    expect(logs.map(({ err }) => err)).toEqual(logged);
  });
});

test("the exceptionHandler can forward the framework's own refusals to a page", async () => {
  const { get, post } = await serve([Sorry], { exceptionHandler: () => new ForwardResolution(Sorry) });
  expect(await get('/nowhere')).toMatchObject({ status: 404, json: 'sorry' });
  expect(await get('/50%')).toMatchObject({ status: 400, json: 'sorry' });
  expect(await post('/sorry', {}, { 'sec-fetch-site': 'cross-site' })).toMatchObject({ status: 403, json: 'sorry' });
});

test('an error is answered although the session that was changed cannot be saved', async () => {
  const down = new Error('The store is down.');
  const refuse = () => Promise.reject(down);
  const sessionStore = { load: async () => undefined, create: refuse, update: refuse, destroy: refuse };
  const handler = async (context) => {
    (await context.session()).set('seen', true);
    throw new HttpError(409);
  };
  const { get, logs } = await serveHandler(handler, { sessionStore });
  expect((await get('/do')).status).toBe(409);
  expect(logs).toMatchObject([{ err: { cause: down } }]);
});

test('dev shows the stack, as text', async () => {
  const { get } = await serveHandler(throwing(error), { dev: true });
  expect((await get('/do')).json.stack).toContain('failures.test.ts');
  expect((await get('/do', { accept: 'text/html' })).text).toContain('&lt;hunter2&gt;');
});

test('returning plain data is an error that names the handler', async () => {
  const { get, logs } = await serveHandler(() => ({ id: 1 }));
  expect((await get('/do')).status).toBe(500);
  expect(logs[0].err.message).toMatch(/^STRIPES_INVALID_RESULT: Doer.view .*JsonResolution/);
});

describe('logger', () => {
  test('may be pino', async () => {
    const lines = [];
    const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
    const { get } = await serveHandler((context) => context.getParameter('fail') && throwing(error)(), { logger });
    await get('/do?fail=1');
    await get('/do');
    expect(lines).toMatchObject([
      { level: 50, msg: 'The request failed', path: '/do', err: { message: error.message, stack: error.stack } },
      { level: 40, code: 'STRIPES_NO_RESOLUTION' },
    ]);
  });

  test("writes to standard error by default, where a user's text cannot start an entry or steer a terminal", async () => {
    const written = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => written.mockRestore());
    const handler = (context) => context.getParameter('q') && throwing(new Error(context.getParameter('q')))();
    const { get } = await serveHandler(handler, { logger: undefined });
    await get(`/do?q=${encodeURIComponent('%s\r\nERROR forged\u001b[2J\u2028')}`);
    await get('/do');
    const [[, entry], [, warning]] = written.mock.calls;
    expect(entry).toContain('%s\\u000d\n  ERROR forged\\u001b[2J\\u2028');
    expect(entry).not.toMatch(/\n\S/);
    expect(warning).toMatch(/^\S+ WARN Nothing was returned/);
  });

  test('that throws does not cost the answer', async () => {
    const warned = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    onTestFinished(() => warned.mockRestore());
    const { get } = await serveHandler(throwing(error), { logger: { warn() {}, error: throwing(new Error('full')) } });
    expect((await get('/do')).status).toBe(500);
    expect(warned).toHaveBeenCalledWith(expect.stringContaining('full'));
  });
});
