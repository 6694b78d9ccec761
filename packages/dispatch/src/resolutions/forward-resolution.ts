import type { MethodName } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import type { Resolution } from '../beans/resolution.js';
import type { HttpRequest } from '../http/types.js';
import { RequestContext } from '../request/request-context.js';

/** Lets another bean answer this request, with the same parameters and with its own interceptors, guards and rules. */
export class ForwardResolution<Bean extends ActionBean = ActionBean> implements Resolution {
  /** The method that handles the event, or undefined for the default handler. */
  readonly event: string | undefined;

  constructor(
    readonly target: BeanClass<Bean>,
    event?: NoInfer<MethodName<Bean>>,
  ) {
    this.event = event;
  }

  execute(request: HttpRequest): void | Promise<void> {
    const context = RequestContext.of(request);
    const { site } = context.exchange;
    return site.forward(context, site.routes.of(this.target), this.event) as void | Promise<void>;
  }
}
