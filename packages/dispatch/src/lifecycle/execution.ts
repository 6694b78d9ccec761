import type { Resolution } from '../beans/resolution.js';
import { isThenable, type Eventually } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import type { Exchange } from '../request/exchange.js';
import { execute, toResolution } from '../request/results.js';
import { applyCache } from './http-cache.js';
import type { Run, Step } from './run.js';

/** The work of `EventHandling`. */
export function handleEvent({
  actionBeanContext: { bean, handler, exchange },
  reply,
}: Run): Eventually<Resolution | undefined> {
  // An interceptor at this stage may have written a refusal and proceeded all the same.
  if (reply.state > ReplyState.Pending) return undefined;
  const { method, owner, cache } = handler!;
  // Set after the guards, so that their redirects are not cached, and before the handler, which may start to stream.
  if (cache && !exchange.response.headersSent) applyCache(exchange.response, cache);
  const result = method.call(bean!);
  return isThenable(result) ? result.then((settled) => toResolution(settled, owner)) : toResolution(result, owner);
}

/** Builds the stage so that it sets `isHandled`. An interceptor may still fail after the handler, as on a commit. */
export function notingSuccess(stageAround: (work: Step) => Step): Step {
  const returned = new WeakSet<Run>();
  const stage = stageAround(async (run) => {
    const isCalled = run.reply.state === ReplyState.Pending;
    const resolution = await handleEvent(run);
    if (isCalled) returned.add(run);
    return resolution;
  });
  return async (run) => {
    const context = run.actionBeanContext;
    const errorsBefore = context.validationErrors.size;
    const resolution = await stage(run);
    context.isHandled = returned.has(run) && context.validationErrors.size <= errorsBefore;
    return resolution;
  };
}

/** The work of `ResolutionExecution`. */
export function executeResolution({ actionBeanContext: { exchange }, resolution }: Run): Eventually<undefined> {
  const checked = toResolution(resolution, 'An interceptor');
  if (!checked) return undefined;
  const saved = exchange.saveSession();
  const done = saved ? saved.then(() => execute(checked, exchange)) : execute(checked, exchange);
  // Whatever `execute` returns is dropped, or interceptors would take it for a new resolution.
  return isThenable(done) ? done.then(() => undefined) : undefined;
}

/** Ends a response that the application has left open, unless a stream is still being piped into it. */
export function endResponse(exchange: Exchange, owner: string | undefined): void {
  const { response, state } = exchange.reply;
  if (state >= ReplyState.Piping) return;
  if (state === ReplyState.Pending && response.statusCode === 200) {
    exchange.exposeResponse().statusCode = 204;
    exchange.warn(
      { code: 'STRIPES_NO_RESOLUTION' },
      `Nothing was returned or written for ${owner ?? 'a request'}, so it was answered with 204. Return a resolution from the handler, and the result of proceed() from each interceptor.`,
    );
  }
  response.end();
}
