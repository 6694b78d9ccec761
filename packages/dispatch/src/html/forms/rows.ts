import { blankRow } from '../../binding/assignment.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import { JsxElement } from '../jsx.js';
import type { Child, Props } from '../node.js';
import { pageOf } from '../page-state.js';
import { locateInForm } from './drawn-name.js';
import { enclosingForm, type DrawnList, type FormScope, type OpenRow } from './form-scope.js';
import { Hidden } from './text-controls.js';

/** What a form has drawn of its lists. */
export class DrawnRows {
  readonly lists = new Map<string, DrawnList>();
  /** The lists that an `AddRow` has named before their `Rows` was drawn, each with the start of that button. */
  readonly awaited = new Map<string, string>();

  constructor(private readonly form: FormScope) {}

  static of(form: FormScope): DrawnRows {
    return form.group('rows', () => new DrawnRows(form));
  }

  /** The attributes that an `AddRow` has for the state of its list. */
  addRowState({ name, count, max }: DrawnList): { disabled: boolean; autofocus: boolean } {
    const changed = this.form.failed?.form.changedRow;
    return { disabled: count >= max, autofocus: count === 0 && changed?.list === name };
  }

  finish(): void {
    for (const [name, start] of this.awaited) {
      const list = this.lists.get(name);
      if (!list) throw misplaced(`<AddRow> names "${name}", for which its form has no <Rows>. Add one.`);
      const { disabled, autofocus } = this.addRowState(list);
      this.form.edit(start, start + (disabled ? ' disabled' : autofocus ? ' autofocus' : ''));
    }
  }
}

export function misplaced(message: string): SetupError {
  return new SetupError('STRIPES_MISPLACED_ROWS', message);
}

export function Rows(props: Props, context: RequestContext): Child {
  const form = enclosingForm(context, 'Rows');
  const location = locateInForm(form, props.name, 'Rows');
  const { name, field } = location;
  const { min = 0, max = Infinity, children: draw } = props as { min?: number; max?: number; children?: unknown };
  if (field.kind !== 'list' || typeof draw !== 'function') {
    throw misplaced(
      `<Rows> for "${name}" needs a field with \`list: true\`, and a function as its child. Write {(row) => …}.`,
    );
  }
  const values = (form.valueAt(location) ?? []) as unknown[];
  const list = { name, min, max, count: Math.max(min, values.length, form.sentRowCount(name)) };
  DrawnRows.of(form).lists.set(name, list);
  const isSent = !pageOf(context).disabled;
  if (isSent) form.add(name, 'rows');
  form.needsSeal = true;
  const changed = form.failed?.form.changedRow;
  if (changed?.list === name) {
    const { action, index } = changed;
    // A move button keeps the focus itself, for the next press, unless its row has reached the end.
    const canMoveOn = action === 'up' ? index > 0 : action === 'down' && index < list.count - 1;
    if (!canMoveOn) form.focusRow = `${name}[${Math.min(index, list.count - 1)}]`;
  }

  const outer = form.row;
  return new Array<undefined>(list.count).fill(undefined).map((_, index) => {
    const rowLocation = locateInForm(form, `${name}[${index}]`, 'Rows');
    const row: OpenRow = { location: rowLocation, value: values[index] ?? blankRow(field.item!), list, index, outer };
    let controlsBefore = 0;
    const open = (): Child => {
      form.row = row;
      controlsBefore = form.controls.size;
      return draw({ name: rowLocation.name, index, value: row.value }) as Child;
    };
    const close = (): undefined => {
      const key = field.item!.kind === 'object' && field.rules.key && `${rowLocation.name}.${field.rules.key}`;
      if (isSent && key && !form.controls.has(key)) form.hiddenInputs += Hidden({ name: key }, context).html;
      if (isSent && form.controls.size === controlsBefore) form.add(rowLocation.name, 'row');
      form.row = outer;
    };
    return [new JsxElement(open, {}), new JsxElement(close, {})];
  });
}
