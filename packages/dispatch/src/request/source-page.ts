import type { Resolution } from '../beans/resolution.js';
import { after } from '../eventually.js';
import { preferredFormat } from '../http/negotiation.js';
import { sendProblem } from '../http/problem.js';
import { addVary, dropContentHeaders } from '../http/send-text.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { RequestContext } from './request-context.js';
import { execute, markBuiltIn, toResolution } from './results.js';

/** Answers validation errors: with the bean's form drawn again, or with a problem document. */
export class SourcePageResolution implements Resolution {
  static {
    markBuiltIn(this.prototype);
  }

  constructor(private readonly context: RequestContext) {}

  execute(request: HttpRequest, response: HttpResponse): void | Promise<void> {
    const { handler, bean, exchange, plan, form } = this.context;
    const hasErrors = this.context.hasErrors && !form.isRedraw;
    // A forged `finish` must not get the last page of a wizard, whose seal would let it skip the pages before.
    const hasSource = !plan?.wizard || (handler && form.offered(handler.event));
    const page = hasSource ? handler?.sourcePage : undefined;
    if (hasErrors) {
      dropContentHeaders(response);
      response.statusCode = 422;
    }
    if (!page || (hasErrors && (preferredFormat(request) ?? exchange.body?.kind) === 'json')) {
      const errors = [...this.context.validationErrors];
      return sendProblem(request, response, { status: 422, errors });
    }
    this.context.validationErrors.wasRead = false;
    addVary(response, 'Accept');
    return after(page.method.call(bean!), (result) => {
      const resolution = toResolution(result, page.owner);
      return resolution ? execute(resolution, exchange) : void exchange.exposeResponse();
    }) as void | Promise<void>;
  }
}
