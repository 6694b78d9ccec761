import type { RequestContext } from '../../beans/request-context.js';
import { writeLocalDateTime } from '../../binding/converters/index.js';
import { escapeHtml } from '../../http/escape-html.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { Control } from './control.js';

/** The input types whose value a browser sends in machine form, whatever it shows. */
const MACHINE_TYPES = new Set(['number', 'range', 'date', 'datetime-local', 'month', 'week', 'time', 'color']);
const TAKEN = ['type', 'value'];
const WITH_LENGTH = { maxlength: true };

export function Input(props: Props, context: RequestContext): RawHtml {
  const type = (props.type as string | undefined) ?? 'text';
  const isMachine = MACHINE_TYPES.has(type);
  const control = new Control('Input', props, context, isMachine ? 'machine' : 'text');
  const forBrowser = (value: unknown): string =>
    type === 'datetime-local' && value instanceof Date
      ? writeLocalDateTime(value, context.exchange.language.machine.timeZone)
      : control.write(value).replace(/%$/, '');
  const text =
    type.toLowerCase() === 'password'
      ? ''
      : ownText(control, control.texts(props.value, isMachine ? forBrowser : undefined));
  const value = text === '' ? '' : ` value="${escapeHtml(text)}"`;
  // Without this, a browser would refuse every number that has a fraction.
  const step =
    type === 'number' && props.step === undefined && !/^(integer|bigint)$/.test(String(control.field.rules.type))
      ? ' step="any"'
      : '';
  return raw(
    `<input type="${escapeHtml(type)}"${control.attributes(TAKEN, isMachine ? undefined : WITH_LENGTH)}${step}${value}>`,
  );
}

export function TextArea(props: Props, context: RequestContext): RawHtml {
  const control = new Control('TextArea', props, context, 'text');
  const text = ownText(control, control.texts(props.value));
  // The parser drops a line break that comes straight after the tag.
  const lead = text[0] === '\n' || text[0] === '\r' ? '\n' : '';
  return raw(`<textarea${control.attributes(TAKEN, WITH_LENGTH)}>${lead}${escapeHtml(text)}</textarea>`);
}

/** Several controls with a list's name show one item each. */
function ownText(control: Control, texts: readonly string[]): string {
  const { kind, rules } = control.field;
  if (kind !== 'list') return control.outgoing(texts.length === 1 ? texts[0]! : (texts.find(Boolean) ?? ''));
  return rules.split
    ? texts.map((text) => control.outgoing(text)).join(', ')
    : control.outgoing(texts[control.position] ?? '');
}

export function Hidden(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Hidden', props, context, 'machine');
  const texts = control.texts(props.value);
  const attributes = control.attributes(TAKEN, { id: false, required: false }).replace(/ aria-invalid="true"/, '');
  const own = control.field.kind === 'list' ? texts : [texts.find(Boolean) ?? ''];
  return raw(
    own.map((text) => `<input type="hidden"${attributes} value="${escapeHtml(control.outgoing(text))}">`).join(''),
  );
}

export function FileInput(props: Props, context: RequestContext): RawHtml {
  const control = new Control('FileInput', props, context, 'machine');
  control.form.hasFile = true;
  const multiple = control.field.kind === 'list' && props.multiple === undefined ? ' multiple' : '';
  return raw(`<input type="file"${control.attributes(TAKEN)}${multiple}>`);
}
