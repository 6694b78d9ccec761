import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import {
  type ExecutionContext,
  InterceptorChain,
  InterceptorRegistry,
  Intercepts,
  LifecycleStage,
} from '../src/index.js';

interface Case {
  name: string;
  bean: { handlers: { name: string; does?: string }[]; validationMethods?: { name: string }[] };
  interceptors: { name: string; stages?: LifecycleStage[]; at?: LifecycleStage; does?: string }[];
  trace: string[];
  thrown?: string;
}
type Context = ExecutionContext<string[], string>;

const { cases } = JSON.parse(readFileSync(new URL('./cases/lifecycle.json', import.meta.url), 'utf8')) as {
  cases: Case[];
};
const fail = () => Promise.reject(new Error('applicationException'));

const behaviours: Record<string, (context: Context, name: string) => unknown> = {
  proceed: (context) => context.proceed(),
  returnWithoutProceeding: (_, name) => name,
  returnNullWithoutProceeding: () => null,
  proceedThenReturn: (context, name) => context.proceed().then(() => name),
  proceedThenReturnNull: (context) => context.proceed().then(() => null),
  setResolutionThenProceed: (context, name) => ((context.resolution = name), context.proceed()),
  catchAndReturn: (context) => context.proceed(),
  throw: fail,
};

function tracer({ name, stages = Object.values(LifecycleStage), at, does }: Case['interceptors'][number]) {
  @Intercepts(...stages)
  class Tracer {
    async intercept(context: Context) {
      const { actionBeanContext: trace, lifecycleStage: stage } = context;
      const behave = behaviours[stage === at ? does! : 'proceed']!;
      trace.push(`${name}>${stage}`);
      try {
        const result = await behave(context, name);
        trace.push(`${name}<${stage}`);
        return result;
      } catch (error) {
        trace.push(`${name}!${stage}`);
        if (does === 'catchAndReturn') return name;
        throw error;
      }
    }
  }
  return Tracer;
}

afterEach(() => void vi.restoreAllMocks());

test.each(cases)('$name', async ({ bean, interceptors, trace: expected, thrown }) => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const chain = new InterceptorChain(new InterceptorRegistry().resolve(interceptors.map(tracer)));
  const { does } = bean.handlers.find(({ name }) => name === 'save')!;
  const trace: string[] = [];

  const failure = await chain
    .runLifecycle<string[], string>(trace, {
      BindingAndValidation: () => void trace.push('bind:age'),
      CustomValidation: () => bean.validationMethods?.forEach(({ name }) => trace.push(`validate:${name}`)),
      EventHandling() {
        trace.push('handler:save');
        return does === 'throw' ? fail() : does === 'returnNull' ? undefined : 'save';
      },
      async ResolutionExecution({ resolution }) {
        trace.push(`execute:${resolution}`);
        if (does === 'returnThrowingResolution') await fail();
      },
    })
    .then(
      () => undefined,
      (error: Error) => error.message,
    );

  // @After methods belong to the host.
  expect(trace).toEqual(expected.filter((entry) => !entry.startsWith('after:')));
  expect(failure).toBe(thrown);
  expect(warning).toHaveBeenCalledTimes(expected.includes('A!RequestComplete') ? 1 : 0);
});
