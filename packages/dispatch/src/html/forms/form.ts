import type { BeanClass } from '../../beans/action-bean.js';
import { defaultHandler } from '../../beans/plan.js';
import { after, type Eventually } from '../../eventually.js';
import { SEAL_PARAMETER, type CarriedValue } from '../../forms/seal.js';
import { nextWizardState } from '../../forms/wizard.js';
import { escapeHtml } from '../../http/escape-html.js';
import { wizardValues } from '../../request/parameters.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import { applyEdits } from '../edits.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { pageOf } from '../page-state.js';
import { render } from '../render.js';
import { writeAttributes } from '../write-attributes.js';
import { FormScope } from './form-scope.js';
import { formUrl, parametersIn } from './form-url.js';

const FORM_PROPS = ['action', 'params', 'method'];

export function Form(props: Props, context: RequestContext): Eventually<RawHtml> {
  const { action, params, method = 'post', children } = props;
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
    const content = applyEdits(drawn, form.edits);
    const url = formUrl(form, params);
    const encoding = form.hasFile && props.enctype === undefined ? ' enctype="multipart/form-data"' : '';
    const own = `action="${escapeHtml(url)}" method="${isPost ? 'post' : 'get'}"${encoding}`;
    // A GET form's seal would be part of every bookmark, so it has one only when it must.
    const seal = isPost || form.needsSeal || plan.wizard ? sealOf(form, url) : '';
    return raw(
      `<form ${own}${writeAttributes(props, context, FORM_PROPS)}>${content}${isPost ? '' : queryAsFields(url)}${seal}</form>`,
    );
  });
}

/** A browser drops the query from a GET form's action. */
function queryAsFields(url: string): string {
  return Array.from(new URLSearchParams(url.split('?')[1]), ([name, value]) => hidden(name, value)).join('');
}

function sealOf(form: FormScope, url: string): string {
  const { plan, context, source, controls, name, originals, unlisted } = form;
  // A wizard has refused this request. With a seal, the page that answers it would let the visitor skip ahead.
  if (source?.form.status === 'refused') return '';
  const { exchange } = context;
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
  const seal = { locale: form.language.locale, controls, name, wizard, originals, unlisted };
  return hidden(SEAL_PARAMETER, plan.sealer.sealForm(seal, plan.wizard?.ttlSeconds));
}

/** A form without buttons is sent by the Enter key, to the default handler. */
function offeredEvents({ plan, events, method, hasSubmit }: FormScope): string[] {
  return hasSubmit ? events : [defaultHandler(plan, method)?.event ?? []].flat();
}

function hidden(name: string, value: string): string {
  return `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`;
}
