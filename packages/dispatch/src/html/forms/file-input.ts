import { REMOVE_PARAMETER, type FormSeal, type KeptFile } from '../../forms/seal.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { raw, type Props, type RawHtml } from '../node.js';
import { Control, takenProps } from './control.js';
import type { FormScope } from './form-scope.js';

const TAKEN = takenProps('type', 'value');

export function FileInput(props: Props, context: RequestContext): RawHtml {
  const control = new Control('FileInput', props, context, 'machine');
  const { form, name, disabled } = control;
  form.hasFile = true;
  const kept = keptOf(form)?.get(name) ?? [];
  const multiple = control.isList && props.multiple === undefined ? ' multiple' : '';
  const input = `<input type="file"${control.attributes(kept.length > 0 ? [...TAKEN, 'required'] : TAKEN, { required: kept.length === 0 })}${multiple}>`;
  if (kept.length === 0) return raw(input);
  const shown = (form.keptShown ??= new Set());
  return raw(
    shown.size < shown.add(name).size ? input + kept.map((file) => keptFile(file, disabled, context)).join('') : input,
  );
}

function keptFile({ id, name }: KeptFile, disabled: boolean, context: RequestContext): string {
  const label = escapeHtml(context.translate('form.removeFile', { name }));
  const box = `<input type="checkbox" name="${REMOVE_PARAMETER}" value="${escapeHtml(id)}" aria-label="${label}"${disabled ? ' disabled' : ''}>`;
  return `<span class="kept-file"><span>${escapeHtml(name)}</span> <label>${box} ${escapeHtml(context.translate('form.remove'))}</label></span>`;
}

/** The files that go on to this form. After a handler that validated and succeeded, only a wizard has any. */
function keptOf({ plan, context, failed, name }: FormScope): FormSeal['kept'] {
  if (!plan.schema.keepsFiles) return undefined;
  const sent = context.first;
  if (sent.plan !== plan || !sent.handler || !sent.form.seal) return undefined;
  const isSameForm = name === undefined || (sent.form.seal.name ?? name) === name;
  if (!plan.wizard && !failed && (sent.handler.validates || !isSameForm)) return undefined;
  // A guard may draw the page before the seal's files have been checked.
  const { visitor } = sent.exchange;
  return [...sent.form.kept.values()].flat().every((file) => file.visitor === visitor) ? sent.form.kept : undefined;
}

/** A wizard carries the files of all its pages, and any other form those that it shows. */
export function keptForSeal(form: FormScope): FormSeal['kept'] {
  const all = keptOf(form);
  if (!all?.size) return undefined;
  const kept = [...all].filter(([name]) => form.plan.wizard ?? form.keptShown?.has(name));
  return kept.length > 0 ? new Map(kept) : undefined;
}
