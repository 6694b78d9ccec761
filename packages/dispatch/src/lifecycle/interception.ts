import {
  InterceptorChain,
  type ExecutionContext,
  type LifecycleStage,
  type ResolvedInterceptor,
} from '@stripes/interceptors';
import type { RequestContext } from '../request/request-context.js';
import { isThenable } from '../eventually.js';
import { SetupError } from '../setup-error.js';
import type { Step } from './run.js';

/** Wraps a stage's work in its interceptors. */
export function intercept(stage: LifecycleStage, interceptors: readonly ResolvedInterceptor[], work: Step): Step {
  if (interceptors.length === 0) return work;
  const chain = new InterceptorChain(interceptors);
  return (run) => chain.run(stage, run, work);
}

/**
 * The same, for a stage on the way to the handler. One careless interceptor must not open the door that a guard inside
 * it keeps: if it skips that guard, or swallows an error, and gives no answer, `obstacle` stops the request.
 */
export function interceptStrictly(
  stage: LifecycleStage,
  interceptors: readonly ResolvedInterceptor[],
  work: Step,
): Step {
  const [outermost, ...inner] = interceptors;
  if (!outermost) return work;
  const step = intercept(
    stage,
    [outermost, ...inner.map((one, index) => watched(one, index === inner.length - 1))],
    (run) => {
      run.actionBeanContext.obstacle = undefined;
      return run.isAnswered ? undefined : noteFailure(run.actionBeanContext, work, run);
    },
  );
  if (inner.length === 0) return step;
  const skipped = { error: stageSkipped(stage) };
  return (run) => {
    run.actionBeanContext.obstacle = skipped;
    return step(run);
  };
}

function watched({ name, stages, interceptor }: ResolvedInterceptor, isInnermost: boolean): ResolvedInterceptor {
  const { includeMethods, excludeMethods } = interceptor as { includeMethods?: unknown; excludeMethods?: unknown };
  const call = (execution: ExecutionContext): unknown => interceptor.intercept(execution);
  const watcher = {
    includeMethods,
    excludeMethods,
    intercept(execution: ExecutionContext): unknown {
      const context = execution.actionBeanContext as RequestContext;
      if (isInnermost) context.obstacle = undefined;
      return noteFailure(context, call, execution);
    },
  };
  return { name, stages, interceptor: watcher };
}

function noteFailure<Argument, Result>(
  context: RequestContext,
  call: (argument: Argument) => Result,
  argument: Argument,
): Result {
  try {
    const result = call(argument);
    if (!isThenable(result)) return result;
    // A thenable that is not a promise may start its work anew for each `then`.
    const promise = Promise.resolve(result);
    promise.catch((error: unknown) => (context.obstacle = { error }));
    return promise as Result;
  } catch (error) {
    context.obstacle = { error };
    throw error;
  }
}

export function stageSkipped(stage: LifecycleStage): SetupError {
  return new SetupError(
    'STRIPES_STAGE_SKIPPED',
    `An interceptor at ${stage} neither proceeded nor returned a resolution. Return context.proceed(), or a resolution.`,
  );
}
