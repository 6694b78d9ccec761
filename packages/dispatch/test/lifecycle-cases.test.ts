import { describe, expect, test, vi } from 'vitest';
import * as stripes from '@stripes/dispatch';
import { cases } from './cases/lifecycle.json';
import { decorate, defineClass } from './define-class.js';
import { HOSTS, serve } from './serve.js';

const { ActionBean, DefaultHandler, HandlesEvent, LifecycleStage } = stripes;
const insert = (entries, before) => (trace) => trace.toSpliced(trace.indexOf(before), 0, ...entries);
const NO_CONTENT = { why: 'Nothing returned or written is 204.', status: 204, warnings: ['STRIPES_NO_RESOLUTION'] };

/** Every expectation that is not Java's, with its reason. A function is given Java's value. */
const DIFFERENCES = {
  'short-circuit at ResolutionExecution': NO_CONTENT,
  'interceptor at EventHandling: proceedThenReturnNull': NO_CONTENT,
  'handler returns null': NO_CONTENT,
  'no bean at the path': { why: 'Quirk: an unknown path is 404.', status: 404 },
  'before and after on every stage': {
    why: 'A hook on a stage that has no bean yet is a start-up warning.',
    warnings: Array(3).fill('STRIPES_HOOK_NEVER_RUNS'),
  },
  'on mixing plain and negated names': { why: 'Quirk: a mixed list is refused.', startupError: 'STRIPES_INVALID_ON' },
  'binding error goes back to the source page': {
    why: '@Before methods also run before errors are answered.',
    trace: insert(['before:prepare'], 'A>ResolutionExecution'),
  },
  'binding error without a source page': {
    why: 'Quirk: the answer is a 422 problem document, which is a resolution like any other.',
    status: 422,
    trace: insert(['A>ResolutionExecution', 'A<ResolutionExecution'], 'A>RequestComplete'),
  },
  'event: unknown extra path': { why: 'An unknown extra segment is 404.', status: 404, trace: [], event: null },
  'event: two parameter names': { why: 'Quirk: two events are 400.', status: 400 },
  'event: internal default-handler key': { why: 'Quirk: there is no internal key.', event: 'view' },
  'event: internal default-handler key escapes on': {
    why: 'Quirk: the guard and the validation of the handler that runs apply.',
    event: 'save',
    trace: insert(['validate:check', 'before:guard'], 'handler:save'),
  },
  'event: two handlers, no default': { why: "Naming no event is the client's mistake.", status: 400 },
  'event: no handlers': { why: 'What can be known early fails at start-up.', startupError: 'STRIPES_NO_HANDLER' },
  'event: renamed handler': { why: "eventName is the method's name.", event: 'doStore' },
};

const STARTUP_CODES = {
  multipleDefaultHandlers: 'STRIPES_DUPLICATE_DEFAULT_HANDLER',
  duplicateEventHandlers: 'STRIPES_DUPLICATE_EVENT',
  noDefaultHandler: 'STRIPES_NO_DEFAULT_HANDLER',
};

function expectationOf({ name, trace, event, errorFields = [], thrown, startupError }) {
  const status = thrown ? 500 : trace?.includes('execute:sourcePage') ? 422 : 200;
  const expected = { trace, event, errorFields, status, warnings: [], startupError: STARTUP_CODES[startupError] };
  for (const [key, value] of Object.entries(DIFFERENCES[name] ?? {})) {
    if (key !== 'why') expected[key] = typeof value === 'function' ? value(expected[key]) : value;
  }
  return expected;
}

const fail = () => {
  throw new Error('The application failed.');
};

function resolutionOf(maker, trace, finish = (response) => response.end()) {
  return {
    execute(_request, response) {
      trace.push(`execute:${maker}`);
      finish(response);
    },
  };
}

