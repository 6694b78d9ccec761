import type { ExecutionContext } from './execution-context.js';
import type { LifecycleStage } from './lifecycle-stage.js';

/** Code that runs around stages. One instance serves all requests, and its public fields are its parameters. */
export interface Interceptor<Context = unknown, Result = unknown, Bean = unknown> {
  /** Calls `context.proceed()` and returns its result, or returns another result to end the stages. */
  intercept(
    context: ExecutionContext<Context, Result, Bean>,
  ): Result | null | undefined | void | PromiseLike<Result | null | undefined | void>;
  /** Runs once, after the parameters are set and before the first request. */
  init?(configuration: unknown): void | PromiseLike<void>;
  /** Runs once, at shutdown. */
  destroy?(): void | PromiseLike<void>;
}

/** A class of interceptors. It is constructed with no arguments. */
export type InterceptorClass = new () => Interceptor;

/** Names an interceptor or a stack. The keys of `params` are dotted paths below it, such as `'inner.audit.level'`. */
export type InterceptorReference = string | { ref: string; params?: Record<string, unknown> };

/** An interceptor with its parameters set, ready for an `InterceptorChain`. */
export interface ResolvedInterceptor {
  /** Its registered name, or else the name of its class. */
  readonly name: string;
  /** The stages given to `@Intercepts`. */
  readonly stages: readonly LifecycleStage[];
  /** The instance. */
  readonly interceptor: Interceptor;
}
