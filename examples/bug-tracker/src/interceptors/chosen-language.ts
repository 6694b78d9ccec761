import { Intercepts, LifecycleStage, type ExecutionContext, type Interceptor } from '@stripes/dispatch';

/** A language chosen with the switch overrules the browser's `Accept-Language`. */
@Intercepts(LifecycleStage.RequestInit)
export class ChosenLanguage implements Interceptor {
  intercept(execution: ExecutionContext) {
    const context = execution.actionBeanContext;
    const chosen = context.cookies.get('locale');
    if (chosen) context.locale = chosen;
    return execution.proceed();
  }
}
