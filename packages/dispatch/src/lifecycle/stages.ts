import type { LifecycleStage, ResolvedInterceptor } from '@stripes/interceptors';
import type { BeanPlan, Hook } from '../beans/plan.js';
import type { Resolution } from '../beans/resolution.js';
import { isThenable, type Eventually } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import { checkRequest, resolveBean } from './bean-resolution.js';
import { bindFields } from './binding.js';
import { executeResolution, handleEvent, notingSuccess } from './execution.js';
import { resolveHandler } from './handler-resolution.js';
import { withAfter, withBefore, withGuards } from './hooks.js';
import { intercept, interceptStrictly, stageSkipped } from './interception.js';
import { admitOnce } from './once.js';
import type { Pipeline, Run, Step } from './run.js';
import { answerErrors, runValidationMethods } from './validation.js';

const nothing: Step = () => undefined;

/**
 * The eight stages, each wrapped at start-up in its interceptors and in the bean's `@Before` and `@After` methods.
 * `shared` are the interceptors of every request, which a forward must not complete a second time.
 */
export function compilePipeline(
  interceptors: readonly ResolvedInterceptor[],
  shared: readonly ResolvedInterceptor[],
  plan: BeanPlan | undefined,
): Pipeline {
  const around = (stage: LifecycleStage): ResolvedInterceptor[] => placedAt(stage, interceptors);
  const before = (stage: LifecycleStage): Hook[] => placedAt(stage, plan?.before);
  const after = (stage: LifecycleStage, step: Step): Step => withAfter(placedAt(stage, plan?.after), step);
  const guarded = (stage: LifecycleStage, work: Step): Step =>
    withGuards(before(stage), after(stage, interceptStrictly(stage, around(stage), work)));
  const closing = (stage: LifecycleStage, work: Step, list = around(stage)): Step =>
    withBefore(before(stage), after(stage, intercept(stage, list, work)));
  const binding = guarded('BindingAndValidation', bindFields);
  const validation = guarded('CustomValidation', runValidationMethods);

  const handling = (work: Step): Step =>
    after('EventHandling', intercept('EventHandling', around('EventHandling'), work));

  return {
    steps: [
      guarded('RequestInit', nothing),
      checkRequest,
      guarded('ActionBeanResolution', resolveBean),
      guarded('HandlerResolution', resolveHandler),
      ...(plan?.hasOnce ? [admitOnce] : []),
      (run) => (run.handler ? binding(run) : Promise.reject(stageSkipped('HandlerResolution'))),
      (run) => (run.actionBeanContext.handler!.validates ? validation(run) : undefined),
      // These come first, or invalid input would show the source page without running the guards among them.
      withGuards(before('EventHandling'), nothing),
      answerErrors,
      tracksHandler(plan) ? notingSuccess(handling) : handling(handleEvent),
    ],
    execute: closing('ResolutionExecution', executeResolution),
    complete: closing('RequestComplete', nothing),
    completeForward: closing(
      'RequestComplete',
      nothing,
      around('RequestComplete').filter((one) => !shared.includes(one)),
    ),
  };
}

/** `@Once` and kept files need to know whether the handler has done its work. */
export function tracksHandler(plan: BeanPlan | undefined): boolean {
  return plan !== undefined && (plan.hasOnce || plan.schema.keepsFiles);
}

/** A forward skips `RequestInit`. */
export const FIRST_STEP_OF_FORWARD = 1;

/** Takes the steps in order until one answers, and executes that answer. It stays synchronous until a step is not. */
export function runStages(run: Run, from = 0): Eventually<unknown> {
  for (let index = from; index < run.pipeline.steps.length; index++) {
    const result = run.pipeline.steps[index]!(run);
    if (isThenable(result)) {
      return result.then((settled) => (goesOn(run, settled) ? runStages(run, index + 1) : finish(run, settled)));
    }
    if (!goesOn(run, result)) return finish(run, result);
  }
  return undefined;
}

function goesOn({ reply, actionBeanContext }: Run, resolution: Resolution | undefined): boolean {
  return resolution === undefined && reply.state === ReplyState.Pending && !actionBeanContext.pendingFailure;
}

function finish(run: Run, resolution: Resolution | undefined): Eventually<unknown> {
  run.resolution = resolution;
  if (resolution !== undefined) return run.pipeline.execute(run);
  if (run.reply.state === ReplyState.Pending) throw run.actionBeanContext.pendingFailure!.error;
  return undefined;
}

function placedAt<T extends { readonly stages: readonly LifecycleStage[] }>(
  stage: LifecycleStage,
  all: readonly T[] = [],
): T[] {
  return all.filter(({ stages }) => stages.includes(stage));
}
