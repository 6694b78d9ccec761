import { innermost, type Location } from '../../binding/field.js';
import { after, type Eventually } from '../../eventually.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { raw, type Child, type Props } from '../node.js';
import { render } from '../render.js';
import { Checkbox } from './choice-controls.js';
import { locateInForm } from './control.js';
import { enclosingForm } from './form-scope.js';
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

export function Field({ label, hint, children, ...props }: Props, context: RequestContext): Eventually<Child> {
  const form = enclosingForm(context, 'Field');
  const location = locateInForm(form, props.name, 'Field');
  const { name, field } = location;
  const hintId = hint == null || hint === false ? undefined : `${form.ids.of(name)}-hint`;
  const outer = form.field;
  const open = (form.field = { name, hintId, hasControl: false });

  return after(render(children ?? defaultControl(location, props, context), context), (html) => {
    form.field = outer;
    const id = form.ids.of(name);
    const text = label ?? context.translator.label(field);
    // A label cannot point to a group of radio buttons or boxes, so the whole field is named instead.
    const labelId = open.hasControl ? undefined : `${id}-label`;
    const caption = new JsxElement('label', { for: labelId ? undefined : id, id: labelId, children: text });
    const isBox = html.startsWith('<input type="checkbox"') && open.hasControl;
    return new JsxElement('div', {
      class: 'field',
      role: labelId && 'group',
      'aria-labelledby': labelId,
      children: [
        isBox ? [raw(html), caption] : [caption, raw(html)],
        hintId && new JsxElement('p', { class: 'hint', id: hintId, children: hint }),
        Errors({ field: name }, context),
      ],
    });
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
  return Input(isPlain ? props : { ...INPUT_BY_TYPE[rules.type as string], ...props }, context);
}
