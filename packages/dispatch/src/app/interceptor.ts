import type { ExecutionContext as HostExecutionContext } from '@stripes/interceptors';
import type { ActionBean } from '../beans/action-bean.js';
import type { ActionBeanContext } from '../beans/context.js';
import type { HandlerResult, Resolution } from '../beans/resolution.js';
import type { AppConfiguration } from './options.js';

/** An interceptor's view of a request. Name `Bean` in an interceptor that only such beans refer to. */
export type ExecutionContext<Bean extends ActionBean = ActionBean> = HostExecutionContext<
  ActionBeanContext,
  Resolution,
  Bean
>;

/** Code that runs around the stages of a request. One instance serves all requests; its public fields are its parameters. */
export interface Interceptor<Bean extends ActionBean = ActionBean> {
  /** Returns the result of `context.proceed()`, or an answer of its own, which ends the stages. */
  intercept(context: ExecutionContext<Bean>): HandlerResult | PromiseLike<HandlerResult>;
  /** Runs once in `createApp`, after the parameters are set. */
  init?(configuration: AppConfiguration): void | PromiseLike<void>;
  /** Runs once in `app.close()`. */
  destroy?(): void | PromiseLike<void>;
}
