import { Intercepts, LifecycleStage, type ExecutionContext, type Interceptor } from '@stripes/dispatch';

const POLICY = "default-src 'self'; script-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** The tracker needs no script and no other host, so the browser is told to allow none. */
@Intercepts(LifecycleStage.RequestInit)
export class ContentPolicy implements Interceptor {
  intercept(execution: ExecutionContext) {
    execution.actionBeanContext.response.setHeader('content-security-policy', POLICY);
    return execution.proceed();
  }
}
