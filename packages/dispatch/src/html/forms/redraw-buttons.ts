import { REDRAW_PARAMETER } from '../../forms/redraw.js';
import type { RequestContext } from '../../request/request-context.js';
import { JsxElement } from '../jsx.js';
import type { Child, Props } from '../node.js';
import { writeAttributes } from '../write-attributes.js';
import { claimFocus } from './control.js';
import { locateInForm } from './drawn-name.js';
import { enclosingForm, type FormScope, type OpenRow } from './form-scope.js';
import { DrawnRows, misplaced } from './rows.js';

export function Redraw(props: Props, context: RequestContext): Child {
  return button(enclosingForm(context, 'Redraw'), '', props);
}

export function AddRow({ name: given, ...props }: Props, context: RequestContext): Child {
  const form = enclosingForm(context, 'AddRow');
  const { name } = locateInForm(form, given, 'AddRow');
  const drawn = DrawnRows.of(form);
  const list = drawn.lists.get(name);
  if (!list) drawn.awaited.set(name, `<button${writeAttributes(identityOf(`add ${name}`), context)}`);
  return button(form, `add ${name}`, props, list && drawn.addRowState(list));
}

export function RemoveRow(props: Props, context: RequestContext): Child {
  const { form, row } = enclosingRow(context, 'RemoveRow');
  const disabled = row.list.count <= row.list.min;
  return button(form, `remove ${row.location.name}`, props, { disabled, autofocus: !disabled && mayTakeFocus(form) });
}

export function MoveRow({ by, ...props }: Props, context: RequestContext): Child {
  const { form, row } = enclosingRow(context, 'MoveRow');
  if (by !== 1 && by !== -1) throw misplaced(`<MoveRow> has by={${String(by)}}. Give -1 for up, or 1 for down.`);
  const action = by < 0 ? 'up' : 'down';
  const disabled = row.index + by < 0 || row.index + by >= row.list.count;
  const changed = form.failed?.form.changedRow;
  const wasPressed = changed?.action === action && changed.list === row.list.name && changed.index === row.index;
  const autofocus = !disabled && (wasPressed || mayTakeFocus(form));
  return button(form, `${action} ${row.location.name}`, props, { disabled, autofocus });
}

function enclosingRow(context: RequestContext, component: string): { form: FormScope; row: OpenRow } {
  const form = enclosingForm(context, component);
  if (form.row) return { form, row: form.row };
  throw misplaced(`<${component}> is not inside a row. Put it in the function that <Rows> is given.`);
}

/** In a new row the visitor wants to type, so there the focus is left to a control. */
function mayTakeFocus(form: FormScope): boolean {
  return form.failed?.form.changedRow?.action !== 'add' && claimFocus(form);
}

function identityOf(command: string): Props {
  return { type: 'submit', name: REDRAW_PARAMETER, value: command };
}

function button(
  form: FormScope,
  command: string,
  props: Props,
  state?: { disabled: boolean; autofocus: boolean },
): Child {
  form.redrawButton ??= form.submits.length === 0 ? 'first' : 'later';
  return new JsxElement('button', {
    ...identityOf(command),
    formnovalidate: true,
    formmethod: form.method === 'GET' ? 'post' : undefined,
    autofocus: state?.autofocus,
    ...props,
    disabled: state?.disabled || props.disabled,
  });
}
