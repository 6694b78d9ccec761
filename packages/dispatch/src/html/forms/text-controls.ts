import { writeLocalDateTime } from '../../binding/converters/index.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { Control, takenProps } from './control.js';

/** The input types whose value a browser sends in machine form, whatever it shows. */
const MACHINE_TYPES = new Set(['number', 'range', 'date', 'datetime-local', 'month', 'week', 'time', 'color']);
const TAKEN = takenProps('type', 'value');

export function Input(props: Props, context: RequestContext): RawHtml {
  const type = props.type == null ? 'text' : String(props.type).toLowerCase();
  const isMachine = type !== 'text' && MACHINE_TYPES.has(type);
  const control = new Control('Input', props, context, isMachine ? 'machine' : 'text');
  const write = isMachine ? writerFor(type, control, context) : undefined;
  const text = type === 'password' ? '' : ownText(control, props.value, write);
  const value = text === '' ? '' : ` value="${escapeHtml(text)}"`;
  // Without this, a browser would refuse every number that has a fraction.
  const step =
    type === 'number' && props.step === undefined && !/^(integer|bigint)$/.test(String(control.field.rules.type))
      ? ' step="any"'
      : '';
  const attributes = control.attributes(TAKEN, { required: !isOneOfMany(control), maxlength: !isMachine });
  return raw(`<input type="${escapeHtml(type)}"${attributes}${step}${value}>`);
}

/** Writes a value as a browser's own widget takes it. */
function writerFor(type: string, control: Control, { exchange }: RequestContext): (value: unknown) => string {
  return (value) => {
    if (!(value instanceof Date) || control.field.rules.type !== 'datetime')
      return control.write(value).replace(/%$/, '');
    const local = writeLocalDateTime(value, exchange.language.machine.timeZone);
    return type === 'date' ? local.split('T')[0]! : local;
  };
}

export function TextArea(props: Props, context: RequestContext): RawHtml {
  const control = new Control('TextArea', props, context, 'text');
  const text = ownText(control, props.value);
  // The parser drops a line break that comes straight after the tag.
  const lead = text[0] === '\n' || text[0] === '\r' ? '\n' : '';
  const attributes = control.attributes(TAKEN, { required: !isOneOfMany(control), maxlength: true });
  return raw(`<textarea${attributes}>${lead}${escapeHtml(text)}</textarea>`);
}

/** A required list asks for one item, so none of its controls can be required by itself. */
function isOneOfMany({ field }: Control): boolean {
  return field.kind === 'list' && !field.rules.split;
}

function ownText(control: Control, given: unknown, write?: (value: unknown) => string): string {
  if (isOneOfMany(control)) return control.outgoing(control.itemText(given, write));
  const texts = control.texts(given, write);
  if (control.field.kind === 'list') return texts.map((text) => control.outgoing(text)).join(', ');
  return control.outgoing(texts.find(Boolean) ?? '');
}

export function Hidden(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Hidden', props, context, 'machine');
  // With a form for each row, showing what was sent would point every form at the one row that failed.
  const texts = props.value === undefined ? control.texts(undefined) : control.heldTexts(props.value);
  const attributes = control.attributes(TAKEN, { id: false, required: false, aria: false });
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
