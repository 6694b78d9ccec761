import type { Location } from '../../binding/field.js';
import { after, type Eventually } from '../../eventually.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import { isElement, isIterable, raw, type Child, type Props, type RawHtml } from '../node.js';
import { render } from '../render.js';
import { isSentAsItIs } from './browser-value.js';
import { Choices } from './choices.js';
import { Control, takenProps, takesMany } from './control.js';
import { findName } from './drawn-name.js';
import { isFixed, register, remember } from './fixed-markup.js';
import { enclosingForm } from './form-scope.js';

const TAKEN = takenProps('value', 'options', 'placeholder', 'multiple');
/** The markup is kept for each value, so its size grows with the square of this. */
const MAX_FIXED_OPTIONS = 16;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** `whileEmpty` is a placeholder that is shown only while the field has no value. */
export function Select(props: Props, context: RequestContext, whileEmpty?: string): Eventually<RawHtml> {
  const form = enclosingForm(context, 'Select');
  const drawn = findName(form, props.name, 'Select');
  const { oneOf } = drawn.location.field.rules;
  const isUsual = oneOf && oneOf.length <= MAX_FIXED_OPTIONS && !form.mayHaveUnlisted;
  const value = isUsual && isFixed(form, drawn, props, 'select') ? form.valueAt(drawn.location) : undefined;
  if (!value || !oneOf!.includes(value as string) || !isSentAsItIs('text', String(value)))
    return anySelect(drawn.location, props, context, whileEmpty);
  const known = drawn.byValue?.get(value);
  if (known) register(form, drawn, 'machine');
  return known ?? remember(drawn, value, anySelect(drawn.location, props, context, whileEmpty) as RawHtml);
}

function anySelect(
  location: Location,
  props: Props,
  context: RequestContext,
  whileEmpty: string | undefined,
): Eventually<RawHtml> {
  const { rules, path } = location.field;
  const multiple = props.multiple ?? takesMany(location);
  const control = new Control('Select', props, context, multiple ? 'box' : 'machine');
  const choices = Choices.of(control, props.value);
  const chosen = control.disabled || props.value !== undefined ? new Set(control.texts(props.value)) : choices;

  const labelOf = (text: string): string => {
    const key = `${rules.label ?? path}.${text}`;
    return context.translator.has(key) ? context.translate(key) : text;
  };
  const option = (text: string, own: Props, disabled = false): JsxElement => {
    const value = choices.offer(text, control.disabled || disabled || Boolean(own.disabled));
    return new JsxElement('option', { ...own, value, selected: chosen.has(text) });
  };
  const textOf = (value: unknown): string => (value === '' ? '' : control.write(value));

  /** Gives every <option>, however deep, its text for the page and its `selected`. */
  const mark = (child: unknown, disabled: boolean): unknown => {
    if (isIterable(child)) return Array.from(child, (item) => mark(item, disabled));
    if (!isElement(child)) return child;
    const { type, props: own } = child;
    if (typeof type === 'function') {
      return new JsxElement(() => after(type(own, context), (result) => mark(result, disabled)) as Child, own);
    }
    if (type !== 'option')
      return new JsxElement(type, { ...own, children: mark(own.children, disabled || Boolean(own.disabled)) });
    if (own.value != null) return option(textOf(own.value), own, disabled);
    const withText = (html: string): Child =>
      option(textOf(plainText(html)), { ...own, children: raw(html) }, disabled);
    return new JsxElement(() => after(render(own.children, context), withText) as Child, {});
  };

  const listed = (props.options ?? (props.children === undefined ? rules.oneOf : undefined) ?? []) as Iterable<unknown>;
  const placeholder = props.placeholder ?? (multiple || !choices.isEmpty ? undefined : whileEmpty);
  const options = [
    placeholder !== undefined && option('', { value: '', children: placeholder }),
    mark(props.children, false),
    Array.from(listed, (item) => {
      const text = textOf(isLabelled(item) ? (item.value ?? '') : item);
      return option(text, { value: '', children: isLabelled(item) ? item.label : labelOf(text) });
    }),
  ];
  const attributes = control.attributes(TAKEN) + (multiple ? ' multiple' : '');
  return after(render(options, context), (html) => {
    const unlisted = choices.findUnlisted().map((text) => {
      return option(text, {
        value: '',
        children: rules.encrypted ? context.translate('form.currentValue') : labelOf(text),
      });
    });
    return raw(`<select${attributes}>${html}${render(unlisted, context) as string}</select>`);
  });
}

function isLabelled(option: unknown): option is { value: unknown; label: Child } {
  return typeof option === 'object' && option !== null && 'value' in option && 'label' in option;
}

function plainText(html: string): string {
  return html.replace(/<[^>]*>|&(amp|lt|gt|quot|#39);/g, (_, entity?: string) => (entity ? ENTITIES[entity]! : ''));
}
