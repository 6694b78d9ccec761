import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { Choices } from './choices.js';
import { Control, takenProps } from './control.js';
import { findName } from './drawn-name.js';
import { isFixed, register, remember } from './fixed-markup.js';
import { enclosingForm } from './form-scope.js';

const TAKEN = takenProps('type', 'value', 'checked');

export function Checkbox(props: Props, context: RequestContext): RawHtml {
  const form = enclosingForm(context, 'Checkbox');
  const drawn = findName(form, props.name, 'Checkbox');
  if (form.field?.name === drawn.location.name) form.field.isBox = true;
  const isBoolean = drawn.location.field.rules.type === 'boolean';
  const value = isBoolean && isFixed(form, drawn, props, 'checkbox') ? form.valueAt(drawn.location) : undefined;
  if (typeof value !== 'boolean') return anyCheckbox(props, context);
  const known = drawn.byValue?.get(value);
  if (known) register(form, drawn, 'box');
  return known ?? remember(drawn, value, anyCheckbox(props, context));
}

function anyCheckbox(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Checkbox', props, context, 'box');
  return choice('checkbox', control, props, props.value ?? true, { id: !control.isList, required: !control.isList });
}

export function Radio(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Radio', props, context, 'machine');
  return choice('radio', control, props, props.value, { id: false, required: true });
}

function choice(
  type: string,
  control: Control,
  props: Props,
  value: unknown,
  options: { id: boolean; required: boolean },
): RawHtml {
  const text = control.write(value);
  const choices = Choices.of(control);
  if (props.checked !== undefined) choices.isOverridden = true;
  const given = props.checked === undefined ? undefined : props.checked ? value : null;
  // A disabled choice shows the bean's value, where the others may show what was sent.
  const isChecked = given === undefined && !control.disabled ? choices.has(text) : control.texts(given).includes(text);
  const outgoing = escapeHtml(choices.offer(text, control.disabled));
  return raw(
    `<input type="${type}"${control.attributes(TAKEN, options)} value="${outgoing}"${isChecked ? ' checked' : ''}>`,
  );
}
