import { randomUUID } from 'node:crypto';
import type { BeanClass } from '../../beans/action-bean.js';
import { defaultHandler } from '../../beans/plan.js';
import { after, type Eventually } from '../../eventually.js';
import { ONCE_PARAMETER, tokenPurpose } from '../../forms/once/token.js';
import { SEAL_PARAMETER, type CarriedValue } from '../../forms/seal.js';
import { nextWizardState } from '../../forms/wizard.js';
import { escapeHtml } from '../../http/escape-html.js';
import { onceTokenId, wizardValues } from '../../request/parameters.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import { applyEdits } from '../edits.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { pageOf } from '../page-state.js';
import { render } from '../render.js';
import { writeAttributes } from '../write-attributes.js';
import { FormScope } from './form-scope.js';
import { formUrl, parametersIn } from './form-url.js';
import { keptForSeal } from './file-input.js';
import { liveAttributes, liveScript } from './live.js';

const FORM_PROPS = ['action', 'params', 'method', 'live'];

export function Form(props: Props, context: RequestContext): Eventually<RawHtml> {
  const { action, params, method = 'post', live, children } = props;
  const page = pageOf(context);
  const plan = action ? context.exchange.site.routes.of(action as BeanClass) : context.plan;
  if (!plan || page.form) {
    throw new SetupError(
      'STRIPES_MISPLACED_FORM',
      'A <Form> is inside another, or on a page that belongs to no bean. Move it out, or give it an `action`.',
    );
  }
  const isPost = String(method).toLowerCase() !== 'get';
  const { id, name } = props as { id?: string; name?: string };
  const form = (page.form = new FormScope(context, plan, isPost ? 'POST' : 'GET', id, name));
  return after(render(children, context), (drawn) => {
    page.form = undefined;
    form.finishGroups();
    const url = formUrl(form, params);
    const redraw = live || form.redrawButton ? redrawEvent(form) : undefined;
    if (redraw !== undefined) page.hasRedraws = true;
    if (plan.wizard) page.hasWizard = true;
    let own = `action="${escapeHtml(url)}" method="${isPost ? 'post' : 'get'}"`;
    if (form.hasFile && props.enctype === undefined) own += ' enctype="multipart/form-data"';
    if (live) own += liveAttributes(form);
    const start = `<form ${own}${writeAttributes(props, context, FORM_PROPS)}>`;
    const content = applyEdits(form.redrawButton === 'first' ? defaultButton(form) + drawn : drawn, form.edits);
    // A GET form's seal would be part of every bookmark, so it has one only when it must.
    const seal =
      isPost || form.needsSeal || plan.wizard || redraw !== undefined ? sealOf(form, url, redraw, Boolean(live)) : '';
    const end = `${form.hiddenInputs}${isPost ? '' : queryAsFields(url)}${seal}${isPost && plan.hasOnce ? onceToken(form, url) : ''}</form>`;
    return raw(start + content + end + (live ? liveScript(context) : ''));
  });
}

/** The event of the first validating button, else of the first. Its source page is what a redraw shows. */
function redrawEvent({ plan, submits, method }: FormScope): string {
  const handler =
    (submits.find((submit) => submit.handler.validates) ?? submits[0])?.handler ?? defaultHandler(plan, method);
  if (handler?.sourcePage && plan.events.methods.includes('POST')) return handler.event;
  throw new SetupError(
    'STRIPES_CANNOT_REDRAW',
    `A form of ${plan.name} is live or has row buttons, but could not be drawn again. Give ${handler?.owner ?? 'it a <Submit>, and that event'} a @SourcePage, and let the bean answer POST.`,
  );
}

/** Enter presses a form's first button, which must not be one that removes a row. */
function defaultButton({ submits, context }: FormScope): string {
  const copied = Object.entries(submits[0]?.props ?? { type: 'submit' }).filter(([name]) =>
    /^(type|name|value|disabled|form.*)$/.test(name),
  );
  // A style sheet's `button { display: inline-block }` would undo `hidden` on the button alone.
  return `<span hidden><button${writeAttributes(Object.fromEntries(copied), context)} hidden></button></span>`;
}

/** A browser drops the query from a GET form's action. */
function queryAsFields(url: string): string {
  return Array.from(new URLSearchParams(url.split('?')[1]), ([name, value]) => hidden(name, value)).join('');
}

function sealOf(form: FormScope, url: string, redraw: string | undefined, live: boolean): string {
  const { plan, context, source, controls, name, originals, unlisted } = form;
  // A wizard has refused this request. With a seal, the page that answers it would let the visitor skip ahead.
  if (source?.form.status === 'refused') return '';
  const { exchange } = context;
  if (redraw !== undefined) for (const password of form.passwords ?? []) controls.set(password, 'password');
  const wizard =
    plan.wizard &&
    nextWizardState(source ? wizardValues(source) : new Map<string, CarriedValue>(), {
      visitor: exchange.ensureVisitor(),
      locale: exchange.language.locale,
      controls,
      events: offeredEvents(form),
      url: parametersIn(url, form),
    });
  exchange.keepPrivate();
  const seal = {
    locale: form.language.locale,
    controls,
    name,
    wizard,
    redraw,
    live: live || undefined,
    originals,
    unlisted,
    kept: keptForSeal(form),
  };
  return hidden(SEAL_PARAMETER, plan.sealer.sealForm(seal, plan.wizard?.ttlSeconds));
}

/** A fresh drawing has a new id. A redraw and an error page keep the one that was sent. */
function onceToken(form: FormScope, url: string): string {
  const { plan, failed, context } = form;
  const { exchange } = context;
  if (exchange.mayHaveUnsent(exchange.site.cookieNames.visitor)) return '';
  const id = (failed && onceTokenId(failed)) ?? randomUUID();
  return hidden(ONCE_PARAMETER, plan.sealer.seal(tokenPurpose(exchange.ensureVisitor(), parametersIn(url, form)), id));
}

/** A form without buttons is sent by the Enter key, to the default handler. */
function offeredEvents({ plan, events, method, submits }: FormScope): string[] {
  return submits.length > 0 ? events : [defaultHandler(plan, method)?.event ?? []].flat();
}

function hidden(name: string, value: string): string {
  return `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`;
}
