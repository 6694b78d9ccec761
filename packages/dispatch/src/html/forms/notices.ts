import { withKeysEscaped } from '../../binding/property-name.js';
import type { ValidationError } from '../../binding/validation-errors.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { raw, type Child, type Props } from '../node.js';
import { pageOf } from '../page-state.js';
import { writeAttributes } from '../write-attributes.js';
import { locateInForm } from './control.js';
import { errorId } from './control-ids.js';
import { enclosingForm, shownErrors } from './form-scope.js';

const LABEL_PROPS = ['for'];

export function Label(props: Props, context: RequestContext): Child {
  const form = enclosingForm(context, 'Label');
  const { name, field } = locateInForm(form, props.for, 'Label');
  const start = `<label for="${escapeHtml(form.ids.of(name))}"${writeAttributes(props, context, LABEL_PROPS)}>`;
  if (props.children != null) return [raw(start), props.children as Child, raw('</label>')];
  return raw(`${start}${escapeHtml(context.translator.label(field))}</label>`);
}

export function Errors({ field, ...attributes }: Props, context: RequestContext): Child {
  const page = pageOf(context);
  let source = page.form ? page.form.failed : context;
  while (!page.form && source && !source.hasErrors) source = source.outer;
  if (!source) return undefined;

  /** The first place that shows a field's errors is the one that its control refers to. */
  const claimId = (name: string): string | undefined => {
    const described = (page.described ??= new Set<string>());
    if (name === '' || described.has(name)) return undefined;
    described.add(name);
    return errorId(name);
  };

  if (typeof field === 'string') {
    const name = source.locate(withKeysEscaped(field))?.name ?? field;
    const own = shownErrors(source, name);
    return (
      own.length > 0 && new JsxElement('p', { id: claimId(name), class: 'error', ...attributes, children: joined(own) })
    );
  }
  const items: JsxElement[] = [];
  for (const error of source.validationErrors) {
    const own = shownErrors(source, error.field);
    if (own[0] === error) items.push(new JsxElement('li', { id: claimId(error.field), children: joined(own) }));
  }
  return items.length > 0 && list('errors', 'alert', attributes, items);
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
