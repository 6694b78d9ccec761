import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ActionBean,
  After,
  DefaultHandler,
  ErrorResolution,
  ForwardResolution,
  HandlesEvent,
  HttpCache,
  InterceptorRef,
  Intercepts,
  JsonResolution,
  RedirectResolution,
  StreamingResolution,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { HOSTS, serve } from './serve.js';

@UrlBinding('/articles/{id}/{$event}', { name: 'article' })
class Article extends ActionBean {
  @Validate() id;
  @Validate({ type: 'integer' }) page;
  @Validate({ encrypted: true }) token;
  @DefaultHandler() view() {
    const { id, page, token } = this;
    return new JsonResolution({ event: this.context.eventName, id, page, token });
  }
  @HandlesEvent({ name: 'change', methods: ['GET'] }) edit() {
    return this.view();
  }
}

/** Serves `handler(context)` at /do. */
function serveHandler(handler, options, host, others = []) {
  @UrlBinding('/do')
  class Doer extends ActionBean {
    @DefaultHandler() view() {
      return handler(this.context);
    }
  }
  return serve([Doer, Article, ...others], options, host);
}

const to = (target) => new RedirectResolution(target);

describe('RedirectResolution', () => {
  test.for([
    ['/shop/articles/7/view', to(Article).addParameter('id', 7)],
    [
      '/shop/articles/7/change?page=2#a%20b',
      to('article').addParameters({ id: 7, page: 2 }).setEvent('edit').setAnchor('a b'),
    ],
    [
      '/shop/articles/7',
      to('/articles')
        .addParameters(new Map([['id', 7]]))
        .setEvent(null),
    ],
    ['/shop/articles/8/view', to('/articles/{id}/{$event}').addParameter('id', 8)],
    ['/shop/articles/7?page=2#row7', to('/articles/7#row7').addParameter('page', 2)],
    ['/shop/articles/7', to('/shop/articles/7#top').setAnchor(null)],
    ['/shop/shopping', to('/shopping')],
    ['/shop/', to('/')],
    ['../up', to('../up')],
    [
      'https://pay.example/?a=1;b=2',
      to('https://pay.example/').addParameters({ a: 1, b: 2 }).setParameterSeparator(';'),
    ],
    ['/shop/caf%C3%A9%20x/50%25', to('/café x/50%25')],
    ['/shop/a%0D%0Aset-cookie:%20a=b', to('/a\r\nset-cookie: a=b')],
    ['/shop/%2Fother.example', to('//other.example')],
  ])('leads to %s under a base path', async ([location, redirect]) => {
    const { get } = await serveHandler(() => redirect, { basePath: '/shop' });
    const { status, headers } = await get('/shop/do');
    expect([status, headers.get('location')]).toEqual([302, location]);
  });

  test.for([
    ['GET', false, 302],
    ['HEAD', false, 302],
    ['POST', false, 303],
    ['GET', true, 301],
    ['POST', true, 308],
  ])('after %s, with permanent %s, has status %i', async ([method, permanent, status]) => {
    const { send } = await serveHandler(() => to('/').setPermanent(permanent));
    expect((await send('/do', { method })).status).toBe(status);
  });

  test('gives back what was set', () => {
    const read = (one) => [one.getEvent(), one.getAnchor(), one.getParameterSeparator()];
    expect(read(to(Article))).toEqual([undefined, undefined, '&']);
    expect(read(to('/a#b'))).toEqual([undefined, 'b', '&']);
    expect(read(to(Article).setEvent('edit').setAnchor('#c').setParameterSeparator(';'))).toEqual(['edit', 'c', ';']);
  });

  test('lets no value, and no text after a slash, become another host', async () => {
    @UrlBinding('/{rest}')
    class Root extends ActionBean {
      @DefaultHandler() view() {}
    }
    let redirect;
    const { get, origin } = await serveHandler(() => redirect, {}, 'fetch', [Root]);
    const piece = fc.constantFrom('/', '\\', '\t', '\n', ' ', '.', '..', '%2F', '%', '@', ':', '?', '#', 'x.example');
    const property = fc.asyncProperty(fc.string({ unit: piece, maxLength: 5 }), async (text) => {
      for (redirect of [to(Root).addParameter('rest', text), to(`/${text}`)]) {
        const { status, headers } = await get('/do');
        expect([status, new URL(headers.get('location'), origin).origin]).toEqual([302, origin]);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 200, examples: [['/x.example'], ['\\x.example'], ['\t/x.example']] });
  });

  test('needs the request of an app', () => {
    expect(() => to('/').execute({}, {})).toThrow('STRIPES_OUTSIDE_APP');
  });
});

describe('app.url and context.url', () => {
  test('build URLs that lead back to the same values, with the base path and seals', async () => {
    const values = { id: 'a/b ü?', page: 1200, token: 'hidden' };
    const build = (maker) => String(maker.url(Article).addParameters(values));
    const { app, get } = await serveHandler((context) => new JsonResolution(build(context)), { basePath: '/shop/' });
    for (const url of [build(app), (await get('/shop/do')).json]) {
      expect(url).not.toContain('hidden');
      expect((await get(url)).json).toEqual({ event: 'view', ...values });
    }
  });

  test('name what they cannot find', async () => {
    const { app } = await serve([Article], {}, 'fetch');
    expect(() => app.url('artikel')).toThrow(/^STRIPES_UNKNOWN_ROUTE: .*"artikel"/);
    expect(() => app.url(class Stranger extends ActionBean {})).toThrow(/^STRIPES_UNKNOWN_BEAN: Stranger/);
    expect(() => String(app.url(Article).setEvent('change'))).toThrow(/^STRIPES_UNKNOWN_EVENT: .*view, edit/);
  });
});

describe.each(HOSTS)('on the %s host', (host) => {
  const own = (execute) => () => ({ execute });
  test.for([
    [
      'JSON with a status',
      () => new JsonResolution({ id: 2n ** 64n, é: 1 }, 201),
      201,
      '{"id":"18446744073709551616","é":1}',
    ],
    ['JSON of nothing', () => new JsonResolution(undefined), 200, 'null'],
    ['a Response', () => new Response('made', { status: 202 }), 202, 'made'],
    ['a Response with no body', () => new Response(null), 200, ''],
    ['a stream', async () => new StreamingResolution('text/plain', Readable.from(['a', 'b'])), 200, 'ab'],
    [
      'a resolution that does not end',
      own((_request, response) => tick().then(() => response.write('own'))),
      200,
      'own',
    ],
    ['a resolution that sets only a header', own((_request, response) => response.setHeader('x-file', 'a')), 200, ''],
    ['a written body', ({ response }) => response.end('mine'), 200, 'mine'],
    ['a body that is not ended', ({ response }) => void response.write('mine'), 200, 'mine'],
    ['only a status', ({ response }) => void (response.statusCode = 204), 204, ''],
    ['a pipe', ({ response }) => Readable.from(['a', 'b']).pipe(response), 200, 'ab'],
    ['a pipeline', ({ response }) => pipeline(Readable.from(['a', 'b']), response), 200, 'ab'],
  ])('a handler answers with %s', async ([, handler, status, text]) => {
    const { get, logs } = await serveHandler(handler, {}, host);
    const answer = await get('/do');
    expect([answer.status, answer.text, answer.headers.get('x-content-type-options')]).toEqual([
      status,
      text,
      'nosniff',
    ]);
    expect(logs).toEqual([]);
  });

  test.for([
    ['nothing', () => undefined],
    ['only a header', ({ response }) => void response.setHeader('x-id', '7')],
  ])('a handler that gives %s is 204, with a warning that names it', async ([, handler]) => {
    const { get, logs } = await serveHandler(handler, {}, host);
    expect((await get('/do')).status).toBe(204);
    expect(logs).toMatchObject([{ code: 'STRIPES_NO_RESOLUTION', message: expect.stringContaining('Doer.view') }]);
  });

  test("a Response keeps its headers beside the context's cookies, and has no body for HEAD", async () => {
    const handler = ({ cookies }) => {
      cookies.set('a', '1');
      return new Response('body', { headers: { 'set-cookie': 'b=2', 'x-id': '7' } });
    };
    const { send, cookies } = await serveHandler(handler, {}, host);
    const { status, text, headers } = await send('/do', { method: 'HEAD' });
    expect([status, text, headers.get('x-id'), [...cookies.keys()]]).toEqual([200, '', '7', ['a', 'b']]);
  });

  test('an ErrorResolution is a problem document, or an escaped page for a browser', async () => {
    const { get } = await serveHandler(() => new ErrorResolution(409, '<b>Taken'), {}, host);
    const { json, headers } = await get('/do');
    expect(headers.get('content-type')).toBe('application/problem+json');
    expect(json).toEqual({ type: 'about:blank', title: 'Conflict', status: 409, detail: '<b>Taken' });
    expect((await get('/do', { accept: 'text/html' })).text).toContain('&lt;b&gt;Taken');
  });

  test('a forward binds and validates the same parameters for its target', async () => {
    const { post } = await serveHandler(() => new ForwardResolution(Article, 'edit'), {}, host);
    expect((await post('/do?id=7', { page: '2' })).json).toEqual({ event: 'edit', id: '7', page: 2 });
    expect((await post('/do', { page: 'two' })).status).toBe(422);
  });
});

test('@HttpCache gives a lifetime to answers, but not to errors', async () => {
  @UrlBinding('/cached')
  @HttpCache({ maxAgeSeconds: 60, public: true })
  class Cached extends ActionBean {
    @DefaultHandler() view() {
      return this.context.getParameter('fail') ? new ErrorResolution(404) : new JsonResolution(1);
    }
    @HandlesEvent() @HttpCache({ allow: false }) save() {
      return new JsonResolution(2);
    }
  }
  const { get, post } = await serve([Cached]);
  const answers = [await get('/cached'), await get('/cached?fail=1'), await post('/cached?save')];
  expect(answers.map(({ headers }) => [headers.get('cache-control'), headers.has('expires')])).toEqual([
    ['public, max-age=60', true],
    ['private, no-cache', false],
    ['no-store', false],
  ]);
});

test.for([
  ['JSON with an error status', () => new JsonResolution(1, 404)],
  ['a Response with an error status', () => new Response('no', { status: 503 })],
  ['the target of a forward', () => new ForwardResolution(Article)],
])('@HttpCache gives no lifetime to %s', async ([, handler]) => {
  @UrlBinding('/cached')
  class Cached extends ActionBean {
    @DefaultHandler() @HttpCache({ maxAgeSeconds: 60, public: true }) view() {
      return handler();
    }
  }
  for (const host of HOSTS) {
    const { headers } = await (await serve([Cached, Article], {}, host)).get('/cached');
    expect([headers.get('cache-control'), headers.has('expires')]).toEqual(['private, no-cache', false]);
  }
});

describe('ForwardResolution', () => {
  test("runs the target's interceptors, completes the request once, and restores the outer bean", async () => {
    const trace = [];
    @Intercepts('RequestInit', 'EventHandling', 'RequestComplete')
    class Shared {
      intercept(context) {
        trace.push(`shared ${context.lifecycleStage} ${context.actionBean?.constructor.name}`);
        return context.proceed();
      }
    }
    @Intercepts('RequestComplete')
    class Own {
      intercept(context) {
        trace.push(`own ${context.actionBean.constructor.name}`);
        return context.proceed();
      }
    }
    @UrlBinding('/inner')
    @InterceptorRef('own')
    class Inner extends Article {}
    @UrlBinding('/outer')
    class Outer extends ActionBean {
      @DefaultHandler() start() {
        return new ForwardResolution(Inner);
      }
      @After({ stages: ['ResolutionExecution'] }) done() {
        trace.push(`back in ${this.context.eventName}`);
      }
    }
    const { get, app } = await serve([Inner, Outer, Shared], { interceptors: { own: Own } });
    expect((await get('/outer')).json).toEqual({ event: 'view' });
    await app.close();
    expect(trace).toEqual([
      'shared RequestInit undefined',
      'shared EventHandling Outer',
      'shared EventHandling Inner',
      'own Inner',
      'back in start',
      'shared RequestComplete Outer',
    ]);
  });

  test('stops a loop, naming its members', async () => {
    @UrlBinding('/ping')
    class Ping extends ActionBean {
      @DefaultHandler() ping() {
        return new ForwardResolution(Ping, 'pong');
      }
      @HandlesEvent() pong() {
        return new ForwardResolution(Ping);
      }
    }
    const { get, logs } = await serve([Ping]);
    expect((await get('/ping')).status).toBe(500);
    expect(logs[0].err.message).toMatch(/^STRIPES_FORWARD_LOOP: .*Ping.ping, Ping.pong/);
  });

  test.for([
    ['STRIPES_UNKNOWN_EVENT', () => new ForwardResolution(Article, 'change')],
    ['STRIPES_UNKNOWN_BEAN', () => new ForwardResolution(class Stranger extends ActionBean {})],
    ['STRIPES_FORWARD_TOO_LATE', ({ response }) => response.end('first') && new ForwardResolution(Article)],
  ])('logs %s', async ([code, handler]) => {
    const { get, logs, app } = await serveHandler(handler);
    await get('/do');
    await app.close();
    expect(logs).toMatchObject([{ err: { code } }]);
  });
});
