import { eventFilterOf } from './event-filter.js';
import type { ExecutionState } from './execution-context.js';
import type { ResolvedInterceptor } from './interceptor.js';
import { firstApplying, Invocation, isThenable, type Link, type Work } from './invocation.js';
import { isBefore, type LifecycleStage, STAGES } from './lifecycle-stage.js';
import { warn } from './warn.js';

type StageWork<State, Result> = (state: State) => Result | undefined | void | PromiseLike<Result | undefined | void>;

const STAGES_BEFORE_EXECUTION = STAGES.filter((stage) => isBefore(stage, 'ResolutionExecution'));
const noWork = (): undefined => undefined;

/** An ordered list of interceptors, sorted into stages once and then shared by all requests. */
export class InterceptorChain {
  readonly #firstLinks = new Map<LifecycleStage, Link>();

  /** Takes what `InterceptorRegistry.resolve` gives. The first is the outermost. */
  constructor(resolved: readonly ResolvedInterceptor[]) {
    for (const { name, stages, interceptor } of resolved.toReversed()) {
      const filter = eventFilterOf(interceptor, `interceptor "${name}"`);
      for (const stage of stages) {
        const guardsHandler = isBefore(stage, 'EventHandling');
        const next = this.#firstLinks.get(stage);
        this.#firstLinks.set(stage, { name, interceptor, filter, stage, guardsHandler, next });
      }
    }
  }

  /** Whether any interceptor is placed around the stage, whatever the event. */
  has(stage: LifecycleStage): boolean {
    return this.#firstLinks.has(stage);
  }

  /** Runs `work` inside the stage's interceptors. When none applies, this is a plain call, which may throw. */
  run<State extends ExecutionState>(
    stage: LifecycleStage,
    state: State,
    work: StageWork<State, State['resolution']>,
  ): State['resolution'] | undefined | Promise<State['resolution'] | undefined> {
    const link = firstApplying(this.#firstLinks.get(stage), state);
    if (link !== undefined) return Invocation.start(link, state, work as Work);
    const result = work(state);
    return isThenable(result) ? Promise.resolve(result) : result;
  }

  /**
   * Runs the stages in order until one gives a result, then `ResolutionExecution` if there is one, and always
   * `RequestComplete`. Gives the result that was executed.
   */
  async runLifecycle<Context, Result = unknown, Bean = unknown>(
    actionBeanContext: Context,
    work: Partial<Record<LifecycleStage, StageWork<ExecutionState<Context, Result, Bean>, Result>>>,
  ): Promise<Result | undefined> {
    const state: ExecutionState<Context, Result, Bean> = {
      actionBean: undefined,
      eventName: undefined,
      handler: undefined,
      resolution: undefined,
      actionBeanContext,
    };
    try {
      for (const stage of STAGES_BEFORE_EXECUTION) {
        state.resolution = (await this.run(stage, state, work[stage] ?? noWork)) ?? undefined;
        if (state.resolution !== undefined) break;
      }
      if (state.resolution === undefined) return undefined;
      let executed: Result | undefined;
      await this.run('ResolutionExecution', state, async () => {
        executed = state.resolution;
        if (executed !== undefined) await work.ResolutionExecution?.(state);
      });
      return (state.resolution = executed);
    } finally {
      try {
        await this.run('RequestComplete', state, work.RequestComplete ?? noWork);
      } catch (error) {
        warn('STRIPES_REQUEST_COMPLETE_FAILED', 'The RequestComplete stage failed', error);
      }
    }
  }
}
