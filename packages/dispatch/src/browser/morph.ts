import { Idiomorph } from 'idiomorph';
import { movedName, type RowMoves } from '../binding/row-names.js';
import { controlsOf, defaultOf, isTickable, REDRAW, stateOf, type Control } from './controls.js';

const OWN_ID = 'data-own-id';

/**
 * Makes a form like its new version. Each control stays the same element, even when its row has a new index, so it keeps
 * its caret, its chosen files, and all that we know of it. `sent` is what the controls held when the request left.
 */
export function morph(form: HTMLFormElement, fresh: HTMLFormElement, sent: Map<Control, string>): void {
  const pairs = pairControls(form, fresh);
  const focused = document.activeElement as HTMLInputElement | null;
  const { selectionStart, selectionEnd, selectionDirection } = focused ?? {};
  const kept = new Map<Element, () => void>();
  pairs.forEach(([old, next], index) => {
    // Idiomorph matches elements by id, but a control's own id has its row's index in it.
    next.setAttribute(OWN_ID, next.id);
    old.id = next.id = `live-${index}`;
    // The server has nothing new to say of a password, a file or a plain <input>, whose markup is always the same.
    const isNews =
      sent.get(old) === stateOf(old) && defaultOf(next) !== defaultOf(old) && stateOf(next) !== stateOf(old);
    if (!isNews && !(old instanceof HTMLButtonElement)) kept.set(old, keep(old));
  });

  void Idiomorph.morph(form, fresh, {
    restoreFocus: false,
    callbacks: {
      beforeAttributeUpdated: (name, element) =>
        name === 'value'
          ? !kept.has(element) || isTickable(element as Control)
          : name !== 'open' || element.tagName !== 'DETAILS',
    },
  });

  for (const control of form.querySelectorAll(`[${OWN_ID}]`)) {
    control.id = control.getAttribute(OWN_ID)!;
    control.removeAttribute(OWN_ID);
    if (!control.id) control.removeAttribute('id');
  }
  kept.forEach((restore) => restore());
  // A browser without `moveBefore` takes the focus from an element that moves.
  if (focused?.isConnected && document.activeElement !== focused) {
    focused.focus();
    if (selectionStart != null)
      focused.setSelectionRange(selectionStart, selectionEnd!, selectionDirection ?? undefined);
  }
}

/** Gives the function that puts a choice back as the visitor has it. Text needs none, since its value is left alone. */
function keep(control: Control): () => void {
  if (isTickable(control)) {
    const { checked } = control;
    return () => (control.checked = checked);
  }
  if (!(control instanceof HTMLSelectElement)) return () => {};
  // The value of an encrypted option is different in each answer.
  const chosen = Array.from(control.selectedOptions, ({ value, text }) => ({ value, text }));
  return () => {
    const options = [...control.options];
    const found = chosen.map(
      ({ value, text }) =>
        options.find((option) => option.value === value) ?? options.find((option) => option.text === text),
    );
    if (control.multiple || found[0]) for (const option of options) option.selected = found.includes(option);
  };
}

/** Finds the new version of each control, by the name that its row now has. */
function pairControls(form: HTMLFormElement, fresh: HTMLFormElement): [Control, Control][] {
  const moves = (JSON.parse(fresh.getAttribute('data-moved') ?? '[]') as [string, number][][]).map(
    (entries): RowMoves => new Map(entries),
  );
  const before = groupControls(form, (name) =>
    moves.reduce<string | undefined>((last, each) => last && movedName(last, each), name),
  );
  return [...groupControls(fresh, (name) => name)].flatMap(([key, controls]) => {
    const old = before.get(key) ?? [];
    const byValue = new Map(old.filter(isTickable).map((control) => [control.value, control]));
    const hasSameValues = controls.some((control) => isTickable(control) && byValue.has(control.value));
    return controls.flatMap((control, index): [Control, Control][] => {
      const match = hasSameValues ? byValue.get(control.value) : old[index];
      byValue.delete(control.value);
      return match ? [[match, control]] : [];
    });
  });
}

function groupControls(form: HTMLFormElement, rename: (name: string) => string | undefined): Map<string, Control[]> {
  const groups = new Map<string, Control[]>();
  for (const control of controlsOf(form)) {
    // A row button is known by its command, such as `remove lines[2]`.
    const [, action = '', target = control.name] =
      (control.name === REDRAW && /^(\w+) (.*)/s.exec(control.value)) || [];
    const name = rename(target);
    const key = `${control.tagName} ${control.type === 'hidden'} ${action} ${name}`;
    if (name !== undefined && !groups.get(key)?.push(control)) groups.set(key, [control]);
  }
  return groups;
}
