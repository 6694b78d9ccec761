import { defaultHandler, type BeanPlan, type HandlerPlan } from '../../beans/plan.js';
import { unknownEvent } from '../../binding/event-filter.js';
import { allFields } from '../../binding/field.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import type { Child, Props } from '../node.js';
import { writeAttributes } from '../write-attributes.js';
import { browserChecksOf } from './browser-checks.js';
import { isUnsent } from './control.js';
import { enclosingForm, type FormScope } from './form-scope.js';

export function Submit({ event, ...props }: Props, context: RequestContext): Child {
  const form = enclosingForm(context, 'Submit');
  const { plan, method } = form;
  const { byEvent, defaults } = plan.events;
  const handler = event === undefined ? (defaultHandler(plan, method) ?? defaults[0]) : byEvent.get(event as string);
  if (!handler) throw unknownEvent(`<Submit> for ${plan.name}`, String(event), byEvent.keys());
  if (!isUnsent(props, form)) form.events.push(handler.event);
  if (props.formaction != null) checkTarget(form, handler, String(props.formaction));

  const label = handler.button && context.translate(handler.button.key);
  const name = handler.button?.parameter ?? (event === undefined ? undefined : handler.name);
  const formnovalidate = skipsBrowserValidation(plan, handler);
  const all = { type: 'submit', name, value: label, children: label, formnovalidate, ...props };
  form.submits.push({ handler, props: all });
  if (formnovalidate && handler.validates && props.formnovalidate === undefined) {
    const opening = `<button${writeAttributes({ type: all.type, name: all.name, value: all.value }, context)}`;
    browserChecksOf(form).addButton(handler.event, opening);
  }
  return new JsxElement('button', all);
}

function checkTarget({ plan, context }: FormScope, { event }: HandlerPlan, url: string): void {
  const { prefix, site } = context.exchange;
  const other =
    url.startsWith(`${prefix}/`) && site.routes.matchLoosely(url.slice(prefix.length).split(/[?#]/, 1)[0]!)?.target;
  if (!other || other === plan) return;
  const problem = `has a button whose formaction is ${other.name}, which will refuse the seal of this form. Let the handler return a ForwardResolution to it.`;
  context.warnOnce('STRIPES_FOREIGN_FORMACTION', event, problem);
}

const skipsByHandler = new WeakMap<HandlerPlan, boolean>();

/** Whether the browser, which knows nothing of events, would insist on a field that this handler does not need. */
function skipsBrowserValidation({ schema }: BeanPlan, handler: HandlerPlan): boolean {
  let waives = skipsByHandler.get(handler);
  if (waives === undefined) {
    waives =
      !handler.validates || [...allFields(schema.root)].some(({ required }) => required?.(handler.event) === false);
    skipsByHandler.set(handler, waives);
  }
  return waives;
}
