import type { ActionBeanContext } from '../beans/context.js';
import type { Resolution } from '../beans/resolution.js';
import { after, firstResult, type Eventually } from '../eventually.js';
import { HttpError } from '../http/http-error.js';
import { ReplyState } from '../http/reply.js';
import { isAnswer, toResolution } from '../request/results.js';
import type { Run } from './run.js';

/** Refuses a forged post or a bad URL. This follows `RequestInit`, so that an access log sees such requests too. */
export function checkRequest({ actionBeanContext: { exchange }, entry }: Run): undefined {
  // Once only, so that the page for a refusal can be reached by a forward.
  if (!exchange.originChecked) {
    exchange.originChecked = true;
    exchange.site.checkOrigin(exchange.request, exchange);
  }
  if (entry.urlError) throw entry.urlError;
}

/** The work of `ActionBeanResolution`: makes the bean, with its injected fields, and runs its `@InitMethod`s. */
export function resolveBean(run: Run): Eventually<Resolution | undefined> {
  const context = run.actionBeanContext;
  const { plan, exchange } = context;
  if (!plan) throw new HttpError(404);
  const bean = plan.create();
  (bean as { context: ActionBeanContext }).context = context;
  context.bean = bean;
  if (plan.schema.hasKeyedList)
    context.initialValues = plan.schema.root.members.map(({ key }) => Reflect.get(bean, key));
  run.pipeline = run.pipelines!.bean;
  for (const { method } of plan.close) exchange.afterSent(() => method.call(bean));
  if (plan.init.length === 0) return undefined;
  // An @InitMethod may return a resolution to refuse the request. Anything else that it returns is ignored.
  return firstResult(plan.init, ({ method, owner }) =>
    run.reply.state > ReplyState.Pending
      ? undefined
      : after(method.call(bean), (result) => (isAnswer(result) ? toResolution(result, owner) : undefined)),
  );
}
