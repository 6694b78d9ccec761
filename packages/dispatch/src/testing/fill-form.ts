import { withCrlf } from '../html/forms/browser-value.js';
import { SetupError } from '../setup-error.js';
import type { Entry } from './entries.js';
import type { PageControl, PageForm } from './read-forms.js';

/** What a test types into, or chooses in, the controls of one name. */
export type Typed = string | number | boolean | readonly (string | number)[];

const BUTTONS = ['submit', 'button', 'reset', 'image'];

export function notOnPage(missing: string, present: readonly string[]): SetupError {
  const list = [...new Set(present)].map((text) => JSON.stringify(text)).join(', ');
  return new SetupError(
    'STRIPES_NOT_ON_PAGE',
    `The page has no ${missing}. It offers ${list || 'none'}. Use execute() to send what no page offers.`,
  );
}

/** The controls of a name that take files, or those that take text or a choice. */
export function controlsNamed({ controls }: PageForm, name: string, forFiles: boolean): PageControl[] {
  const fitting = controls.filter(({ type }) => !BUTTONS.includes(type) && (type === 'file') === forFiles);
  const named = fitting.filter((control) => control.name === name);
  if (named.length > 0) return named;
  throw notOnPage(
    `enabled ${forFiles ? 'file input' : 'control'} "${name}" in that form`,
    fitting.map((control) => control.name),
  );
}

export function fillControls(form: PageForm, name: string, typed: Typed): void {
  const controls = controlsNamed(form, name, false);
  const texts = [typed].flat().map(String);
  const choices = controls.flatMap((control) => control.choices);
  if (choices.length === 0 && controls[0]!.type !== 'select') {
    if (texts.length > controls.length) throw notOnPage(`${texts.length} controls named "${name}"`, []);
    return controls.forEach((control, index) => (control.value = texts[index] ?? ''));
  }
  if (typeof typed === 'boolean' && controls.every(({ type }) => type === 'checkbox')) {
    return choices.forEach((choice) => (choice.chosen = typed));
  }
  const open = choices.filter(({ disabled }) => !disabled);
  // An encrypted option's value is sealed, so its label is the only way to name it.
  const picked = texts.map((text) => {
    const choice = open.find(({ value }) => value === text) ?? open.find(({ label }) => label === text);
    if (choice) return choice;
    throw notOnPage(
      `choice "${text}" for "${name}"`,
      open.map(({ label }) => label),
    );
  });
  for (const choice of choices) choice.chosen = picked.includes(choice);
}

/** What a browser would send, apart from files. */
export function formEntries({ controls }: PageForm, pressed: PageControl | undefined): Entry[] {
  // Of the radio buttons of one name, only the last that is checked stays so.
  const isChecked = ({ type, choices }: PageControl): boolean => type === 'radio' && choices[0]!.chosen;
  const radios = new Map(controls.filter(isChecked).map((radio) => [radio.name, radio]));
  return controls
    .filter((control) => control.type !== 'radio' || radios.get(control.name) === control)
    .filter((control) => control.name !== '' && control.type !== 'file')
    .filter((control) => control === pressed || !BUTTONS.includes(control.type))
    .flatMap((control) => valuesOf(control).map((text): Entry => [control.name, withCrlf(text)]));
}

function valuesOf({ type, value, choices, attributes }: PageControl): string[] {
  if (type !== 'select' && choices.length === 0) return [value];
  let sent = choices.filter(({ chosen }) => chosen);
  if (type === 'select' && !('multiple' in attributes)) {
    // A list box starts with nothing chosen, and a drop-down with its first option.
    sent =
      sent.length > 0 || Number(attributes.size) > 1
        ? sent.slice(-1)
        : choices.filter(({ disabled }) => !disabled).slice(0, 1);
  }
  return sent.filter(({ disabled }) => !disabled).map((choice) => choice.value);
}
