import { Intercepts, LifecycleStage, type ExecutionContext, type Interceptor } from '@stripes/dispatch';

const POLICY = "default-src 'self'; script-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** The tracker's one script is that of its live forms, so the browser is told to allow no inline one, and no other host. */
@Intercepts(LifecycleStage.RequestInit)
export class ContentPolicy implements Interceptor {
  intercept(execution: ExecutionContext) {
    execution.actionBeanContext.response.setHeader('content-security-policy', POLICY);
    return execution.proceed();
  }
}
