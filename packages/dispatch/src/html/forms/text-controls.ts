import { Invalid, writeLocalDateTime } from '../../binding/converters/index.js';
import { innermost, type Field } from '../../binding/field.js';
import { copyOf } from '../../bounded-cache.js';
import { weekOf } from '../../forms/periods.js';
import type { ControlKind } from '../../forms/seal.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { asSubmitted, sanitize, withCrlf } from './browser-value.js';
import { Control, takenProps } from './control.js';
import { findName, locateInForm } from './drawn-name.js';
import { fixedText, isFixed, register } from './fixed-markup.js';
import { enclosingForm } from './form-scope.js';
import { AS_IS, isOneOfMany, textToShow } from './held-text.js';

const DATE_TYPES = new Set(['date', 'datetime-local', 'month', 'week', 'time']);
/** The input types whose value a browser sends in machine form, whatever it shows. */
const MACHINE_TYPES = new Set(['number', 'range', 'color', ...DATE_TYPES]);
const TAKEN = takenProps('type', 'value');

export function Input(props: Props, context: RequestContext): RawHtml {
  const type = props.type == null ? 'text' : String(props.type).toLowerCase();
  const form = enclosingForm(context, 'Input');
  const drawn = findName(form, props.name, 'Input');
  const isUsual =
    type === 'text' || type === 'email' || (type === 'date' && drawn.location.field.rules.type === 'date');
  const text = isUsual && isFixed(form, drawn, props, type) ? fixedText(form, drawn, type) : undefined;
  if (text === undefined) return anyInput(type, props, context);
  if (drawn.start === '') {
    const markup = anyInput(type, props, context);
    drawn.start = copyOf(`${markup.html.replace(/( value="[^"]*")?>$/, '')} value="`);
    return markup;
  }
  register(form, drawn, type === 'date' ? 'machine' : 'text');
  if (type === 'date') form.hasTypedInput = true;
  return raw(text === '' ? `${drawn.start.slice(0, -' value="'.length)}>` : drawn.start + escapeHtml(text) + '">');
}

function anyInput(type: string, props: Props, context: RequestContext): RawHtml {
  const control = new Control('Input', props, context, kindOf(type, props, context));
  if (type === 'number' || DATE_TYPES.has(type)) control.form.hasTypedInput = true;
  const fit = (text: string): { markup: string; value: string } => {
    const markup = MACHINE_TYPES.has(type) ? widgetText(type, text, control) : text;
    const value = sanitize(type, markup, props);
    // Browsers differ in what they make of a colour's name, a slider's odd value or a domain with an umlaut.
    return {
      markup: type === 'color' || type === 'range' || (type === 'email' && value.includes('xn--')) ? value : markup,
      value,
    };
  };
  const text = type === 'password' ? hidePassword(control, props.value) : textToShow(control, props.value, fit);
  const value = text === '' ? '' : ` value="${escapeHtml(text)}"`;
  const step = props.step === undefined && needsAnyStep(type, text, control.field) ? ' step="any"' : '';
  const attributes = control.attributes(TAKEN, {
    required: !isOneOfMany(control),
    maxlength: !MACHINE_TYPES.has(type),
  });
  return raw(`<input type="${escapeHtml(type)}"${attributes}${step}${value}>`);
}

function kindOf(type: string, props: Props, context: RequestContext): ControlKind {
  if (type !== 'month' && type !== 'week') return MACHINE_TYPES.has(type) ? 'machine' : 'text';
  return holdsDate(locateInForm(enclosingForm(context, 'Input'), props.name, 'Input').field) ? type : 'machine';
}

function holdsDate({ rules }: Field): boolean {
  return (rules.type === 'date' || rules.type === 'datetime') && !rules.encrypted;
}

/** Turns machine form into the part of it that a browser's widget takes. */
function widgetText(type: string, text: string, { field, notation }: Control): string {
  if (!DATE_TYPES.has(type) || !holdsDate(field))
    return field.rules.type === 'percentage' ? text.replace(/%$/, '') : text;
  const value = text && innermost(field).codec.read(text, notation);
  if (value === '' || value instanceof Invalid) return text;
  const local = value instanceof Date ? writeLocalDateTime(value, notation.timeZone) : `${value as string}T00:00`;
  if (local === '' || type === 'datetime-local') return local;
  const [day, time] = local.split('T') as [string, string];
  return type === 'date' ? day : type === 'time' ? time : type === 'month' ? day.slice(0, 7) : weekOf(day);
}

/** With the default step, a browser refuses 2.5, and refuses 10:00 in place of 08:15:42. */
function needsAnyStep(type: string, text: string, { rules }: Field): boolean {
  if (type === 'number') return rules.type !== 'integer' && rules.type !== 'bigint';
  return (type === 'time' || type === 'datetime-local') && /:\d\d:/.test(text);
}

/** A password is never filled in, so an empty one must not erase the one that the bean holds. */
function hidePassword(control: Control, given: unknown): '' {
  const { form, name } = control;
  if (!control.disabled) (form.passwords ??= []).push(name);
  const held = control.heldValue(given);
  if (control.disabled || held == null || held === '' || form.previousChoices(name).texts.some(Boolean)) return '';
  form.keepOriginal(name, { match: 'whole', sent: [''], texts: [] });
  control.warnOfLoss(
    'is a password, which is never shown. Left empty it is not bound, so load its value before binding.',
  );
  return '';
}

export function TextArea(props: Props, context: RequestContext): RawHtml {
  const form = enclosingForm(context, 'TextArea');
  const drawn = findName(form, props.name, 'TextArea');
  const text = isFixed(form, drawn, props, 'textarea') ? fixedText(form, drawn, 'textarea') : undefined;
  if (text === undefined) return anyTextArea(props, context);
  if (drawn.start === '') {
    const markup = anyTextArea(props, context);
    drawn.start = copyOf(markup.html.slice(0, markup.html.indexOf('>') + 1));
    return markup;
  }
  register(form, drawn, 'text');
  return raw(drawn.start + escapeHtml(text) + '</textarea>');
}

function anyTextArea(props: Props, context: RequestContext): RawHtml {
  const control = new Control('TextArea', props, context, 'text');
  const text = textToShow(control, props.value, AS_IS);
  // The parser drops a line break that comes straight after the tag.
  const lead = text[0] === '\n' || text[0] === '\r' ? '\n' : '';
  const attributes = control.attributes(TAKEN, { required: !isOneOfMany(control), maxlength: true });
  return raw(`<textarea${attributes}>${lead}${escapeHtml(text)}</textarea>`);
}

export function Hidden(props: Props, context: RequestContext): RawHtml {
  const control = new Control('Hidden', props, context, 'machine');
  // With a form for each row, showing what was sent would point every form at the one row that failed.
  const sent = props.value === undefined ? control.sentTexts() : undefined;
  const texts = control.isList
    ? (sent ?? control.heldTexts(props.value)).map((text) => control.outgoing(text))
    : [textToShow(control, props.value, AS_IS, sent ?? null)];
  if (control.isList && !control.disabled && texts.some((text) => asSubmitted(text) !== withCrlf(text))) {
    control.form.keepOriginal(control.name, { match: 'items', sent: texts.map(asSubmitted), texts });
  }
  const attributes = control.attributes(TAKEN, { id: false, required: false, aria: false });
  return raw(texts.map((text) => `<input type="hidden"${attributes} value="${escapeHtml(text)}">`).join(''));
}
