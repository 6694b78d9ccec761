import { expect, test } from 'vitest';
import {
  ActionBean,
  DefaultHandler,
  HandlesEvent,
  InterceptorRef,
  Intercepts,
  JsonResolution,
  UrlBinding,
} from '@stripes/dispatch';
import { serve } from './serve.js';

class Traced extends ActionBean {
  trace = [];
  @DefaultHandler() view() {
    return new JsonResolution(this.trace.join(' '));
  }
  @HandlesEvent('store') save() {
    return this.view();
  }
}

@Intercepts('EventHandling')
class Mark {
  label = 'plain';
  intercept(context) {
    context.actionBean.trace.push(this.label);
    return context.proceed();
  }
}
@Intercepts('RequestInit')
class Early {
  level = 0;
  intercept(context) {
    return context.proceed();
  }
}
@Intercepts('HandlerResolution')
class Middle extends Early {}

const mark = (label, more) => ({ ref: 'mark', params: { label, ...more } });
const options = {
  interceptors: { mark: Mark },
  stacks: { defaultStack: [mark('default')], inner: [mark('inner')], outer: ['inner'] },
};
const none = () => undefined;

function bean(onClass = none, onHandler = none, path = '/bean') {
  @UrlBinding(path)
  @onClass
  class Subject extends Traced {
    @onHandler save() {
      return this.view();
    }
  }
  return Subject;
}

test("interceptors run as listed in the default stack, then found ones by name, the class's and the handler's", async () => {
  class Zulu extends Mark {
    label = 'zulu';
  }
  class Alpha extends Mark {
    label = 'alpha';
  }
  @InterceptorRef('mark', { label: 'parent' })
  class Parent extends Traced {}
  @UrlBinding('/bean')
  @InterceptorRef('mark', { label: 'first' })
  @InterceptorRef('mark', { label: 'second' })
  class Child extends Parent {
    @InterceptorRef('mark', { label: 'handler' }) save() {
      return this.view();
    }
  }
  const stacks = { defaultStack: [mark('twice'), 'mark', mark('twice')] };
  const { get, post } = await serve([Child, Zulu, Mark, Alpha], { ...options, stacks });
  expect((await get('/bean')).json).toBe('twice plain twice alpha zulu parent first second');
  expect((await post('/bean?store')).json).toBe('twice plain twice alpha zulu parent first second handler');
});

const replacing = InterceptorRef('inner', {}, { replaceDefault: true });
const relabel = (label) => InterceptorRef('defaultStack', { 'mark.label': label });
test.for([
  ['a nested override', InterceptorRef('outer', { 'inner.mark.label': 'deep' }), none, 'default deep', 'default deep'],
  ['replaceDefault on the class', replacing, none, 'inner', 'inner'],
  ['replaceDefault on the handler', InterceptorRef('mark'), replacing, 'default plain', 'plain inner'],
  ['defaultStack parameters', relabel('class'), relabel('handler'), 'class', 'handler'],
  ['a handler that asks for the default again', replacing, InterceptorRef('defaultStack'), 'inner', 'default inner'],
  ['includeMethods', InterceptorRef('mark', { includeMethods: 'save' }), none, 'default', 'default plain'],
  ['excludeMethods', InterceptorRef('defaultStack', { 'mark.excludeMethods': ['s*'] }), none, 'default', ''],
])('%s holds for that bean alone', async ([, onClass, onHandler, viewed, saved]) => {
  const other = bean(InterceptorRef('outer'), none, '/other');
  const { get, post, logs } = await serve([bean(onClass, onHandler), other], options);
  expect([(await get('/bean')).json, (await post('/bean?store')).json]).toEqual([viewed, saved]);
  expect((await post('/other?store')).json).toBe('default inner');
  expect(logs).toEqual([]);
});

test('an event filter holds for an inner interceptor of an early stage', async () => {
  @Intercepts('BindingAndValidation')
  class Binding extends Mark {}
  const stacks = { defaultStack: [mark('all'), mark('saving', { includeMethods: 'save' })] };
  const { get, post } = await serve([bean()], { interceptors: { mark: Binding }, stacks });
  expect([(await get('/bean')).json, (await post('/bean?store')).json]).toEqual(['all', 'all saving']);
});

test.for([
  [/^STRIPES_UNKNOWN_INTERCEPTOR: .*"nope".*Subject/, InterceptorRef('nope'), none],
  [/^STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER: .*Subject.save.*"lable"/, none, InterceptorRef('mark', { lable: 1 })],
  [/^STRIPES_INTERCEPTOR_TOO_EARLY: .*Subject .*"early".*Move/, InterceptorRef('early'), none],
  [/^STRIPES_INTERCEPTOR_TOO_EARLY: .*Subject.save .*"middle"/, none, InterceptorRef('middle')],
  [/^STRIPES_INTERCEPTOR_TOO_EARLY: .*"early"/, InterceptorRef('mark', {}, { replaceDefault: true }), none],
  [/^STRIPES_INTERCEPTOR_TOO_EARLY: .*"early"/, InterceptorRef('defaultStack', { 'early.level': 1 }), none],
  [/^STRIPES_EVENT_FILTER_TOO_EARLY: .*Subject/, InterceptorRef('middle', { includeMethods: 'save' }), none],
])('start-up fails with %s', async ([message, onClass, onHandler]) => {
  const interceptors = { mark: Mark, early: Early, middle: Middle };
  const started = serve([bean(onClass, onHandler)], { interceptors, stacks: { defaultStack: ['early'] } });
  await expect(started).rejects.toThrow(message);
});

test('start-up warns of an interceptor that would never run', async () => {
  const stacks = { defaultStack: [mark('guard', { includeMethods: 'view, store, x*' })] };
  const { logs } = await serve([bean()], { interceptors: { mark: Mark, forgotten: Early }, stacks });
  expect(logs).toMatchObject([
    { code: 'STRIPES_IDLE_INTERCEPTOR', message: expect.stringContaining('"forgotten" never runs') },
    { code: 'STRIPES_IDLE_INTERCEPTOR', message: expect.stringContaining('"store"') },
  ]);
});

test('each instance is started once with the configuration, and destroyed once in reverse order', async () => {
  const trace = [];
  let given;
  class Living extends Mark {
    async init(configuration) {
      given = configuration;
      trace.push(`init ${this.label}`);
    }
    destroy() {
      trace.push(`destroy ${this.label}`);
    }
  }
  const beans = [bean(InterceptorRef('inner')), bean(none, InterceptorRef('outer'), '/other')];
  const { server, app } = await serve(beans, { ...options, interceptors: { mark: Living }, basePath: '/shop/' });
  await server.close();
  await app.close();
  expect(trace).toEqual(['init default', 'init inner', 'destroy inner', 'destroy default']);
  expect(given).toMatchObject({ basePath: '/shop', dev: false, locales: ['en-US'], limits: { maxFiles: 20 } });
  expect(given).not.toHaveProperty('keys');
});
