import { codedError } from './coded-error.js';
import type { EventFilter } from './event-filter.js';
import type { ExecutionContext, ExecutionState } from './execution-context.js';
import type { Interceptor } from './interceptor.js';
import type { LifecycleStage } from './lifecycle-stage.js';

/** One interceptor's place in one stage. */
export interface Link {
  readonly name: string;
  readonly interceptor: Interceptor;
  readonly filter: EventFilter | undefined;
  readonly stage: LifecycleStage;
  /** Whether this stage comes before the handler, so that dropping a guard's result would let the handler run. */
  readonly guardsHandler: boolean;
  readonly next: Link | undefined;
}

export type Work = (state: ExecutionState) => unknown;

export function firstApplying(link: Link | undefined, { eventName }: ExecutionState): Link | undefined {
  if (eventName == null) return link;
  while (link?.filter !== undefined && !link.filter(eventName)) link = link.next;
  return link;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

type Phase = 'ready' | 'waiting' | 'proceeded' | 'proceededToResult' | 'declined';

/** One call of one interceptor. It adds a single `then` to the interceptor's own promise. */
export class Invocation implements ExecutionContext {
  readonly #link: Link;
  readonly #state: ExecutionState;
  readonly #work: Work;
  readonly #outer: Invocation | undefined;
  #phase: Phase = 'ready';
  #inner: Promise<unknown> | undefined;

  private constructor(link: Link, state: ExecutionState, work: Work, outer: Invocation | undefined) {
    this.#link = link;
    this.#state = state;
    this.#work = work;
    this.#outer = outer;
  }

  /** Calls the link's interceptor. Gives its result or a promise of it, and never throws. */
  static start(link: Link, state: ExecutionState, work: Work, outer?: Invocation): unknown {
    const invocation = new Invocation(link, state, work, outer);
    let returned: unknown;
    try {
      returned = link.interceptor.intercept(invocation);
    } catch (error) {
      returned = Promise.reject(error);
    }
    if (!isThenable(returned)) return invocation.#returned(returned);
    return Promise.resolve(returned).then(
      (result) => invocation.#returned(result),
      (error) => invocation.#threw(error),
    );
  }

  get lifecycleStage(): LifecycleStage {
    return this.#link.stage;
  }

  get actionBean(): unknown {
    return this.#state.actionBean;
  }

  get eventName(): string | undefined {
    return this.#state.eventName;
  }

  get handler(): ExecutionState['handler'] {
    return this.#state.handler;
  }

  get actionBeanContext(): unknown {
    return this.#state.actionBeanContext;
  }

  get resolution(): unknown {
    return this.#state.resolution;
  }

  set resolution(resolution: unknown) {
    this.#state.resolution = resolution ?? undefined;
  }

  proceed(): Promise<unknown> {
    if (this.#phase !== 'ready') return Promise.reject(this.#refusal());
    this.#phase = 'waiting';
    const next = firstApplying(this.#link.next, this.#state);
    return (this.#inner = Promise.resolve(
      next === undefined ? this.#runWork() : Invocation.start(next, this.#state, this.#work, this),
    ));
  }

  #runWork(): unknown {
    const work = this.#work;
    let returned: unknown;
    try {
      returned = work(this.#state);
    } catch (error) {
      returned = Promise.reject(error);
    }
    if (!isThenable(returned)) return this.#innerReturned(returned);
    return Promise.resolve(returned).then(
      (result) => this.#innerReturned(result),
      (error) => this.#innerThrew(error),
    );
  }

  #innerReturned(result: unknown): unknown {
    this.#phase = result == null ? 'proceeded' : 'proceededToResult';
    return result == null ? undefined : (this.#state.resolution = result);
  }

  #innerThrew(error: unknown): never {
    // The interceptor may never look at this promise, and an unhandled rejection would end the process. The phase
    // changes a tick later, so an interceptor that returns without awaiting `proceed()` still counts as 'waiting'.
    this.#inner!.catch(() => (this.#phase = 'proceeded'));
    throw error;
  }

  #returned(result: unknown): unknown {
    if (this.#phase === 'waiting') return this.#returnedEarly(result);
    if (this.#phase === 'ready') this.#phase = 'declined';
    // A forgotten `return` must not undo the refusal of a guard further in.
    else if (this.#phase === 'proceededToResult' && this.#link.guardsHandler) result ??= this.#state.resolution;
    return this.#outer === undefined ? (result ?? undefined) : this.#outer.#innerReturned(result);
  }

  #returnedEarly(result: unknown): Promise<unknown> {
    return this.#inner!.then(
      () => this.#returned(result),
      (error) => this.#fail(error),
    );
  }

  #threw(error: unknown): Promise<never> {
    if (this.#phase === 'ready') this.#phase = 'declined';
    if (this.#phase !== 'waiting') return this.#fail(error);
    const fail = (): never => this.#fail(error);
    return this.#inner!.then(fail, fail);
  }

  #fail(error: unknown): never {
    if (this.#outer !== undefined) this.#outer.#innerThrew(error);
    throw error;
  }

  #refusal(): Error {
    const { name, stage } = this.#link;
    return this.#phase === 'declined'
      ? codedError(
          'STRIPES_PROCEED_TOO_LATE',
          `interceptor "${name}" called proceed() after it had left ${stage}. Await whatever leads to the call.`,
        )
      : codedError(
          'STRIPES_PROCEED_TWICE',
          `interceptor "${name}" called proceed() twice in ${stage}. Call it once and keep the result.`,
        );
  }
}
