import {
  Intercepts,
  LifecycleStage,
  RedirectResolution,
  ResolverUtil,
  type BeanClass,
  type ExecutionContext,
  type Interceptor,
} from '@stripes/dispatch';
import { Public } from '../access.js';
import { LoginAction } from '../actions/login.js';

const isPublic = new ResolverUtil.AnnotatedWith(Public);

/** At the end of this stage the bean is known, but no body has been read and no converter has run. */
@Intercepts(LifecycleStage.ActionBeanResolution)
export class LoginGuard implements Interceptor {
  async intercept(execution: ExecutionContext) {
    const resolution = await execution.proceed();
    const { actionBean, actionBeanContext: context } = execution;
    if (isPublic.matches(actionBean!.constructor as BeanClass) || context.locals.user) return resolution;

    const login = new RedirectResolution(LoginAction);
    const { method, url } = context.request;
    return method === 'GET' && url !== '/' ? login.addParameter('returnTo', url) : login;
  }
}
