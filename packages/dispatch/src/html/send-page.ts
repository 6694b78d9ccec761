import { after, type Eventually } from '../eventually.js';
import { HTML_TYPE, sendText } from '../http/send-text.js';
import type { RequestContext } from '../request/request-context.js';
import { applyEdits } from './edits.js';
import { pageOf, type PageState } from './page-state.js';

const SETTLED = Promise.resolve();

export function sendPage(context: RequestContext, html: string): Eventually<void> {
  const { exchange } = context;
  const page = pageOf(context);
  const whole = page.summaries ? applyEdits(html, new Map(page.summaries.map((write) => write()))) : html;
  if (exchange.response.statusCode === 422 || context.isRedraw) warnOfUnshownErrors(context, page);
  // A component may have changed the session. A request without one has not yet waited for anything, and waits here, so
  // that all the pages of a batch are drawn before the first is written.
  return after(exchange.link ? exchange.saveSession() : SETTLED, () =>
    sendText(exchange.response, statusOf(context, page), HTML_TYPE, whole + exchange.pageEnd, exchange.cacheControl),
  );
}

/** Turbo drops a 200 that answers a post, and htmx 2 drops a 422. The next page of a wizard must be shown by both. */
function statusOf({ exchange, plan }: RequestContext, { hasRedraws, hasWizard }: PageState): number {
  const { request, response } = exchange;
  const { statusCode } = response;
  if (!(hasRedraws || hasWizard || plan?.wizard) || request.method !== 'POST') return statusCode;
  const { 'x-turbo-request-id': turbo, 'turbo-frame': frame, 'hx-boosted': boosted } = request.headers;
  if (statusCode === 200 && turbo && !frame) return 422;
  return statusCode === 422 && boosted ? 200 : statusCode;
}

function warnOfUnshownErrors(context: RequestContext, { shown }: PageState): void {
  for (let each: RequestContext | undefined = context; each; each = each.outer) {
    if (!each.hasErrors || each.validationErrors.wasRead) continue;
    for (const { field, code } of each.validationErrors.all) {
      if (shown?.has(field)) continue;
      const subject = each.locate(field)?.field.path ?? each.eventName ?? '';
      each.warnOnce(
        'STRIPES_UNSHOWN_ERROR',
        subject,
        `has the error ${code}, which its page does not show. Add <ErrorSummary />.`,
      );
    }
  }
}
