import { Intercepts, LifecycleStage, type ExecutionContext, type Interceptor } from '@stripes/dispatch';

/** The scan finds this class, and it runs for every request. */
@Intercepts(LifecycleStage.RequestComplete)
export class RequestLog implements Interceptor {
  intercept(context: ExecutionContext) {
    const { request, response } = context.actionBeanContext;
    console.log(request.method, request.url, context.eventName ?? '-', response.statusCode);
    return context.proceed();
  }
}
