import type { LifecycleStage, ResolvedInterceptor } from '@stripes/interceptors';
import type { BeanPlan, Hook } from '../beans/plan.js';
import { resolveBean } from './bean-resolution.js';
import { executeResolution, handleEvent } from './execution.js';
import { resolveHandler } from './handler-resolution.js';
import { withAfter, withBefore, withGuards } from './hooks.js';
import { intercept, interceptStrictly } from './interception.js';
import type { Pipeline, Step } from './run.js';
import { bindFields, runValidationMethods } from './validation.js';

const nothing: Step = () => undefined;
const handleUnlessAnswered: Step = (run) => (run.isAnswered ? undefined : handleEvent(run));

/**
 * Wraps each stage's work once, at start-up. A stage that nothing is placed around is left as the plain function.
 * `shared` are the interceptors that every request has, which a forward must not complete a second time.
 */
export function compilePipeline(
  interceptors: readonly ResolvedInterceptor[],
  shared: readonly ResolvedInterceptor[],
  plan: BeanPlan | undefined,
): Pipeline {
  const around = (stage: LifecycleStage): ResolvedInterceptor[] => placedAt(stage, interceptors);
  const before = (stage: LifecycleStage): Hook[] => placedAt(stage, plan?.before);
  const after = (stage: LifecycleStage, step: Step): Step => withAfter(placedAt(stage, plan?.after), step);

  const early = (stage: LifecycleStage, work: Step): Step =>
    withGuards(before(stage), after(stage, interceptStrictly(stage, around(stage), work)));
  const late = (stage: LifecycleStage, work: Step, list = around(stage)): Step =>
    withBefore(before(stage), after(stage, intercept(stage, list, work)));
  const aroundEvent = around('EventHandling');

  return {
    RequestInit: early('RequestInit', nothing),
    ActionBeanResolution: early('ActionBeanResolution', resolveBean),
    HandlerResolution: early('HandlerResolution', resolveHandler),
    BindingAndValidation: early('BindingAndValidation', bindFields),
    CustomValidation: early('CustomValidation', runValidationMethods),
    // Apart from its stage, so that it also runs before validation errors are answered.
    beforeEvent: withGuards(before('EventHandling'), nothing),
    EventHandling: after(
      'EventHandling',
      aroundEvent.length === 0 ? handleEvent : intercept('EventHandling', aroundEvent, handleUnlessAnswered),
    ),
    ResolutionExecution: late('ResolutionExecution', executeResolution),
    RequestComplete: late('RequestComplete', nothing),
    forwardComplete: late(
      'RequestComplete',
      nothing,
      around('RequestComplete').filter((one) => !shared.includes(one)),
    ),
  };
}

function placedAt<T extends { readonly stages: readonly LifecycleStage[] }>(
  stage: LifecycleStage,
  all: readonly T[] = [],
): T[] {
  return all.filter(({ stages }) => stages.includes(stage));
}
