// Most controls are drawn with nothing but a name and a type, show the bean's value, and have the same markup each time
// apart from that value. For those, the markup that the general code has written once is used again.
import type { Field } from '../../binding/field.js';
import { fromDriver, writeValue } from '../../binding/write-value.js';
import { copyOf } from '../../bounded-cache.js';
import { escapeHtml } from '../../http/escape-html.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { isSentAsItIs } from './browser-value.js';
import type { DrawnName } from './drawn-name.js';
import type { FormScope } from './form-scope.js';

/** Drops a name's markup if that was made for another id or language. */
function refresh(form: FormScope, drawn: DrawnName, id: string): void {
  const { translator } = form.context;
  if (drawn.id === id && drawn.translator === translator) return;
  drawn.id = id;
  drawn.translator = translator;
  drawn.label = undefined;
  drawn.control = '';
}

export function plainLabel(form: FormScope, drawn: DrawnName): RawHtml {
  const { name, field } = drawn.location;
  refresh(form, drawn, form.ids.of(name));
  if (drawn.label) return drawn.label;
  const html = `<label for="${escapeHtml(drawn.id)}">${escapeHtml(drawn.translator!.label(field))}</label>`;
  return (drawn.label = raw(drawn.isKept ? copyOf(html) : html));
}

/** Whether a control's markup depends on nothing but its name and its value. `control` tells it from others of that name. */
export function isFixed(form: FormScope, drawn: DrawnName, props: Props, control: string): boolean {
  const { name, field } = drawn.location;
  if (!drawn.isKept || form.failed || form.plan.wizard || form.page.disabled || form.field?.hintId || !isPlain(field))
    return false;
  for (const prop in props) if (prop !== 'name' && prop !== 'type' && prop !== 'inputmode') return false;
  const id = form.ids.unclaimed(name);
  if (id === undefined) return false;
  refresh(form, drawn, id);
  if (drawn.control === control && drawn.inputmode === props.inputmode) return true;
  drawn.control = control;
  drawn.inputmode = props.inputmode;
  drawn.start = '';
  drawn.byValue = undefined;
  return true;
}

function isPlain({ kind, rules }: Field): boolean {
  return kind === 'value' && !(rules.format || rules.converter || rules.encrypted || rules.split || rules.on);
}

/** The text of a control whose value is no object, if a browser would send that back unchanged. */
export function fixedText(form: FormScope, { location }: DrawnName, type: string): string | undefined {
  const value = form.valueAt(location);
  if (typeof value === 'object' && value !== null) return undefined;
  const notation = type === 'date' ? form.language.machine : form.language.typed;
  const text = writeValue(location.field, fromDriver(location.field, value, notation), notation);
  return isSentAsItIs(type, text) ? text : undefined;
}

/** Does for the form what drawing the control would have done. */
export function register(
  form: FormScope,
  { location: { name, field } }: DrawnName,
  kind: 'text' | 'machine' | 'box',
): void {
  form.add(name, kind);
  form.ids.claim(name);
  if (form.field?.name === name) form.field.hasControl = true;
  if (kind === 'box' || (kind === 'text' && (field.rules.type ?? 'string') !== 'string')) form.needsSeal = true;
}

export function remember(drawn: DrawnName, value: unknown, markup: RawHtml): RawHtml {
  (drawn.byValue ??= new Map()).set(value, raw(copyOf(markup.html)));
  return markup;
}
