import { movedName, type RowMoves } from '../binding/row-names.js';

/** The hidden parameter that holds a form's seal. */
export const SEAL_PARAMETER = '_form';

/**
 * - `text` is read in the locale's notation, and `machine` in machine form.
 * - `box` sends nothing when it is empty.
 * - `month` and `week` stand for their first days.
 * - `password` is text that a redraw must not bind.
 * - `rows` is a list that `Rows` drew, and `row` one of its rows that has no control. These two send nothing.
 */
export type ControlKind = 'text' | 'machine' | 'box' | 'month' | 'week' | 'password' | 'rows' | 'row';

/** Whether a control of this kind may send a parameter. */
export function sendsText(kind: ControlKind | undefined): boolean {
  return kind !== undefined && kind !== 'rows' && kind !== 'row';
}

export function isTyped(kind: ControlKind): boolean {
  return kind === 'text' || kind === 'password';
}

/** The value behind controls that cannot send it as it is, such as a date in `<input type="month">`. */
export interface Original {
  /** `whole` for one value, `items` for a list with an input for each item, and `set` for a list of choices. */
  readonly match: 'whole' | 'items' | 'set';
  /** What the controls send if nobody touches them. A disabled input has null. */
  readonly sent: readonly (string | null)[];
  readonly texts: readonly string[];
}

/** What one control on an earlier page of a wizard sent. */
export interface CarriedValue {
  readonly name: string;
  readonly kind: ControlKind;
  readonly locale: string;
  readonly texts: readonly string[];
  /** A draft was never validated. It is shown again on its page, and not bound. */
  readonly draft: boolean;
  readonly unlisted?: readonly string[] | undefined;
}

export interface WizardState {
  /** The value of the visitor's cookie. */
  readonly visitor: string;
  /** The events of the page's buttons. */
  readonly events: readonly string[];
  /** The parameters of the URL's pattern, as they are in the form's action. */
  readonly url: readonly (readonly [name: string, text: string])[];
  readonly carried: readonly CarriedValue[];
}

/** An upload that waits in the app's `keptFiles` folder. */
export interface KeptFile {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  /** The value of the cookie of the visitor who sent it. */
  readonly visitor: string;
}

/** The box that removes a kept file has this name, and the file's id for its value. */
export const REMOVE_PARAMETER = '_remove';

/** What a form was drawn with. It travels encrypted in a hidden input, so the visitor cannot change it. */
export interface FormSeal {
  readonly locale: string;
  readonly controls: ReadonlyMap<string, ControlKind>;
  /** Tells the forms of one page apart. */
  readonly name: string | undefined;
  readonly wizard: WizardState | undefined;
  /** The event that the form's redraws stand for, if it offers any. */
  readonly redraw?: string | undefined;
  /** Whether its redraws apply the rules of touched fields. */
  readonly live?: true | undefined;
  readonly originals?: ReadonlyMap<string, Original> | undefined;
  /** The stored values of choices that the page had no option for. */
  readonly unlisted?: ReadonlyMap<string, readonly string[]> | undefined;
  readonly kept?: ReadonlyMap<string, readonly KeptFile[]> | undefined;
}

/** The checked values of a wizard's earlier pages. */
export function carriedValues(seal: FormSeal | undefined): CarriedValue[] {
  return seal?.wizard?.carried.filter(({ draft }) => !draft) ?? [];
}

/** The seal as if its rows had been drawn in their new places. */
export function withRowsMoved(seal: FormSeal, moves: RowMoves): FormSeal {
  const move = <Value>(byName: Iterable<readonly [string, Value]>): Map<string, Value> => {
    const moved = new Map<string, Value>();
    for (const [name, value] of byName) moved.set(movedName(name, moves) ?? '', value);
    moved.delete('');
    return moved;
  };
  const { controls, originals, unlisted, kept, wizard } = seal;
  const carried = move(wizard?.carried.map((value) => [value.name, value] as const) ?? []);
  return {
    ...seal,
    controls: move(controls),
    originals: originals && move(originals),
    unlisted: unlisted && move(unlisted),
    kept: kept && move(kept),
    wizard: wizard && { ...wizard, carried: Array.from(carried, ([name, value]) => ({ ...value, name })) },
  };
}