function defineBean({ bean, request }, trace) {
  const type = defineClass('CaseAction', ActionBean);
  const add = (name, label, does, ...decorators) => {
    type.prototype[name] = function () {
      trace.push(label);
      if (/^addError/.test(does)) this.context.validationErrors.add('x', 'Wrong.');
      if (/^clearErrors/.test(does)) this.context.validationErrors.clear();
      if (does === 'throw') fail();
      if (does === 'returnThrowingResolution') return resolutionOf(name, trace, fail);
      return /returnResolution$/i.test(does) ? resolutionOf(label.split(':').at(-1), trace) : undefined;
    };
    decorate(type, 'method', name, ...decorators.filter(Boolean));
  };
  for (const { name, event, does = 'returnResolution', ignoreBindingErrors, ...is } of bean.handlers) {
    const handles = is.default ? DefaultHandler() : HandlesEvent(event);
    const dontValidate = is.dontValidate && stripes.DontValidate({ ignoreBindingErrors });
    add(name, `handler:${name}`, does, handles, dontValidate, is.dontBind && stripes.DontBind());
  }
  for (const { name, does, ...options } of bean.before ?? [])
    add(name, `before:${name}`, does, stripes.Before(options));
  for (const { name, does, ...options } of bean.after ?? []) add(name, `after:${name}`, does, stripes.After(options));
  for (const { name, addsError, ...options } of bean.validationMethods ?? []) {
    add(name, `validate:${name}`, addsError && 'addError', stripes.ValidationMethod(options));
  }
  if (bean.errorHandler) add('handleValidationErrors', 'errorHandler', bean.errorHandler);
  if (request.sourcePage) {
    type.prototype.page = () => resolutionOf('sourcePage', trace);
    decorate(type, 'method', 'page', stripes.SourcePage());
  }
  Object.defineProperty(type.prototype, 'age', { set: () => void trace.push('bind:age') });
  decorate(type, 'setter', 'age', stripes.Validate({ type: 'integer', required: bean.ageRequired }));
  return decorate(type, 'class', type.name, stripes.UrlBinding(bean.binding ?? '/app'));
}

function defineInterceptor({ name, stages = Object.values(LifecycleStage), at, does }, trace) {
  const own = resolutionOf(name, trace);
  @stripes.Intercepts(...stages)
  class CaseInterceptor {
    async intercept(context) {
      const stage = context.lifecycleStage;
      const action = stage === at ? does : 'proceed';
      trace.push(`${name}>${stage}`);
      let result;
      try {
        if (action === 'throw') fail();
        if (action === 'setResolutionThenProceed') context.resolution = own;
        if (!action.endsWith('WithoutProceeding')) result = await context.proceed();
      } catch (error) {
        trace.push(`${name}!${stage}`);
        if (action === 'catchAndReturn') return own;
        throw error;
      }
      trace.push(`${name}<${stage}`);
      if (action === 'returnWithoutProceeding' || action === 'proceedThenReturn') return own;
      return action === 'proceedThenReturnNull' ? null : result;
    }
  }
  return [name, CaseInterceptor];
}

describe.each(HOSTS)('on the %s host', (host) => {
  test.for(cases)('$name', async (example) => {
    const trace = [];
    const ended = vi.fn();
    @stripes.Intercepts('RequestComplete')
    class Observer {
      intercept(context) {
        return context.proceed().finally(() => ended(context.actionBeanContext));
      }
    }
    const interceptors = Object.fromEntries([
      ['observer', Observer],
      ...example.interceptors.map((one) => defineInterceptor(one, trace)),
    ]);
    const started = serve(
      [defineBean(example, trace)],
      {
        interceptors,
        stacks: { defaultStack: Object.keys(interceptors) },
        invokeValidateWhenErrorsExist: Boolean(example.config?.['Validation.InvokeValidateWhenErrorsExist']),
      },
      host,
    );
    const { startupError: code, ...expected } = expectationOf(example);
    if (code) return expect(started).rejects.toMatchObject({ code, message: expect.stringContaining('CaseAction') });

    const { post, logs, app } = await started;
    const { status } = await post(example.request.path, example.request.params);
    await app.close();
    const [[{ eventName, validationErrors }]] = ended.mock.calls;
    expect({
      trace,
      status,
      event: eventName ?? null,
      errorFields: [...new Set([...validationErrors].map(({ field }) => field))],
      warnings: logs.filter(({ level }) => level === 'warn').map((entry) => entry.code),
    }).toEqual(expected);
  });
});

test('each difference belongs to a case, and each quirk has its difference', () => {
  expect(cases.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
  expect(cases.filter(({ name, quirk }) => quirk && !DIFFERENCES[name])).toEqual([]);
});
