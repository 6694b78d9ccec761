import {
  InterceptorChain,
  type ExecutionContext,
  type LifecycleStage,
  type ResolvedInterceptor,
} from '@stripes/interceptors';
import { isThenable } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import type { RequestContext } from '../request/request-context.js';
import { SetupError } from '../setup-error.js';
import { eventListsOf } from '../shared-source.js';
import type { Step } from './run.js';

/** Wraps a stage's work in its interceptors. */
export function intercept(stage: LifecycleStage, interceptors: readonly ResolvedInterceptor[], work: Step): Step {
  if (interceptors.length === 0) return work;
  const chain = new InterceptorChain(interceptors);
  return (run) => chain.run(stage, run, work);
}

/**
 * The same, for a stage before the handler. If an outer interceptor swallows a guard's error, or never proceeds to that
 * guard, and returns nothing, the request still fails: the context's `pendingFailure` keeps the error.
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
    [outermost, ...inner.map((one, index) => recordingFailures(one, index === inner.length - 1))],
    (run) => {
      run.actionBeanContext.pendingFailure = undefined;
      return run.reply.state > ReplyState.Pending ? undefined : noteFailure(run.actionBeanContext, work, run);
    },
  );
  if (inner.length === 0) return step;
  const skipped = { error: stageSkipped(stage) };
  return (run) => {
    run.actionBeanContext.pendingFailure = skipped;
    return step(run);
  };
}

function recordingFailures(
  { name, stages, interceptor }: ResolvedInterceptor,
  isInnermost: boolean,
): ResolvedInterceptor {
  const call = (execution: ExecutionContext): unknown => interceptor.intercept(execution);
  const watcher = {
    ...eventListsOf(interceptor, `interceptor "${name}"`),
    intercept(execution: ExecutionContext): unknown {
      const context = execution.actionBeanContext as RequestContext;
      if (isInnermost) context.pendingFailure = undefined;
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
    promise.catch((error: unknown) => (context.pendingFailure = { error }));
    return promise as Result;
  } catch (error) {
    context.pendingFailure = { error };
    throw error;
  }
}

export function stageSkipped(stage: LifecycleStage): SetupError {
  return new SetupError(
    'STRIPES_STAGE_SKIPPED',
    `An interceptor at ${stage} neither proceeded nor returned a resolution. Return context.proceed(), or a resolution.`,
  );
}
