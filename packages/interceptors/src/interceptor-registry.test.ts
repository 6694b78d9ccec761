import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  type ExecutionContext,
  InterceptorRegistry,
  Intercepts,
  LifecycleStage,
  type ResolvedInterceptor,
} from './index.js';

@Intercepts(LifecycleStage.EventHandling)
class Audit {
  level = 'info';
  sink?: unknown;
  intercept(context: ExecutionContext) {
    return context.proceed();
  }
}

@Intercepts(LifecycleStage.HandlerResolution, LifecycleStage.EventHandling)
class Early extends Audit {}

const interceptors = { audit: Audit, early: Early };
const levels = (resolved: readonly ResolvedInterceptor[]) =>
  resolved.map(({ name, interceptor }) => `${name}:${(interceptor as Audit).level}`);

afterEach(() => void vi.restoreAllMocks());

describe('stacks', () => {
  const registry = new InterceptorRegistry({
    interceptors,
    stacks: {
      first: [{ ref: 'second', params: { 'third.fourth.audit.level': 'first' } }],
      second: [{ ref: 'third', params: { 'fourth.audit.level': 'second', 'fourth.early.level': 'second' } }],
      third: ['audit', 'fourth'],
      fourth: [{ ref: 'audit', params: { level: 'fourth' } }, 'early'],
      twice: ['audit', 'early', 'audit'],
    },
  });

  test('flatten in order, with the outermost override winning through four levels', () => {
    expect(levels(registry.resolve(['first']))).toEqual(['audit:info', 'audit:first', 'early:second']);
    const mine = registry.resolve([{ ref: 'first', params: { 'second.third.fourth.audit.level': 'mine' } }]);
    expect(levels(mine)).toEqual(['audit:info', 'audit:mine', 'early:second']);
  });

  test("do not show one user's override to another", () => {
    const before = registry.resolve(['fourth']);
    registry.resolve([{ ref: 'fourth', params: { 'audit.level': 'mine' } }]);
    expect(levels([...before, ...registry.resolve(['fourth'])])).toEqual([
      'audit:fourth',
      'early:info',
      'audit:fourth',
      'early:info',
    ]);
  });

  test('may list an interceptor twice, and an override reaches both', () => {
    const resolved = registry.resolve([{ ref: 'twice', params: { 'audit.level': 'x' } }]);
    expect(levels(resolved)).toEqual(['audit:x', 'early:info', 'audit:x']);
  });
});

describe('instances', () => {
  const cyclic = () => {
    const value: Record<string, unknown> = {};
    return Object.assign(value, { value });
  };
  const areShared = (a: Record<string, unknown>, b: Record<string, unknown>) => {
    const [first, second] = new InterceptorRegistry({ interceptors }).resolve([
      { ref: 'audit', params: a },
      { ref: 'audit', params: b },
    ]);
    return first === second;
  };

  test.each([
    [{}, { level: 'info' }],
    [{ level: 'info' }, {}],
    [
      { level: 'a', sink: 1 },
      { sink: 1, level: 'a' },
    ],
    [{ sink: { roles: ['a'], path: /x/ } }, { sink: { roles: ['a'], path: /x/ } }],
    [{ includeMethods: 'b, a' }, { includeMethods: ['a', 'b'] }],
  ])('are shared between %j and %j', (a, b) => expect(areShared(a, b)).toBe(true));

  test.each([
    ['a changed default', {}, { level: 'x' }],
    ['a restored default', { level: 'x' }, {}],
    ['text and a number', { sink: 1 }, { sink: '1' }],
    ['lists of two lengths', { sink: ['a'] }, { sink: ['a', 'b'] }],
    ['two functions', { sink: () => 1 }, { sink: () => 1 }],
    ['two objects with hidden state', { sink: new Map() }, { sink: new Map() }],
    ['two cyclic objects', { sink: cyclic() }, { sink: cyclic() }],
  ])('are separate for %s', (_, a, b) => expect(areShared(a, b)).toBe(false));

  test('of a class are those of its registered name, or else take the name of the class', () => {
    const registry = new InterceptorRegistry({ interceptors: { audit: Audit } });
    const [byName, byClass, unnamed, again] = registry.resolve(['audit', Audit, Early, Early]);
    expect(byClass).toBe(byName);
    expect(again).toBe(unnamed);
    expect(unnamed).toMatchObject({ name: 'Early', stages: ['HandlerResolution', 'EventHandling'] });
  });

  test('take parameters through inherited setters', () => {
    class Loud extends Audit {
      set shout(text: string) {
        this.level = text.toUpperCase();
      }
    }
    const registry = new InterceptorRegistry({ interceptors: { loud: class extends Loud {} } });
    expect(levels(registry.resolve([{ ref: 'loud', params: { shout: 'hey' } }]))).toEqual(['loud:HEY']);
  });
});

