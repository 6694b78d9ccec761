import { movedName, type RowMoves } from '../binding/row-names.js';

/** The hidden parameter that holds a form's seal. */
export const SEAL_PARAMETER = '_form';

/**
 * How a control's text is read: in the locale's notation, in machine form, as a box that may be absent, or as the first
 * day of a month or week.
 */
export type ControlKind = 'text' | 'machine' | 'box' | 'month' | 'week';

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

/** What a form was drawn with. It travels encrypted in a hidden input, so the visitor cannot change it. */
export interface FormSeal {
  readonly locale: string;
  readonly controls: ReadonlyMap<string, ControlKind>;
  /** Tells the forms of one page apart. */
  readonly name: string | undefined;
  readonly wizard: WizardState | undefined;
  readonly originals?: ReadonlyMap<string, Original> | undefined;
  /** The stored values of choices that the page had no option for. */
  readonly unlisted?: ReadonlyMap<string, readonly string[]> | undefined;
}

/** The seal as if its rows had been drawn in their new places. */
export function withRowsMoved(seal: FormSeal, moves: RowMoves): FormSeal {
  const move = <Value>(byName: Iterable<readonly [string, Value]>): Map<string, Value> => {
    const moved = new Map<string, Value>();
    for (const [name, value] of byName) moved.set(movedName(name, moves) ?? '', value);
    moved.delete('');
    return moved;
  };
  const { controls, originals, unlisted, wizard } = seal;
  const carried = move(wizard?.carried.map((value) => [value.name, value] as const) ?? []);
  return {
    ...seal,
    controls: move(controls),
    originals: originals && move(originals),
    unlisted: unlisted && move(unlisted),
    wizard: wizard && { ...wizard, carried: Array.from(carried, ([name, value]) => ({ ...value, name })) },
  };
}
