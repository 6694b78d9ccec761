import { after, type Eventually } from '../../eventually.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { isElement, isIterable, raw, type Child, type Props, type RawHtml } from '../node.js';
import { render } from '../render.js';
import { Control, locateInForm, takenProps } from './control.js';
import { enclosingForm } from './form-scope.js';

export function Checkbox(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Checkbox', props, context, 'box');
  const isAlone = control.field.kind !== 'list';
  return choice('checkbox', control, props, props.value ?? true, { id: isAlone, required: isAlone });
}

export function Radio(props: Props, context: RequestContext): RawHtml {
  return choice('radio', new Control('Radio', props, context, 'machine'), props, props.value, {
    id: false,
    required: true,
  });
}

function choice(
  type: string,
  control: Control,
  props: Props,
  value: unknown,
  options: { id: boolean; required: boolean },
): RawHtml {
  const text = control.write(value);
  const given = props.checked === undefined ? undefined : props.checked ? value : null;
  const checked = control.texts(given).includes(text) ? ' checked' : '';
  const attributes = control.attributes(takenProps('type', 'value', 'checked'), options);
  return raw(`<input type="${type}"${attributes} value="${escapeHtml(control.outgoing(text))}"${checked}>`);
}

export function Select(props: Props, context: RequestContext): Eventually<RawHtml> {
  const { field } = locateInForm(enclosingForm(context, 'Select'), props.name, 'Select');
  const multiple = props.multiple ?? field.kind === 'list';
  const control = new Control('Select', props, context, multiple ? 'box' : 'machine');
  const chosen = new Set(control.texts(props.value));

  const listed = (props.options ??
    (props.children === undefined ? field.rules.oneOf : undefined) ??
    []) as Iterable<unknown>;
  const options = Array.from(listed, (option) => {
    if (isLabelled(option)) return new JsxElement('option', { value: option.value ?? '', children: option.label });
    const text = control.write(option);
    const key = `${field.rules.label ?? field.path}.${text}`;
    return new JsxElement('option', {
      value: option,
      children: context.translator.has(key) ? context.translate(key) : text,
    });
  });
  const placeholder =
    props.placeholder !== undefined && new JsxElement('option', { value: '', children: props.placeholder });

  /** Gives every <option>, however deep, its text for the page and its `selected`. */
  const mark = (child: unknown): unknown => {
    if (isIterable(child)) return Array.from(child, mark);
    if (!isElement(child)) return child;
    const { type, props: own } = child;
    if (typeof type === 'function') return new JsxElement(() => after(type(own, context), mark) as Child, own);
    if (type !== 'option') return new JsxElement(type, { ...own, children: mark(own.children) });
    const value = own.value ?? [own.children].flat().join('');
    const text = value === '' ? '' : control.write(value);
    return new JsxElement(type, { ...own, value: control.outgoing(text), selected: chosen.has(text) });
  };

  const attributes =
    control.attributes(takenProps('value', 'options', 'placeholder', 'multiple')) + (multiple ? ' multiple' : '');
  return after(render(mark([placeholder, props.children, options]), context), (html) =>
    raw(`<select${attributes}>${html}</select>`),
  );
}

function isLabelled(option: unknown): option is { value: unknown; label: Child } {
  return typeof option === 'object' && option !== null && 'value' in option && 'label' in option;
}
