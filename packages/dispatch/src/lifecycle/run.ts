import type { UrlMatch } from '@stripes/url-builder';
import type { ActionBean } from '../beans/action-bean.js';
import type { BeanPlan, HandlerPlan } from '../beans/plan.js';
import type { Resolution } from '../beans/resolution.js';
import type { Eventually } from '../eventually.js';
import type { Reply } from '../http/reply.js';
import type { RequestContext } from '../request/request-context.js';

/** A part of the lifecycle. A resolution ends the stages. */
export type Step = (run: Run) => Eventually<Resolution | undefined>;

/** The stages as one bean or handler has them. See `compilePipeline`. */
export interface Pipeline {
  /** From `RequestInit` to `EventHandling`. */
  readonly steps: readonly Step[];
  readonly execute: Step;
  readonly complete: Step;
  readonly completeForward: Step;
}

/** The pipelines of one bean: its own, until the handler is known, and then that handler's. */
export interface BeanPipelines {
  readonly bean: Pipeline;
  readonly handlers: ReadonlyMap<HandlerPlan, Pipeline>;
}

/** One pass through the stages. Interceptors read it through their `ExecutionContext`. */
export class Run {
  resolution: Resolution | undefined = undefined;
  readonly reply: Reply;

  constructor(
    readonly actionBeanContext: RequestContext,
    /** Replaced as the bean and then the handler become known. */
    public pipeline: Pipeline,
    readonly pipelines: BeanPipelines | undefined,
    /** How the request came to this bean: by its URL, or by a forward to a handler. */
    readonly entry: { match?: UrlMatch<BeanPlan>; urlError?: Error; forwardedTo?: HandlerPlan },
  ) {
    this.reply = actionBeanContext.exchange.reply;
  }

  get actionBean(): ActionBean | undefined {
    return this.actionBeanContext.bean;
  }

  get eventName(): string | undefined {
    return this.actionBeanContext.handler?.event;
  }

  get handler(): HandlerPlan['method'] | undefined {
    return this.actionBeanContext.handler?.method;
  }
}
