import { InterceptorChain, type LifecycleStage, type ResolvedInterceptor } from '@stripes/interceptors';
import type { BeanPlan, Hook } from '../beans/plan.js';
import { toResolution, type Resolution } from '../beans/resolution.js';
import { after, firstResult, inSequence, type Eventually } from '../eventually.js';
import { resolveBean } from './bean-resolution.js';
import { executeResolution, handleEvent } from './execution.js';
import { resolveHandler } from './handler-resolution.js';
import type { Pipeline, Run, Step } from './run.js';
import { bindFields, runValidationMethods } from './validation.js';

const nothing: Step = () => undefined;

/**
 * Wraps each stage's work once, at start-up. A stage that nothing is placed around is left as the plain function.
 * `shared` are the interceptors that every request has, which a forward must not complete a second time.
 */
export function compilePipeline(
  interceptors: readonly ResolvedInterceptor[],
  shared: readonly ResolvedInterceptor[],
  plan: BeanPlan | undefined,
): Pipeline {
  const all = new InterceptorChain(interceptors);
  const own = new InterceptorChain(interceptors.filter((interceptor) => !shared.includes(interceptor)));
  const hooksAt = (hooks: readonly Hook[] = [], stage: LifecycleStage): Hook[] =>
    hooks.filter(({ stages }) => stages.includes(stage));

  const wrap = (stage: LifecycleStage, work: Step, { chain = all, before = true } = {}): Step => {
    const intercepted: Step = chain.has(stage) ? (run) => chain.run(stage, run, work) : work;
    return withBefore(before ? hooksAt(plan?.before, stage) : [], withAfter(hooksAt(plan?.after, stage), intercepted));
  };

  return {
    RequestInit: wrap('RequestInit', nothing),
    ActionBeanResolution: wrap('ActionBeanResolution', resolveBean, { before: false }),
    HandlerResolution: wrap('HandlerResolution', resolveHandler),
    BindingAndValidation: wrap('BindingAndValidation', bindFields),
    CustomValidation: wrap('CustomValidation', runValidationMethods),
    // Apart from its stage, so that it also runs before validation errors are answered.
    beforeEvent: withBefore(hooksAt(plan?.before, 'EventHandling'), nothing),
    EventHandling: wrap('EventHandling', handleEvent, { before: false }),
    ResolutionExecution: wrap('ResolutionExecution', executeResolution),
    RequestComplete: wrap('RequestComplete', nothing),
    forwardComplete: wrap('RequestComplete', nothing, { chain: own }),
  };
}

function withBefore(hooks: readonly Hook[], step: Step): Step {
  if (hooks.length === 0) return step;
  return (run) =>
    after(
      firstResult(hooks, (hook) => callHook(hook, run)),
      (resolution) => resolution ?? step(run),
    );
}

function withAfter(hooks: readonly Hook[], step: Step): Step {
  if (hooks.length === 0) return step;
  return (run) =>
    after(step(run), (first) => {
      let resolution = first;
      const called = inSequence(hooks, (hook) =>
        after(callHook(hook, run), (result) => (resolution = result ?? resolution)),
      );
      return after(called, () => resolution);
    });
}

function callHook({ on, method, owner }: Hook, { actionBean, eventName }: Run): Eventually<Resolution | undefined> {
  if (!actionBean || (eventName !== undefined && !on(eventName))) return undefined;
  return after(method.call(actionBean), (result) => toResolution(result, owner));
}
