import type { ActionBeanContext } from '../beans/context.js';
import { inSequence, type Eventually } from '../eventually.js';
import { HttpError } from '../http/http-error.js';
import type { Run } from './run.js';

/** The work of `ActionBeanResolution`: makes the bean, with its injected fields, and runs its `@InitMethod`s. */
export function resolveBean(run: Run): Eventually<undefined> {
  const context = run.actionBeanContext;
  const { plan, exchange } = context;
  if (!plan) throw new HttpError(404);
  const bean = plan.create();
  (bean as { context: ActionBeanContext }).context = context;
  context.bean = bean;
  run.pipeline = run.pipelines!.bean;
  for (const { method } of plan.close) exchange.afterSent(() => method.call(bean));
  return plan.init.length === 0
    ? undefined
    : (inSequence(plan.init, ({ method }) => method.call(bean)) as Eventually<undefined>);
}