describe('set-up mistakes', () => {
  const params = (ref: string, params: unknown) => ({ stacks: { inner: ['audit'], none: [], s: [{ ref, params }] } });
  class FiltersItself extends Early {
    excludeMethods = 'view';
  }
  class Mute extends Audit {
    override intercept = undefined as never;
  }

  test.each<[string, string, object]>([
    ['STRIPES_UNKNOWN_INTERCEPTOR', '"audti" in stack "s"', { stacks: { s: ['audti'] } }],
    ['STRIPES_UNKNOWN_INTERCEPTOR', '"constructor"', { stacks: { s: ['constructor'] } }],
    ['STRIPES_INTERCEPTOR_CYCLE', ': b > c > b.', { stacks: { a: ['b'], b: ['c'], c: ['b'] } }],
    ['STRIPES_DUPLICATE_INTERCEPTOR_NAME', '"audit"', { stacks: { audit: [] } }],
    ['STRIPES_MISSING_INTERCEPTS', '"bare"', { interceptors: { bare: class {} } }],
    ['STRIPES_MISSING_INTERCEPTS', '"made"', { interceptors: { made: new Audit() } }],
    ['STRIPES_INVALID_INTERCEPTOR', '"mute"', { interceptors: { mute: Mute }, stacks: { s: ['mute'] } }],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', 'one of: level, sink', params('audit', { levle: 1 })],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', '"intercept"', params('audit', { intercept: 1 })],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', '"__proto__"', params('audit', JSON.parse('{"__proto__":{}}'))],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', 'with "audit."', params('inner', { level: 1 })],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', 'stack "s.inner"', params('inner', { 'audit.levle': 1 })],
    ['STRIPES_UNKNOWN_INTERCEPTOR_PARAMETER', 'is empty', params('none', { level: 1 })],
    ['STRIPES_EVENT_FILTER_TOO_EARLY', 'HandlerResolution', params('early', { includeMethods: 'save' })],
    ['STRIPES_EVENT_FILTER_TOO_EARLY', '"f"', { interceptors: { f: FiltersItself }, stacks: { s: ['f'] } }],
    ['STRIPES_INVALID_EVENT_FILTER', '"audit"', params('audit', { includeMethods: /save/ })],
    ['STRIPES_INVALID_INTERCEPTOR_REFERENCE', 'not a list', { stacks: { s: 'audit' } }],
    ['STRIPES_INVALID_INTERCEPTOR_REFERENCE', 'not a reference', { stacks: { s: [undefined] } }],
    ['STRIPES_INVALID_INTERCEPTOR_REFERENCE', '"level"', { stacks: { s: [{ ref: 'audit', level: 'x' }] } }],
  ])('%s names %s', (code, text, options) => {
    const create = () => new InterceptorRegistry({ interceptors, ...options });
    expect(create).toThrow(expect.objectContaining({ code, message: expect.stringMatching(`^${code}: `) }));
    expect(create).toThrow(text);
  });

  test('name the owner of a reference', () => {
    const registry = new InterceptorRegistry({ interceptors, stacks: { s: ['audit'] } });
    const owner = 'ArticleAction.save';
    for (const reference of ['nope', { ref: 's', params: { 'audit.nope': 1 } }, class Bare {} as never]) {
      expect(() => registry.resolve([reference], { owner })).toThrow(owner);
    }
  });
});

describe('init and destroy', () => {
  function setUp(...references: Record<string, unknown>[]) {
    const log: string[] = [];
    class Service extends Audit {
      failsIn = '';
      init = (configuration: unknown) => this.#step('init', `(${configuration})`);
      destroy = () => this.#step('destroy', '');
      async #step(step: string, detail: string) {
        await sleep(0);
        if (this.failsIn === step) throw new Error(`${step} ${this.level}`);
        log.push(`${step} ${this.level}${detail}`);
      }
    }
    const registry = new InterceptorRegistry({
      interceptors: { service: Service, audit: Audit },
      stacks: { unused: ['service'] },
    });
    registry.resolve(['audit', ...references.map((params) => ({ ref: 'service', params }))]);
    return { registry, log };
  }

  test('run once for each instance in use, in order and then in reverse', async () => {
    const { registry, log } = setUp({ level: 'a' }, { level: 'b' }, { level: 'a' });
    await registry.init('x');
    registry.resolve([{ ref: 'service', params: { level: 'c' } }]);
    await Promise.all([registry.init('y'), registry.init('z'), registry.destroy(), registry.destroy()]);
    expect(log).toEqual(['init a(x)', 'init b(x)', 'init c(y)', 'destroy c', 'destroy b', 'destroy a']);
  });

  test('a failed init destroys those already started, and its error is the one thrown', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const { registry, log } = setUp(
      { level: 'a' },
      { level: 'b', failsIn: 'destroy' },
      { level: 'c', failsIn: 'init' },
      {},
    );
    await expect(registry.init('x')).rejects.toThrow('init c');
    await registry.destroy();
    expect(log).toEqual(['init a(x)', 'init b(x)', 'destroy a']);
    expect(warning.mock.calls[0]![1]).toMatchObject({ detail: expect.stringContaining('destroy b') });
  });

  test('a failed destroy does not stop the others', async () => {
    const { registry, log } = setUp({ level: 'a' }, { level: 'b', failsIn: 'destroy' });
    await registry.init();
    await expect(registry.destroy()).rejects.toThrow('destroy b');
    expect(log.at(-1)).toBe('destroy a');
  });

  test('several failed destroys are all reported', async () => {
    const { registry } = setUp({ level: 'a', failsIn: 'destroy' }, { level: 'b', failsIn: 'destroy' });
    await registry.init();
    await expect(registry.destroy()).rejects.toMatchObject({
      errors: [{ message: 'destroy b' }, { message: 'destroy a' }],
    });
  });
});
