import { withKeysEscaped } from '../../binding/property-name.js';
import { rowsIn } from '../../binding/row-names.js';
import type { ValidationError } from '../../binding/validation-errors.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { raw, type Child, type Props } from '../node.js';
import { pageOf } from '../page-state.js';
import { render } from '../render.js';
import { writeAttributes } from '../write-attributes.js';
import { findName } from './drawn-name.js';
import { plainLabel } from './fixed-markup.js';
import { errorId } from './control-ids.js';
import { enclosingForm, shownErrors } from './form-scope.js';

const LABEL_PROPS = ['for'];

export function Label(props: Props, context: RequestContext): Child {
  const form = enclosingForm(context, 'Label');
  const drawn = findName(form, props.for, 'Label');
  const attributes = writeAttributes(props, context, LABEL_PROPS);
  if (attributes === '' && props.children == null) return plainLabel(form, drawn);
  const { name, field } = drawn.location;
  const start = `<label for="${escapeHtml(form.ids.of(name))}"${attributes}>`;
  if (props.children != null) return [raw(start), props.children as Child, raw('</label>')];
  return raw(`${start}${escapeHtml(context.translator.label(field))}</label>`);
}

export function Errors(props: Props, context: RequestContext): Child {
  const source = errorSource(context);
  return source && errorsOf(source, props, context);
}

function errorsOf(source: RequestContext, { field, ...attributes }: Props, context: RequestContext): Child {
  if (typeof field === 'string') {
    const name = source.locate(withKeysEscaped(field))?.name ?? field;
    const own = shownErrors(source, name);
    return (
      own.length > 0 &&
      new JsxElement('p', { id: claimId(context, name), class: 'error', ...attributes, children: joined(own) })
    );
  }
  const items = errorsByField(source).map(
    ([name, text]) => new JsxElement('li', { id: claimId(context, name), children: text }),
  );
  return items.length > 0 && list('errors', 'alert', attributes, items);
}

export function ErrorSummary({ children, ...attributes }: Props, context: RequestContext): Child {
  const source = errorSource(context);
  const errors = source ? errorsByField(source) : [];
  if (errors.length === 0) return undefined;
  const page = pageOf(context);
  const ownIds = page.form?.ids;
  const placeholder = `<!--summary ${(page.summaries ??= []).length}-->`;
  page.summaries.push(() => {
    const targets = (ownIds ?? page.failedIds)?.targets();
    const items = errors.map(([name, text]) => {
      // The error of a hidden key leads to its row.
      const id = name && (targets?.get(name) ?? targets?.get(rowsIn(name).at(-1)?.name ?? ''));
      const link = id ? new JsxElement('a', { href: `#${id}`, children: text }) : text;
      return new JsxElement('li', { id: claimId(context, name), children: link });
    });
    return [placeholder, render(items, context) as string];
  });
  // In a redraw the visitor is still at work, so the focus stays where it is.
  const afterSubmit = source!.isRedraw ? {} : { role: 'alert', tabindex: -1, autofocus: true };
  return new JsxElement('div', {
    class: 'error-summary',
    ...afterSubmit,
    ...attributes,
    children: [
      children ?? new JsxElement('p', { children: context.translate('form.errorSummary') }),
      raw(`<ul>${placeholder}</ul>`),
    ],
  });
}

/** The request whose errors are to be shown here: the open form's, or outside forms the first that has any. */
function errorSource(context: RequestContext): RequestContext | undefined {
  const { form } = pageOf(context);
  let source = form ? form.failed : context;
  while (!form && source && !source.hasErrors) source = source.outer;
  return source;
}

function errorsByField(source: RequestContext): [name: string, text: string][] {
  return source.validationErrors.all.flatMap((error) => {
    const own = shownErrors(source, error.field);
    return own[0] === error ? [[error.field, joined(own)]] : [];
  });
}

/** The first place that shows a field's errors is the one that its control refers to. */
function claimId(context: RequestContext, name: string): string | undefined {
  const shown = (pageOf(context).shown ??= new Set<string>());
  return shown.size < shown.add(name).size && name !== '' ? errorId(name) : undefined;
}

export function Messages(attributes: Props, { messages }: RequestContext): Child {
  const items = messages.map((message) => new JsxElement('li', { children: message }));
  return items.length > 0 && list('messages', 'status', attributes, items);
}

function joined(errors: readonly ValidationError[]): string {
  return errors.length === 1 ? errors[0]!.message : [...new Set(errors.map(({ message }) => message))].join(' ');
}

function list(className: string, role: string, attributes: Props, items: JsxElement[]): JsxElement {
  return new JsxElement('div', {
    class: className,
    role,
    ...attributes,
    children: new JsxElement('ul', { children: items }),
  });
}
