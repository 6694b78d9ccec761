import type { LifecycleStage } from './lifecycle-stage.js';

/** What the host knows about one request. The host makes it, and fills it in as the stages run. */
export interface ExecutionState<Context = unknown, Result = unknown, Bean = unknown> {
  /** The object that handles the request. */
  actionBean: Bean | undefined;
  /** The event that `includeMethods` and `excludeMethods` are matched against. */
  eventName: string | undefined;
  /** The function that handles the event. */
  handler: ((...args: never[]) => unknown) | undefined;
  /** The latest result. */
  resolution: Result | undefined;
  /** The host's own object for the request. */
  actionBeanContext: Context;
}

/** One interceptor's view of one stage. Each member shows the host's current state, and is unset until known. */
export interface ExecutionContext<Context = unknown, Result = unknown, Bean = unknown> extends Readonly<
  Omit<ExecutionState<Context, Result, Bean>, 'resolution'>
> {
  /** The stage that is running. */
  readonly lifecycleStage: LifecycleStage;
  /** The latest result. Set it before `proceed()` in `ResolutionExecution` to have another one executed. */
  resolution: Result | undefined;
  /** Runs the remaining interceptors and the stage itself, and gives their result. A second call rejects. */
  proceed(): Promise<Result | undefined>;
}
