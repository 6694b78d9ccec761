import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import {
  type ExecutionContext,
  type ExecutionState,
  type Interceptor,
  InterceptorChain,
  LifecycleStage,
} from './index.js';

type Intercept = Interceptor['intercept'];

const { EventHandling, BindingAndValidation } = LifecycleStage;
const stages = Object.values(LifecycleStage);
const chainOf = (...members: (Intercept | (Interceptor & Record<string, unknown>))[]) =>
  new InterceptorChain(
    members.map((member, index) => ({
      name: `i${index}`,
      stages,
      interceptor: typeof member === 'function' ? { intercept: member } : member,
    })),
  );
const stateOf = (eventName?: string): ExecutionState => ({
  actionBean: undefined,
  eventName,
  handler: undefined,
  resolution: undefined,
  actionBeanContext: {},
});
const pass: Intercept = async (context) => await context.proceed();
const boom = new Error('boom');
const fail = () => {
  throw boom;
};

const unhandled = vi.fn();
beforeEach(() => void process.on('unhandledRejection', unhandled));
afterEach(async () => {
  await sleep(0);
  process.off('unhandledRejection', unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

describe('a stage without interceptors', () => {
  const chain = new InterceptorChain([{ name: 'a', stages: [EventHandling], interceptor: { intercept: pass } }]);

  test('is a plain call', () => {
    const state = stateOf();
    expect([chain.has(EventHandling), chain.has(BindingAndValidation)]).toEqual([true, false]);
    expect(chain.run(BindingAndValidation, state, (given) => given)).toBe(state);
    expect(() => chain.run(BindingAndValidation, state, fail)).toThrow(boom);
  });

  test('turns a foreign thenable into a promise', async () => {
    const result = chain.run(BindingAndValidation, stateOf(), () => ({
      then: (done: (x: string) => void) => done('x'),
    }));
    expect(result).toBeInstanceOf(Promise);
    expect(await result).toBe('x');
  });
});

describe('the execution context', () => {
  test('shows what the work learns, and its result', async () => {
    const seen: unknown[][] = [];
    const look = (c: ExecutionContext) =>
      seen.push([c.lifecycleStage, c.actionBeanContext, c.actionBean, c.eventName, c.handler, c.resolution]);
    const chain = chainOf(async (context) => {
      look(context);
      await context.proceed();
      look(context);
    });
    await chain.run(EventHandling, stateOf(), (state) => {
      Object.assign(state, { actionBean: 'bean', eventName: 'save', handler: fail });
      return 'page';
    });
    expect(seen).toEqual([
      [EventHandling, {}, undefined, undefined, undefined, undefined],
      [EventHandling, {}, 'bean', 'save', fail, 'page'],
    ]);
  });

  test('keeps the resolution when the inner work gives none', async () => {
    const state = { ...stateOf(), resolution: 'page' };
    await chainOf(pass, pass).run('ResolutionExecution', state, () => undefined);
    expect(state.resolution).toBe('page');
  });

  test('gives a promise from proceed, even when all inside is synchronous', async () => {
    let inner: unknown;
    await chainOf((context) => (inner = context.proceed())).run(EventHandling, stateOf(), () => 'page');
    expect(inner).toBeInstanceOf(Promise);
  });

  test('refuses a second proceed, even while an inner interceptor is pending', async () => {
    const work = vi.fn(() => 'page');
    const twice: Intercept = async (context) => {
      const first = context.proceed();
      await expect(context.proceed()).rejects.toMatchObject({ code: 'STRIPES_PROCEED_TWICE' });
      await first;
      await expect(context.proceed()).rejects.toThrow('"i0" called proceed() twice in EventHandling');
      return first;
    };
    const slow: Intercept = async (context) => sleep(2).then(() => context.proceed());
    expect(await chainOf(twice, slow).run(EventHandling, stateOf(), work)).toBe('page');
    expect(work).toHaveBeenCalledOnce();
  });

  test.each([() => 'denied', fail])('refuses proceed once the interceptor has left', async (leave) => {
    let kept!: ExecutionContext;
    const work = vi.fn();
    await Promise.allSettled([chainOf((context) => ((kept = context), leave())).run(EventHandling, stateOf(), work)]);
    await expect(kept.proceed()).rejects.toMatchObject({ code: 'STRIPES_PROCEED_TOO_LATE' });
    expect(work).not.toHaveBeenCalled();
  });
});

describe('results', () => {
  test('a synchronous short-circuit stays synchronous', () => {
    expect(chainOf(() => 'denied').run(EventHandling, stateOf(), fail)).toBe('denied');
  });

  test('null is nothing', async () => {
    const outer: Intercept = async (context) => [await context.proceed()];
    expect(await chainOf(outer, async () => null).run(EventHandling, stateOf(), fail)).toEqual([undefined]);
    expect(await chainOf(async () => null).run(EventHandling, stateOf(), fail)).toBeUndefined();
  });

  test.each([0, '', false])('%j is a result', async (result) => {
    expect(await chainOf(pass, () => result).run(EventHandling, stateOf(), fail)).toBe(result);
  });

  test("a forgotten return does not undo an inner guard's refusal", async () => {
    const forgetful: Intercept = async (context) => void (await context.proceed());
    expect(await chainOf(forgetful, () => 'denied').run(BindingAndValidation, stateOf(), fail)).toBe('denied');
  });

  test('clearing the resolution overrules an inner guard', async () => {
    const overrule: Intercept = async (context) => {
      await context.proceed();
      context.resolution = undefined;
    };
    expect(await chainOf(overrule, () => 'denied').run(BindingAndValidation, stateOf(), fail)).toBeUndefined();
  });
});

describe('failures', () => {
  test.each([
    ['the work', []],
    ['an inner interceptor', [fail]],
  ])('a synchronous throw in %s rejects proceed', async (_, inner) => {
    const rescue: Intercept = (context) => context.proceed().catch((error) => `caught ${error.message}`);
    expect(await chainOf(rescue, ...inner).run(EventHandling, stateOf(), fail)).toBe('caught boom');
  });

  test('finally blocks run from the inside out, whatever was thrown', async () => {
    const left: string[] = [];
    const tidy =
      (name: string): Intercept =>
      async (context) => {
        try {
          return await context.proceed();
        } finally {
          left.push(name);
        }
      };
    const run = chainOf(tidy('outer'), tidy('inner')).run(EventHandling, stateOf(), () => Promise.reject(undefined));
    await expect(run).rejects.toBeUndefined();
    expect(left).toEqual(['inner', 'outer']);
  });
});

describe.each<[string, Intercept]>([
  ['a synchronous', (context) => void context.proceed()],
  ['an async', async (context) => void context.proceed()],
])('%s interceptor that does not wait for proceed', (_, hasty) => {
  test('is still left only after the work', async () => {
    const order: string[] = [];
    const outer: Intercept = (context) => context.proceed().finally(() => order.push('outer'));
    await chainOf(outer, hasty).run(EventHandling, stateOf(), () => sleep(2).then(() => order.push('work')));
    expect(order).toEqual(['work', 'outer']);
  });

  test.each([
    ['at once', fail],
    ['in a promise', async () => fail()],
    ['later', () => sleep(2).then(fail)],
  ])('fails the stage when the work throws %s', async (_, work) => {
    await expect(chainOf(hasty).run(EventHandling, stateOf(), work)).rejects.toBe(boom);
    await expect(chainOf(pass, hasty, hasty, pass).run(EventHandling, stateOf(), work)).rejects.toBe(boom);
  });
});

test('an interceptor that throws without waiting fails the stage once the work has ended', async () => {
  const work = vi.fn(() => sleep(2).then(() => Promise.reject(new Error('second'))));
  await expect(chainOf((c) => (c.proceed(), fail())).run(EventHandling, stateOf(), work)).rejects.toBe(boom);
  expect(work.mock.settledResults[0]!.type).toBe('rejected');
});

test('a failure while the interceptor is busy elsewhere waits for it', async () => {
  const busy: Intercept = async (context) => {
    const inner = context.proceed();
    await sleep(2);
    return inner;
  };
  await expect(chainOf(busy).run(EventHandling, stateOf(), fail)).rejects.toBe(boom);
});

test.each<[unknown, unknown, string]>([
  ['save', undefined, 'save'],
  [' save , view ', undefined, 'save view'],
  [['save', 'view'], '', 'save view'],
  [undefined, 'view', 'save saveAll $x'],
  ['save*', undefined, 'save saveAll'],
  ['*', 'view', 'save saveAll $x'],
  ['view', '*', 'view'],
  [undefined, '*', ''],
  ['saveAll', 'save*', 'saveAll'],
  ['$x, s.ve', undefined, '$x'],
  [[], [], 'save saveAll view $x'],
])('includeMethods %j with excludeMethods %j runs for "%s"', (includeMethods, excludeMethods, expected) => {
  const chain = chainOf({ includeMethods, excludeMethods, intercept: () => 'ran' });
  const ran = (event?: string) => chain.run(EventHandling, stateOf(event), () => undefined) === 'ran';
  expect(['save', 'saveAll', 'view', '$x'].filter(ran).join(' ')).toBe(expected);
  expect(ran(undefined)).toBe(true);
});

test('any mix of interceptors nests like plain function calls', async () => {
  const member = fc.record({
    does: fc.constantFrom('pass', 'pass', 'replace', 'stop', 'throw', 'rescue', 'skipped'),
    pauses: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(member, { maxLength: 8 }), fc.boolean(), async (members, workFails) => {
      const build = (trace: string[]) =>
        members.map(({ does, pauses }, index) => async (proceed: () => Promise<unknown>) => {
          trace.push(`>${index}`);
          try {
            if (pauses) await null;
            if (does === 'stop') return index;
            if (does === 'throw') throw index;
            const result = await (does === 'rescue' ? proceed().catch(() => 'rescued') : proceed());
            return does === 'replace' ? index : result;
          } finally {
            trace.push(`<${index}`);
          }
        });
      const work = workFails ? fail : () => 'page';
      const [actual, expected]: [string[], string[]] = [[], []];
      const chain = chainOf(
        ...build(actual).map((call, index) => ({
          excludeMethods: members[index]!.does === 'skipped' ? 'save' : '',
          intercept: (context: ExecutionContext) => call(() => context.proceed()),
        })),
      );
      const nested = build(expected)
        .filter((_, index) => members[index]!.does !== 'skipped')
        .reduceRight<() => Promise<unknown>>(
          (inner, call) => () => call(inner),
          async () => work(),
        );
      const run = async () => chain.run(EventHandling, stateOf('save'), work);
      const [ours, plain] = await Promise.allSettled([run(), nested()]);
      expect([ours, actual]).toEqual([plain, expected]);
    }),
    { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) },
  );
});
