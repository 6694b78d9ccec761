import { Readable } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import {
  ActionBean,
  After,
  Before,
  DefaultHandler,
  ErrorResolution,
  ForwardResolution,
  HandlesEvent,
  HttpError,
  InitMethod,
  Intercepts,
  JsonResolution,
  SourcePage,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { HOSTS, serve } from './serve.js';

const REFUSALS = {
  'returns a resolution': () => new ErrorResolution(403),
  'returns a Response': () => new Response(null, { status: 403 }),
  throws() {
    throw new HttpError(403);
  },
  'ends the response': ({ response }) => void response.writeHead(403).end(),
  'returns the response that it has ended': ({ response }) => response.writeHead(403).end(),
  'writes without ending': ({ response }) => void response.writeHead(403).write('No.'),
  'only sets the status': ({ response }) => void (response.statusCode = 403),
  'pipes a page': ({ response }) => {
    response.statusCode = 403;
    Readable.from(['No.']).pipe(response);
  },
  'ends the response while the session is being saved': async (context) => {
    (await context.session()).set('refused', true);
    context.response.statusCode = 403;
    context.response.end();
  },
};
const EARLY = ['RequestInit', 'ActionBeanResolution', 'HandlerResolution', 'BindingAndValidation', 'CustomValidation'];

function vault() {
  const reached = vi.fn(() => new JsonResolution('secret'));
  @UrlBinding('/vault')
  class Vault extends ActionBean {
    @Validate({ type: 'integer' }) amount;
    @DefaultHandler() @SourcePage() view() {
      return reached();
    }
    @HandlesEvent('take') withdraw() {
      return reached();
    }
  }
  return { Vault, reached };
}

function stackAt(stage, ...functions) {
  const entries = functions.map((intercept, index) => {
    @Intercepts(stage)
    class One {
      intercept = intercept;
    }
    return [`number${index}`, One];
  });
  return { interceptors: Object.fromEntries(entries), stacks: { defaultStack: entries.map(([name]) => name) } };
}

describe.each(HOSTS)('on the %s host', (host) => {
  describe.each(Object.entries(REFUSALS))('a guard that %s', (_how, refuse) => {
    test('stops the handler and later guards as a method at any stage', async () => {
      const { Vault, reached } = vault();
      const places = [
        InitMethod(),
        After({ stages: ['ActionBeanResolution'] }),
        ...[...EARLY.slice(2), 'EventHandling'].map((stage) => Before({ stages: [stage] })),
      ];
      const beans = places.map((place, index) => {
        @UrlBinding(`/${index}`)
        class Guarded extends Vault {
          @place guard() {
            return refuse(this.context);
          }
          @Before() later() {
            reached();
          }
        }
        return Guarded;
      });
      const { post, logs } = await serve(beans, {}, host);
      for (const index of places.keys()) {
        for (const fields of ['', 'take=', 'amount=many']) expect((await post(`/${index}`, fields)).status).toBe(403);
      }
      expect(reached).not.toHaveBeenCalled();
      expect(logs).toEqual([]);
    });

    test.for([...EARLY, 'EventHandling'])('stops the handler as an interceptor at %s', async (stage) => {
      const { Vault, reached } = vault();
      const options = stackAt(stage, ({ actionBeanContext }) => refuse(actionBeanContext));
      const { post } = await serve([Vault], options, host);
      expect((await post('/vault', 'take=')).status).toBe(403);
      expect(reached).not.toHaveBeenCalled();
    });

    test.for(EARLY)('holds at %s inside an interceptor that drops results and errors', async (stage) => {
      const { Vault, reached } = vault();
      const careless = async (context) => void (await context.proceed().catch(() => undefined));
      const options = stackAt(stage, careless, ({ actionBeanContext }) => refuse(actionBeanContext));
      const { post } = await serve([Vault], options, host);
      expect((await post('/vault', 'take=')).status).toBe(403);
      expect(reached).not.toHaveBeenCalled();
    });
  });

  test.for([...EARLY, 'EventHandling'])('proceeding after a written refusal at %s runs no handler', async (stage) => {
    const { Vault, reached } = vault();
    const options = stackAt(stage, (context) => {
      context.actionBeanContext.response.writeHead(403).end();
      return context.proceed();
    });
    const { post } = await serve([Vault], options, host);
    expect((await post('/vault')).status).toBe(403);
    expect(reached).not.toHaveBeenCalled();
  });

  test('a guard that cuts the connection stops the handler', async () => {
    const { Vault, reached } = vault();
    const options = stackAt('RequestInit', ({ actionBeanContext }) => void actionBeanContext.response.destroy());
    const { get, app } = await serve([Vault], options, host);
    await get('/vault').catch(() => undefined);
    await app.close();
    expect(reached).not.toHaveBeenCalled();
  });
});

test.for(EARLY)('an interceptor that forgets to proceed at %s fails rather than skip a guard', async (stage) => {
  const { Vault, reached } = vault();
  const options = stackAt(stage, () => undefined, REFUSALS['returns a resolution']);
  const { get, logs } = await serve([Vault], options);
  expect((await get('/vault')).status).toBe(500);
  expect(logs[0].err.code).toBe('STRIPES_STAGE_SKIPPED');
  expect(reached).not.toHaveBeenCalled();
});

test.for([
  ['RequestInit', 200],
  ['ActionBeanResolution', 500],
  ['HandlerResolution', 500],
  ['BindingAndValidation', 200],
])('the innermost interceptor that skips %s gets %i', async ([stage, status]) => {
  const options = stackAt(
    stage,
    (context) => context.proceed(),
    () => undefined,
  );
  const { get } = await serve([vault().Vault], options);
  expect((await get('/vault')).status).toBe(status);
});

test('a guard that throws after proceeding holds although its error is swallowed', async () => {
  const { Vault, reached } = vault();
  const options = stackAt(
    'HandlerResolution',
    (context) => context.proceed().catch(() => undefined),
    (context) => context.proceed().then(REFUSALS.throws),
  );
  expect((await (await serve([Vault], options)).get('/vault')).status).toBe(403);
  expect(reached).not.toHaveBeenCalled();
});

test('swallowing the error of an unfinished stage does not let the handler run', async () => {
  const { Vault, reached } = vault();
  @UrlBinding('/broken')
  class Broken extends Vault {
    @InitMethod() async load() {
      await tick();
      throw new Error('No database.');
    }
  }
  const options = stackAt('ActionBeanResolution', (context) => context.proceed().catch(() => undefined));
  expect((await (await serve([Broken], options)).get('/broken')).status).toBe(500);
  expect(reached).not.toHaveBeenCalled();
});

test.for([false, 0, '', 'denied'])('a guard that returns %j is an error, not a pass', async (value) => {
  const { Vault, reached } = vault();
  const { get, logs } = await serve(
    [Vault],
    stackAt('RequestInit', () => value),
  );
  expect((await get('/vault')).status).toBe(500);
  expect(logs[0].err.code).toBe('STRIPES_INVALID_RESULT');
  expect(reached).not.toHaveBeenCalled();
});

test('a guard for one event holds however the event is spelt or reached', async () => {
  const { Vault, reached } = vault();
  @UrlBinding('/guarded')
  class Guarded extends Vault {
    @Before({ on: ['withdraw'] }) guard() {
      return new ErrorResolution(403);
    }
  }
  @UrlBinding('/side')
  class Side extends ActionBean {
    @DefaultHandler() view() {
      return new ForwardResolution(Guarded, 'withdraw');
    }
  }
  const { post, postJson } = await serve([Guarded, Side]);
  for (const path of ['?take', '?take.x=1', '?_eventName=take', '/take', '/t%61ke/', '?view&_eventName=take']) {
    expect((await post(`/guarded${path}`)).status, path).toBe(403);
  }
  expect((await postJson('/guarded', { _eventName: 'take' })).status).toBe(403);
  expect((await post('/side')).status).toBe(403);
  expect(reached).not.toHaveBeenCalled();
});

test('a forward from RequestInit does not get round the origin check', async () => {
  const { Vault, reached } = vault();
  const { post } = await serve(
    [Vault],
    stackAt('RequestInit', () => new ForwardResolution(Vault, 'withdraw')),
  );
  expect((await post('/old', {}, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
  expect(reached).not.toHaveBeenCalled();
  expect((await post('/old')).status).toBe(200);
});

test('a refusal before ResolutionExecution replaces the answer', async () => {
  @UrlBinding('/late')
  class Late extends vault().Vault {
    @Before({ stages: ['ResolutionExecution'] }) guard() {
      return new ErrorResolution(403);
    }
  }
  expect((await (await serve([Late])).get('/late')).status).toBe(403);
});

test('setting a header or a success status is no refusal', async () => {
  const options = stackAt('RequestInit', (context) => {
    context.actionBeanContext.response.setHeader('x-id', '7').statusCode = 201;
    return context.proceed();
  });
  const { status, json, headers } = await (await serve([vault().Vault], options)).get('/vault');
  expect([status, json, headers.get('x-id')]).toEqual([201, 'secret', '7']);
});
