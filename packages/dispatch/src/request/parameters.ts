import type { FormInput } from '../forms/form-input.js';
import { ONCE_PARAMETER, tokenPurpose } from '../forms/once/token.js';
import { lastValue, NO_PAIRS } from '../forms/parameters.js';
import { readRedraw, type Redraw } from '../forms/redraw.js';
import type { CarriedValue } from '../forms/seal.js';
import { SubmittedForm } from '../forms/submitted-form.js';
import { admitToWizard, urlParameters } from '../forms/wizard.js';
import { hasBody } from '../http/body/index.js';
import type { RequestContext } from './request-context.js';

function inputOf({ pathPairs: path, exchange }: RequestContext, isBodyUnread: boolean, redraw?: Redraw): FormInput {
  const { query, body, site } = exchange;
  return { path, query, body, isBodyUnread, redraw, limits: site.limits, languages: site.languages };
}

/** The path and query, as guards see them before `HandlerResolution`. */
export function earlyParameters(context: RequestContext): SubmittedForm {
  const { body, request } = context.exchange;
  return new SubmittedForm(context.plan, inputOf(context, !body && hasBody(request)));
}

/** Opens what was sent, once the body has been read. */
export function openForm(context: RequestContext): SubmittedForm {
  const { plan, exchange, outer } = context;
  const { method } = exchange.request;
  // A source page may forward to its own bean, whose rows must then be those of the redraw too.
  const mayRedraw = outer ? outer.plan === plan && outer.isRedraw : method !== 'GET' && method !== 'HEAD';
  const redraw = mayRedraw ? readRedraw(exchange.query, exchange.body?.pairs ?? NO_PAIRS) : undefined;
  const form = SubmittedForm.open(plan!, inputOf(context, false, redraw));
  if (form.status !== 'absent') exchange.keepPrivate();
  // After a forward, the seal is most likely that of the first bean.
  return outer && form.status === 'invalid' ? form.withoutSeal('absent') : form;
}

/** The form that a wizard admits for the request's handler. Any other bean takes it as it is. */
export function admitForm(
  { plan, handler, pathPairs, exchange, outer }: RequestContext,
  form: SubmittedForm,
): SubmittedForm {
  const { wizard, template } = plan!;
  // A wizard's own handlers may forward to any of its events.
  if (!wizard || (outer?.handler && outer.plan === plan && outer.form.status !== 'refused')) return form;
  return admitToWizard(form, {
    event: handler!.event,
    isStart: wizard.startEvents.includes(handler!.event),
    isForward: outer !== undefined,
    visitor: exchange.visitor,
    url: urlParameters(template, pathPairs, exchange.query),
  });
}

/** What all a wizard's pages up to the one just sent have given, by name. */
export function wizardValues(context: RequestContext): Map<string, CarriedValue> {
  const { form, handler, outer, plan } = context;
  if (!form.seal) return new Map();
  // After a forward within the wizard, the button that was pressed decides whether the page has been validated.
  if (outer && outer.plan === plan && outer.form.seal) return wizardValues(outer);
  // A start event is admitted without a button for it. The page's values are then unchecked, and stay drafts.
  return form.valuesSoFar(form.isRedraw || !handler!.validates || context.hasErrors || !form.offered(handler!.event));
}

/** The id in the request's `@Once` token, if that was made for this visitor and this URL. */
export function onceTokenId({ plan, pathPairs, exchange }: RequestContext): string | undefined {
  const token = lastValue(exchange.body?.pairs ?? NO_PAIRS, ONCE_PARAMETER);
  const { visitor } = exchange;
  if (token === undefined || visitor === undefined) return undefined;
  const url = urlParameters(plan!.template, pathPairs, exchange.query);
  return plan!.sealer.open(tokenPurpose(visitor, url), token) ?? undefined;
}
