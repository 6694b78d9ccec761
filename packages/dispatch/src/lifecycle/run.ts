import type { LifecycleStage } from '@stripes/interceptors';
import type { ActionBean } from '../beans/action-bean.js';
import type { HandlerPlan } from '../beans/plan.js';
import type { RequestContext } from '../request/request-context.js';
import type { Resolution } from '../beans/resolution.js';
import type { Eventually } from '../eventually.js';

/** A part of the lifecycle. A resolution ends the stages. */
export type Step = (run: Run) => Eventually<Resolution | undefined>;

/** Each stage's work, already wrapped in its interceptors and the bean's `@Before` and `@After` methods. */
export type Pipeline = Readonly<Record<LifecycleStage | 'beforeEvent' | 'forwardComplete', Step>>;

/** The pipelines of one bean: its own, until the handler is known, and then that handler's. */
export interface BeanPipelines {
  readonly bean: Pipeline;
  readonly handlers: ReadonlyMap<HandlerPlan, Pipeline>;
}

/** The state of one pass through the stages. It is what interceptors read through their `ExecutionContext`. */
export class Run {
  resolution: Resolution | undefined = undefined;
  /** An error page is forwarded to with its status set already. */
  private readonly statusAtStart: number;

  constructor(
    readonly actionBeanContext: RequestContext,
    /** Replaced as the bean and then the handler become known. */
    public pipeline: Pipeline,
    readonly pipelines: BeanPipelines | undefined,
    /** The event that `{$event}` names. */
    readonly pathEvent: string | undefined,
    /** The event that one more segment of the path names. */
    readonly trailingEvent: string | undefined,
    /** The handler that a forward asks for. */
    readonly forwardedTo: HandlerPlan | undefined,
  ) {
    this.statusAtStart = actionBeanContext.exchange.response.statusCode;
  }

  /** A guard that has written its refusal, or only given it a status, stops the handler just as a resolution would. */
  get isAnswered(): boolean {
    const { exchange } = this.actionBeanContext;
    if (!exchange.opened) return false;
    const { statusCode } = exchange.response;
    return exchange.begun || (statusCode >= 300 && statusCode !== this.statusAtStart);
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
