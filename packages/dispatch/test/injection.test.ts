import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { asClass, asFunction, asValue, createContainer } from 'awilix';
import { describe, expect, test, vi } from 'vitest';
import {
  ActionBean,
  Before,
  CloseMethod,
  ContainerBean,
  DefaultHandler,
  ForwardResolution,
  InitMethod,
  Inject,
  InterceptorRef,
  Intercepts,
  JsonResolution,
  StreamingResolution,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { HOSTS, serve } from './serve.js';

const fail = () => {
  throw new Error('Failed.');
};

describe.each(HOSTS)('on the %s host', (host) => {
  async function serveClosing({ init, intercept = (context) => context.proceed(), handler, close } = {}) {
    const trace = [];
    @Intercepts('HandlerResolution')
    class Own {
      intercept(context) {
        trace.push('interceptor');
        return intercept(context);
      }
    }
    class Base extends ActionBean {
      @Inject() db;
      @InitMethod() async open() {
        await tick();
        trace.push(`init ${this.db}`);
        return init?.() ?? 'ignored';
      }
      @CloseMethod() release() {
        const { writableFinished, destroyed } = this.context.response;
        trace.push(writableFinished || destroyed ? 'close' : 'close too early');
      }
    }
    @UrlBinding('/do')
    @InterceptorRef('own')
    class Doer extends Base {
      @DefaultHandler() view() {
        return handler ? handler(this.context) : new JsonResolution('done');
      }
      @CloseMethod() async first() {
        await close?.();
      }
    }
    const container = createContainer().register({ db: asValue('db') });
    return { trace, ...(await serve([Doer], { container, interceptors: { own: Own } }, host)) };
  }

  async function* slowly() {
    for (const chunk of ['a', 'b']) yield tick(chunk);
  }

  test.for([
    ['all goes well', {}, 200],
    ['the handler pipes', { handler: ({ response }) => Readable.from(slowly()).pipe(response) }, 200],
    ['the handler throws', { handler: fail }, 500],
    ['an interceptor throws', { intercept: fail }, 500],
    ['the resolution throws', { handler: () => ({ execute: fail }) }, 500],
    ['another @CloseMethod throws', { close: fail }, 200],
  ])('@InitMethod runs first and @CloseMethod after the response when %s', async ([, setting, status]) => {
    const { get, trace, app } = await serveClosing(setting);
    expect((await get('/do')).status).toBe(status);
    await app.close();
    expect(trace).toEqual(['init db', 'interceptor', 'close']);
  });

  test('@CloseMethod runs when an @InitMethod throws', async () => {
    const { get, trace, app } = await serveClosing({ init: fail });
    expect((await get('/do')).status).toBe(500);
    await app.close();
    expect(trace).toEqual(['init db', 'close']);
  });

  const endless = () => new Readable({ read() {} });
  const begun = (stream) => (stream.push('first'), stream);
  test.for([
    ['a StreamingResolution', () => new StreamingResolution('text/plain', begun(endless()))],
    ['a Response', () => new Response(Readable.toWeb(begun(endless())))],
    ['a pipe', ({ response }) => begun(endless()).pipe(response)],
    ['a slow handler', ({ response }) => (response.write('first'), once(response, 'close').then(() => tick()))],
  ])('@CloseMethod runs, and nothing is logged, when the client leaves %s', async ([, handler]) => {
    const { origin, app, server, trace, logs } = await serveClosing({ handler });
    const response = await (server ? fetch : app.fetch)(new Request(`${origin}/do`));
    await response.body.cancel();
    await vi.waitFor(() => expect(trace).toContain('close'), 5000);
    expect(logs).toEqual([]);
  });
});

test('the beans of a forward are both closed, the inner one first', async () => {
  const closed = [];
  @UrlBinding('/inner')
  class Inner extends ActionBean {
    @DefaultHandler() view() {
      return new JsonResolution(1);
    }
    @CloseMethod() close() {
      closed.push(this.constructor.name);
    }
  }
  @UrlBinding('/outer')
  class Outer extends Inner {
    view() {
      return new ForwardResolution(Inner);
    }
  }
  const { get, app } = await serve([Inner, Outer]);
  await get('/outer');
  await app.close();
  expect(closed).toEqual(['Inner', 'Outer']);
});

describe('with awilix', () => {
  @UrlBinding('/made')
  @ContainerBean('made')
  class Made extends ActionBean {
    @Inject('ticket') number;
    visits = 0;
    constructor({ greeting }) {
      super();
      this.greeting = greeting;
    }
    @Before() count() {
      this.visits++;
    }
    @DefaultHandler() view() {
      return new JsonResolution([this.greeting, this.number, this.visits]);
    }
  }
  const containerWith = (more) => {
    let count = 0;
    const usual = { greeting: asValue('hello'), ticket: asFunction(() => ++count), made: asClass(Made) };
    const entries = Object.entries({ ...usual, ...more }).filter(([, resolver]) => resolver);
    return createContainer().register(Object.fromEntries(entries));
  };

  test('each request gets a new bean and new fields, which it cannot set', async () => {
    const { get } = await serve([Made], { container: containerWith() });
    expect((await get('/made')).json).toEqual(['hello', 1, 1]);
    expect((await get('/made?number=9&greeting=x')).json).toEqual(['hello', 2, 1]);
  });

  test.for([
    [/^STRIPES_SINGLETON_BEAN: .*Made.*transient/, containerWith({ made: asClass(Made).singleton() })],
    [/^STRIPES_SINGLETON_BEAN/, containerWith({ made: asClass(Made).scoped() })],
    [/^STRIPES_INVALID_CONTAINER_BEAN: .*Made.*Register/, containerWith({ made: asValue({}) })],
    [/^STRIPES_UNKNOWN_DEPENDENCY: Made.number needs "ticket".*Register/, containerWith({ ticket: undefined })],
    [/^STRIPES_UNKNOWN_DEPENDENCY: .*Made.*greeting/, containerWith({ greeting: undefined })],
    [/^STRIPES_UNKNOWN_DEPENDENCY: Made needs "made"/, { resolve: fail }],
    [/^STRIPES_NO_CONTAINER: Made .*createApp/, undefined],
  ])('start-up fails with %s', async ([message, container]) => {
    await expect(serve([Made], { container })).rejects.toThrow(message);
  });

  test('a bean that becomes a singleton later is refused then', async () => {
    const container = containerWith();
    const { get, logs } = await serve([Made], { container });
    container.register({ made: asClass(Made).singleton() });
    expect([(await get('/made')).status, (await get('/made')).status]).toEqual([200, 500]);
    expect(logs[0].err.code).toBe('STRIPES_SINGLETON_BEAN');
  });

  test('an injected field cannot also be bound', async () => {
    @UrlBinding('/both')
    class Both extends ActionBean {
      @Inject() @Validate() greeting;
      @DefaultHandler() view() {}
    }
    await expect(serve([Both], { container: containerWith() })).rejects.toThrow(/MISPLACED_DECORATOR: Both.greeting/);
  });
});
