import { Intercepts, LifecycleStage, type ExecutionContext, type Interceptor } from '@stripes/dispatch';

/** Guards, beans and pages then read `context.locals.user`, with no `await`. */
@Intercepts(LifecycleStage.RequestInit)
export class CurrentUser implements Interceptor {
  async intercept(execution: ExecutionContext) {
    const context = execution.actionBeanContext;
    context.locals.user = (await context.session()).get('user');
    return execution.proceed();
  }
}
