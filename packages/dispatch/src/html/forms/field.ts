import { innermost, type Location } from '../../binding/field.js';
import type { Eventually } from '../../eventually.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { raw, type Child, type Props } from '../node.js';
import { render } from '../render.js';
import { Checkbox } from './choice-controls.js';
import { findName, type DrawnName } from './drawn-name.js';
import { plainLabel } from './fixed-markup.js';
import { enclosingForm, type FormScope } from './form-scope.js';
import { FileInput } from './file-input.js';
import { Errors } from './notices.js';
import { Select } from './select.js';
import { Input } from './text-controls.js';

const INPUT_BY_TYPE: Record<string, Props | undefined> = {
  date: { type: 'date' },
  datetime: { type: 'datetime-local' },
  email: { type: 'email' },
  integer: { inputmode: 'numeric' },
  bigint: { inputmode: 'numeric' },
  creditCard: { inputmode: 'numeric' },
  number: { inputmode: 'decimal' },
  decimal: { inputmode: 'decimal' },
  percentage: { inputmode: 'decimal' },
};

export function Field(props: Props, context: RequestContext): Eventually<Child> {
  const form = enclosingForm(context, 'Field');
  const drawn = findName(form, props.name, 'Field');
  const { name } = drawn.location;
  const hintId = props.hint == null || props.hint === false ? undefined : `${form.ids.of(name)}-hint`;
  form.field = { name, hintId, hasControl: false, isBox: false, outer: form.field };
  const html = render(props.children ?? defaultControl(drawn.location, controlProps(props), context), context);
  return typeof html === 'string'
    ? surround(html, form, drawn, props)
    : html.then((settled) => surround(settled, form, drawn, props));
}

function controlProps(props: Props): Props {
  if (!('label' in props || 'hint' in props)) return props;
  return { ...props, label: undefined, hint: undefined };
}

/** Puts the label, the hint and the errors round the markup of the control. */
function surround(html: string, form: FormScope, drawn: DrawnName, { label, hint }: Props): Child {
  const { context } = form;
  const { name, hintId, hasControl, outer, isBox } = form.field!;
  form.field = outer;
  const errors = form.failed && Errors({ field: name }, context);
  if (hasControl && label == null && !hintId && !errors) {
    const caption = plainLabel(form, drawn).html;
    return raw('<div class="field">' + (isBox ? html + caption : caption + html) + '</div>');
  }
  const id = form.ids.of(name);
  // A label cannot point to a group of radio buttons or boxes, so the whole field is named instead.
  const labelId = hasControl ? undefined : `${id}-label`;
  const text = label ?? context.translator.label(drawn.location.field);
  const caption = new JsxElement('label', { for: labelId ? undefined : id, id: labelId, children: text });
  return new JsxElement('div', {
    class: 'field',
    role: labelId && 'group',
    'aria-labelledby': labelId,
    children: [
      isBox && hasControl ? [raw(html), caption] : [caption, raw(html)],
      hintId && new JsxElement('p', { class: 'hint', id: hintId, children: hint }),
      errors,
    ],
  });
}

function defaultControl({ field }: Location, props: Props, context: RequestContext): Eventually<Child> {
  const { kind, rules } = innermost(field);
  if (props.type !== undefined) return Input(props, context);
  if (kind === 'file') return FileInput(props, context);
  if (rules.oneOf || props.options) return Select(props, context, context.translate('form.choose'));
  if (rules.type === 'boolean') return Checkbox(props, context);
  // A token, or several values in one box, would not fit a date or number input.
  const isPlain = rules.encrypted || rules.split || typeof rules.type !== 'string';
  const extra = isPlain ? undefined : INPUT_BY_TYPE[rules.type as string];
  return Input(extra ? Object.assign({}, extra, props) : props, context);
}
