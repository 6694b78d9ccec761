import type { Hook } from '../beans/plan.js';
import type { Resolution } from '../beans/resolution.js';
import { after, firstResult, inSequence, type Eventually } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import { toResolution } from '../request/results.js';
import type { Run, Step } from './run.js';

/** `@Before` methods up to the handler. One that returns a resolution, or writes a reply, stops the rest and the step. */
export function withGuards(hooks: readonly Hook[], step: Step): Step {
  if (hooks.length === 0) return step;
  return (run) =>
    after(
      firstResult(hooks, (hook) => (run.reply.state > ReplyState.Pending ? undefined : callHook(hook, run))),
      (resolution) => resolution ?? (run.reply.state > ReplyState.Pending ? undefined : step(run)),
    );
}

/** `@Before` methods after the handler, where a resolution takes the place of the one that is about to be executed. */
export function withBefore(hooks: readonly Hook[], step: Step): Step {
  if (hooks.length === 0) return step;
  return (run) =>
    after(
      firstResult(hooks, (hook) => callHook(hook, run)),
      (resolution) => {
        if (resolution && run.reply.state < ReplyState.Started) run.resolution = resolution;
        return step(run);
      },
    );
}

/** `@After` methods. All of them run, and the last resolution stands. */
export function withAfter(hooks: readonly Hook[], step: Step): Step {
  if (hooks.length === 0) return step;
  return (run) =>
    after(step(run), (first) => {
      let resolution = first;
      const called = inSequence(hooks, (hook) =>
        after(callHook(hook, run), (result) => (resolution = result ?? resolution)),
      );
      return after(called, () => resolution);
    });
}

function callHook({ on, method, owner }: Hook, { actionBean, eventName }: Run): Eventually<Resolution | undefined> {
  if (!actionBean || (eventName !== undefined && !on(eventName))) return undefined;
  return after(method.call(actionBean), (result) => toResolution(result, owner));
}
