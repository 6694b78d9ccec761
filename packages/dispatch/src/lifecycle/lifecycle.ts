import { finished } from 'node:stream/promises';
import type { UrlMatch } from '@stripes/url-builder';
import { defaultHandler, type BeanPlan } from '../beans/plan.js';
import { unknownEvent } from '../binding/event-filter.js';
import { isThenable, type Eventually } from '../eventually.js';
import { NO_PAIRS, type Pairs } from '../forms/parameters.js';
import { discardBody } from '../http/body/index.js';
import { ReplyState } from '../http/reply.js';
import type { Exchange } from '../request/exchange.js';
import { RequestContext } from '../request/request-context.js';
import { SetupError } from '../setup-error.js';
import { isDestroyed } from '../shared-source.js';
import { endResponse } from './execution.js';
import { answerFailure, type FailurePolicy } from './failure.js';
import { withdrawCache } from './http-cache.js';
import { Run, type BeanPipelines, type Pipeline } from './run.js';
import { FIRST_STEP_OF_FORWARD, runStages } from './stages.js';

const MAX_FORWARDS = 16;

export interface LifecycleOptions extends FailurePolicy {
  /** For a request that has no bean. */
  readonly pipeline: Pipeline;
  readonly pipelines: ReadonlyMap<BeanPlan, BeanPipelines>;
}

/** Takes requests through the eight stages. Whatever they throw ends here. */
export class Lifecycle {
  /** The requests that have begun and are not yet cleaned up. */
  running = 0;

  constructor(private readonly options: LifecycleOptions) {}

  /** `urlError` is thrown after `RequestInit`. */
  serve(exchange: Exchange, match: UrlMatch<BeanPlan> | undefined, urlError?: Error): void {
    const plan = match?.target;
    const context = new RequestContext(exchange, plan, match ? pathPairsOf(match) : NO_PAIRS, undefined);
    const pipelines = plan && this.options.pipelines.get(plan);
    const run = new Run(context, pipelines?.bean ?? this.options.pipeline, pipelines, { match, urlError });
    context.makeCurrent();
    this.running++;
    try {
      const done = runStages(run);
      if (isThenable(done))
        return void done.then(
          () => this.finish(run),
          (error: unknown) => this.fail(run, error),
        );
    } catch (error) {
      return this.fail(run, error);
    }
    this.finish(run);
  }

  async forward(outer: RequestContext, plan: BeanPlan, event: string | undefined): Promise<void> {
    const { exchange, pathPairs } = outer;
    const { byEvent, defaults } = plan.events;
    const handler = event === undefined ? (defaultHandler(plan, 'GET') ?? defaults[0]) : byEvent.get(event);
    if (!handler) throw unknownEvent(`A forward to ${plan.name}`, event ?? 'its default handler', byEvent.keys());
    refuseLoop(outer, handler.owner);
    if (exchange.response.headersSent || exchange.reply.state === ReplyState.Ended) {
      throw new SetupError(
        'STRIPES_FORWARD_TOO_LATE',
        `The response had begun before the forward to ${handler.owner}. Either write the answer or forward, not both.`,
      );
    }
    exchange.reply.reset();
    // The target's page, or its guard's redirect, must not get the first bean's @HttpCache.
    if (outer.handler?.cache) withdrawCache(exchange.response, outer.handler.cache);

    const context = new RequestContext(exchange, plan, pathPairs, outer);
    const pipelines = this.options.pipelines.get(plan)!;
    const run = new Run(context, pipelines.bean, pipelines, { forwardedTo: handler });
    context.makeCurrent();
    try {
      await runStages(run, FIRST_STEP_OF_FORWARD);
    } finally {
      await this.logFailure(exchange, () => run.pipeline.completeForward(run), 'RequestComplete failed');
      outer.makeCurrent();
    }
  }

  private finish(run: Run): void {
    const { exchange, handler } = run.actionBeanContext;
    try {
      endResponse(exchange, handler?.owner);
    } catch (error) {
      return this.fail(run, error);
    }
    this.complete(run);
  }

  private fail(run: Run, error: unknown): void {
    void answerFailure(run.actionBeanContext, error, this.options).then(() => this.complete(run));
  }

  private complete(run: Run): void {
    const { exchange } = run.actionBeanContext;
    if (!exchange.body && run.reply.state === ReplyState.Ended) discardBody(exchange.request, exchange.site.limits);
    let completed: Eventually<unknown>;
    try {
      completed = run.pipeline.complete(run);
    } catch (error) {
      completed = Promise.reject(error);
    }
    const maySave = exchange.link && (run.reply.responseExposed || exchange.link.current?.changed !== false);
    if (isThenable(completed) || exchange.cleanups || maySave) void this.cleanUp(exchange, completed);
    else this.running--;
  }

  private async cleanUp(exchange: Exchange, completed: Eventually<unknown>): Promise<void> {
    await this.logFailure(exchange, () => completed, 'RequestComplete failed');
    // It rejects when the client has left, which is an end too.
    if ((exchange.cleanups || exchange.link) && !isDestroyed(exchange.response))
      await finished(exchange.response).catch(() => undefined);
    for (let cleanup; (cleanup = exchange.cleanups?.pop());)
      await this.logFailure(exchange, cleanup, 'Closing the request failed');
    // What is stored after the response has left, by a @CloseMethod for one, is saved too.
    await this.logFailure(exchange, () => exchange.saveSession(), 'Closing the request failed');
    this.running--;
  }

  /** The answer is out by now, so a failure can only be logged. */
  private async logFailure(exchange: Exchange, work: () => unknown, message: string): Promise<void> {
    try {
      await work();
    } catch (error) {
      exchange.logError(error, message);
    }
  }
}

function pathPairsOf({ template: { parameters }, values, target }: UrlMatch<BeanPlan>): Pairs {
  if (parameters.length === 0) return NO_PAIRS;
  const pairs: string[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const value = values[index];
    if (value !== undefined && index !== target.eventPosition) pairs.push(parameters[index]!.name, value);
  }
  return pairs;
}

function refuseLoop(outer: RequestContext, target: string): void {
  const trail = [target];
  for (let context: RequestContext | undefined = outer; context; context = context.outer) {
    trail.unshift(context.handler?.owner ?? context.plan?.name ?? 'the request');
  }
  if (trail.length <= MAX_FORWARDS) return;
  throw new SetupError(
    'STRIPES_FORWARD_LOOP',
    `Forwards go round in a loop through ${[...new Set(trail)].join(', ')}. Let one of them answer the request.`,
  );
}
