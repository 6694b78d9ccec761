import { after } from '../eventually.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import { preferredFormat } from '../http/negotiation.js';
import { sendProblem } from '../http/problem.js';
import { addVary, dropContentHeaders } from '../http/send-text.js';
import type { RequestContext } from './request-context.js';
import { execute, sendsWhole, toResolution, type Resolution } from '../beans/resolution.js';

/** Answers validation errors: with the bean's form drawn again, or with a problem document. */
export class SourcePageResolution implements Resolution {
  static {
    sendsWhole(this.prototype);
  }

  constructor(private readonly context: RequestContext) {}

  execute(request: HttpRequest, response: HttpResponse): void | Promise<void> {
    const { handler, bean, exchange, plan, seal, hasErrors } = this.context;
    // Unless a page of the wizard sent this event, drawing one would hand out its seal without the pages before it.
    const hasSource = !plan?.wizard || (handler && seal?.wizard?.events.includes(handler.event));
    const page = hasSource ? handler?.sourcePage : undefined;
    if (hasErrors) {
      dropContentHeaders(response);
      response.statusCode = 422;
    }
    if (!page || (hasErrors && (preferredFormat(request) ?? exchange.body?.kind) === 'json')) {
      const errors = [...this.context.validationErrors];
      return sendProblem(request, response, { status: 422, errors });
    }
    addVary(response, 'Accept');
    return after(page.method.call(bean!), (result) => {
      const resolution = toResolution(result, page.owner);
      return resolution ? execute(resolution, exchange) : void exchange.open();
    }) as void | Promise<void>;
  }
}
