import type { Exchange } from '../request/exchange.js';
import { execute, toResolution, type Resolution } from '../beans/resolution.js';
import { isThenable, type Eventually } from '../eventually.js';
import { isDestroyed } from '../http/http2.js';
import { applyCache } from './http-cache.js';
import type { Run } from './run.js';

/** The work of `EventHandling`. */
export function handleEvent({
  actionBeanContext: { bean, handler, exchange },
}: Run): Eventually<Resolution | undefined> {
  const { method, owner, cache } = handler!;
  // Set this late so that a guard's redirect is not cached, and this early so that a handler can stream.
  if (cache && !exchange.response.headersSent) applyCache(exchange.response, cache);
  const result = method.call(bean!);
  return isThenable(result) ? result.then((settled) => toResolution(settled, owner)) : toResolution(result, owner);
}

/** The work of `ResolutionExecution`. */
export function executeResolution({ actionBeanContext: { exchange }, resolution }: Run): Eventually<undefined> {
  const checked = toResolution(resolution, 'An interceptor');
  if (!checked) return undefined;
  const saved = exchange.saveSession();
  const done = saved ? saved.then(() => execute(checked, exchange)) : execute(checked, exchange);
  // What `execute` happens to return must not pass for the stage's result.
  return isThenable(done) ? done.then(() => undefined) : undefined;
}

/** Ends a response that the application has left open, unless a stream is still being piped into it. */
export function endResponse(exchange: Exchange, owner: string | undefined): void {
  const { response } = exchange;
  if (exchange.ended || isDestroyed(response) || exchange.piped) return;
  if (!exchange.resolved && !response.headersSent && response.statusCode === 200) {
    exchange.open().statusCode = 204;
    exchange.site.logger.warn(
      { code: 'STRIPES_NO_RESOLUTION' },
      `Nothing was returned or written for ${owner ?? 'a request'}, so it was answered with 204. Return a resolution from the handler, and the result of proceed() from each interceptor.`,
    );
  }
  response.end();
}
