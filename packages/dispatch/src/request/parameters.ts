import type { CarriedValue } from '../forms/seal.js';
import { SubmittedForm } from '../forms/submitted-form.js';
import { admitToWizard, urlParameters } from '../forms/wizard.js';
import { hasBody } from '../http/body/index.js';
import type { RequestContext } from './request-context.js';

/** The path and query, as guards see them before `HandlerResolution`. */
export function earlyParameters({ plan, pathPairs: path, exchange }: RequestContext): SubmittedForm {
  const { query, request, site } = exchange;
  const body = exchange.body ?? (hasBody(request) ? 'unread' : undefined);
  return new SubmittedForm(plan, { path, query, body, limits: site.limits });
}

/** Opens what was sent, once the body has been read and the handler is known. */
export function openForm({ plan, handler, pathPairs: path, exchange, outer }: RequestContext): SubmittedForm {
  const { query, body, site } = exchange;
  let form = SubmittedForm.open(plan!, { path, query, body, limits: site.limits });
  if (form.status !== 'absent') exchange.keepPrivate();
  // After a forward, the seal is most likely that of the first bean.
  if (outer && form.status === 'invalid') form = form.withoutSeal('absent');

  const { wizard, template } = plan!;
  // A wizard's own handlers may forward to any of its events.
  if (!wizard || (outer?.handler && outer.plan === plan && outer.form.status !== 'refused')) return form;
  return admitToWizard(form, {
    event: handler!.event,
    isStart: wizard.startEvents.includes(handler!.event),
    isForward: outer !== undefined,
    visitor: exchange.visitor,
    url: urlParameters(template, path, query),
  });
}

/** What all a wizard's pages up to the one just sent have given, by name. */
export function wizardValues(context: RequestContext): Map<string, CarriedValue> {
  const { form, handler, outer, plan } = context;
  if (!form.seal) return new Map();
  // After a forward within the wizard, the button that was pressed decides whether the page has been validated.
  if (outer && outer.plan === plan && outer.form.seal) return wizardValues(outer);
  // A start event is admitted without a button for it. The page's values are then unchecked, and stay drafts.
  return form.valuesSoFar(!handler!.validates || context.hasErrors || !form.offered(handler!.event));
}
