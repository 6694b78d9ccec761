/** The hidden parameter that holds a form's seal. */
export const SEAL_PARAMETER = '_form';

/** How a control's value is read: typed in the locale's notation, in machine form, or as a box that may be absent. */
export type ControlKind = 'text' | 'machine' | 'box';

/** What one control on an earlier page of a wizard sent. */
export interface CarriedValue {
  readonly name: string;
  readonly kind: ControlKind;
  readonly locale: string;
  readonly texts: readonly string[];
  /** A draft was never validated. It is shown again on its page, and not bound. */
  readonly draft: boolean;
}

export interface WizardState {
  /** The value of the visitor's cookie. */
  readonly visitor: string;
  /** The events of the page's buttons. */
  readonly events: readonly string[];
  /** The parameters of the URL's pattern, as the page is to be sent with them. */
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
}
