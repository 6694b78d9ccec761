import type { ActionBeanContext } from '../beans/context.js';
import { isAnswer, toResolution, type Resolution } from '../beans/resolution.js';
import { after, firstResult, type Eventually } from '../eventually.js';
import { HttpError } from '../http/http-error.js';
import type { Run } from './run.js';

/** The work of `ActionBeanResolution`: makes the bean, with its injected fields, and runs its `@InitMethod`s. */
export function resolveBean(run: Run): Eventually<Resolution | undefined> {
  const context = run.actionBeanContext;
  const { plan, exchange } = context;
  if (!plan) throw new HttpError(404);
  const bean = plan.create();
  (bean as { context: ActionBeanContext }).context = context;
  context.bean = bean;
  run.pipeline = run.pipelines!.bean;
  for (const { method } of plan.close) exchange.afterSent(() => method.call(bean));
  if (plan.init.length === 0) return undefined;
  // Any other result is ignored, but a refusal must not be.
  return firstResult(plan.init, ({ method, owner }) =>
    run.isAnswered
      ? undefined
      : after(method.call(bean), (result) => (isAnswer(result) ? toResolution(result, owner) : undefined)),
  );
}
