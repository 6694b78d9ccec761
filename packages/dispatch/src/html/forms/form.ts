import { UrlBuilder } from '@stripes/url-builder';
import type { BeanClass } from '../../beans/action-bean.js';
import { defaultHandler, type BeanPlan, type HandlerPlan } from '../../beans/plan.js';
import type { RequestContext } from '../../beans/request-context.js';
import { nextWizardState } from '../../beans/wizard.js';
import { unknownEvent } from '../../binding/event-filter.js';
import { allFields } from '../../binding/field.js';
import { SEAL_PARAMETER } from '../../binding/sealer.js';
import { after, type Eventually } from '../../eventually.js';
import { escapeHtml } from '../../http/escape-html.js';
import { SetupError } from '../../setup-error.js';
import { JsxElement } from '../jsx.js';
import { raw, type Child, type Props, type RawHtml } from '../node.js';
import { render } from '../render.js';
import { writeAttributes } from '../write-attributes.js';
import { enclosingForm, FormScope, pageOf } from './form-scope.js';

export function Form(
  { action, params, method = 'post', children, ...attributes }: Props,
  context: RequestContext,
): Eventually<RawHtml> {
  const page = pageOf(context);
  const plan = action ? context.exchange.site.routes.of(action as BeanClass) : context.plan;
  if (!plan || page.form) {
    throw new SetupError(
      'STRIPES_MISPLACED_FORM',
      'A <Form> is inside another, or on a page that belongs to no bean. Move it out, or give it an `action`.',
    );
  }
  const form = (page.form = new FormScope(context, plan, attributes.id as string | undefined));
  const isPost = String(method).toLowerCase() !== 'get';
  return after(render(children, context), (content) => {
    page.form = undefined;
    const url = params
      ? context
          .url(plan.type)
          .setEvent(null)
          .addParameters(params as never)
          .toString()
      : presentUrl(form);
    const encoding = form.hasFile && attributes.enctype === undefined ? ' enctype="multipart/form-data"' : '';
    const own = `action="${escapeHtml(url)}" method="${isPost ? 'post' : 'get'}"${encoding}`;
    // A GET form's seal would be part of every bookmark, so it has one only when it must.
    const seal = isPost || form.needsSeal || plan.wizard ? sealOf(form, isPost ? 'POST' : 'GET') : '';
    return raw(
      `<form ${own}${writeAttributes(attributes, context)}>${content}${isPost ? '' : queryAsFields(url)}${seal}</form>`,
    );
  });
}

/** The bean's URL with the path parameters that this request had, as they were sent, and with no event. */
function presentUrl({ plan, source, context }: FormScope): string {
  const url = new UrlBuilder(plan.template).setEvent(null);
  for (const name of new Set(source ? plan.template.parameters.map((parameter) => parameter.name) : [])) {
    const inPath = valuesIn(source!.pathPairs, name);
    const values = inPath.length > 0 ? inPath : valuesIn(context.exchange.query, name).slice(0, 1);
    if (values.length > 0) url.addParameter(name, values);
  }
  return context.exchange.prefix + url.toString();
}

function valuesIn(pairs: readonly string[], name: string): string[] {
  return pairs.filter((value, index) => index % 2 === 1 && pairs[index - 1] === name && value !== '');
}

/** A browser drops the query from a GET form's action. */
function queryAsFields(url: string): string {
  return Array.from(new URLSearchParams(url.split('?')[1]), ([name, value]) => hidden(name, value)).join('');
}

function sealOf({ plan, context, source, controls, events }: FormScope, method: string): string {
  // The request was out of order, so whatever page answers it must not let the visitor go on from there.
  if (source?.refused) return '';
  const { exchange } = context;
  const offered = events.length > 0 ? events : [defaultHandler(plan, method)?.event ?? []].flat();
  const wizard = plan.wizard && nextWizardState(exchange, source, controls, offered);
  exchange.keepPrivate();
  return hidden(
    SEAL_PARAMETER,
    plan.sealer.sealForm({ locale: context.locale, controls, wizard }, plan.wizard?.ttlSeconds),
  );
}

function hidden(name: string, value: string): string {
  return `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`;
}

export function Submit({ event, ...props }: Props, context: RequestContext): Child {
  const { plan, events } = enclosingForm(context, 'Submit');
  const { byEvent, defaults } = plan.events;
  const handler = event === undefined ? (defaultHandler(plan, 'POST') ?? defaults[0]) : byEvent.get(event as string);
  if (!handler) throw unknownEvent(`<Submit> for ${plan.name}`, String(event), byEvent.keys());
  if (!props.disabled) events.push(handler.event);
  const name = event === undefined ? undefined : handler.name;
  return new JsxElement('button', { type: 'submit', name, formnovalidate: waivesRequired(plan, handler), ...props });
}

const waivers = new WeakMap<HandlerPlan, boolean>();

/** Whether the browser, which knows nothing of events, would insist on a field that this handler does not need. */
function waivesRequired({ schema }: BeanPlan, handler: HandlerPlan): boolean {
  let waives = waivers.get(handler);
  if (waives === undefined) {
    waives =
      !handler.validates || [...allFields(schema.root)].some(({ required }) => required?.(handler.event) === false);
    waivers.set(handler, waives);
  }
  return waives;
}
