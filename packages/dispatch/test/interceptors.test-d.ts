import {
  ActionBean,
  After,
  Before,
  Intercepts,
  LifecycleStage,
  RedirectResolution,
  type AppConfiguration,
  type AppOptions,
  type ExecutionContext,
  type HandlerResult,
  type Interceptor,
} from '@stripes/dispatch';

export class Account extends ActionBean {
  owner = '';

  // @ts-expect-error There is no bean yet.
  @Before({ stages: ['ActionBeanResolution'] }) tooEarly(): void {}
  // @ts-expect-error There is no bean yet.
  @After({ stages: ['RequestInit'] }) alsoTooEarly(): void {}
  @After({ stages: ['ActionBeanResolution'] }) earliest(): void {}
}

@Intercepts(LifecycleStage.EventHandling)
class OwnerOnly implements Interceptor<Account> {
  init({ logger, basePath }: AppConfiguration): void {
    logger.warn({}, basePath);
  }

  async intercept(context: ExecutionContext<Account>): Promise<HandlerResult> {
    if (context.actionBean?.owner === '') return new Response(null, { status: 403 });
    if (!context.actionBeanContext.getParameter('key')) return new RedirectResolution(Account);
    return context.proceed();
  }
}

export const options: AppOptions = { beans: [Account, OwnerOnly], interceptors: { ownerOnly: OwnerOnly } };

export class Wrong implements Interceptor {
  // @ts-expect-error A boolean is no answer.
  intercept(): boolean {
    return false;
  }
}
