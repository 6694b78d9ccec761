export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement | HTMLButtonElement;

export const REDRAW = '_redraw';

export function controlsOf(form: HTMLFormElement): Control[] {
  return [...form.querySelectorAll<Control>('input, select, textarea, button')];
}

export function isTickable(control: Control): control is HTMLInputElement {
  return control.type === 'checkbox' || control.type === 'radio';
}

/** A "show password" button changes the type, but not `autocomplete`. */
export function staysInBrowser(control: Control): boolean {
  return /^(file|password)$/.test(control.type) || /password/.test(control.getAttribute('autocomplete') ?? '');
}

/** What a control holds now. */
export function stateOf(control: Control): string {
  if (control instanceof HTMLSelectElement)
    return JSON.stringify(Array.from(control.selectedOptions, ({ value }) => value));
  return isTickable(control) ? String(control.checked) : control.value;
}

/** What its markup says. */
export function defaultOf(control: Control): string {
  if (control instanceof HTMLSelectElement)
    return JSON.stringify([...control.options].flatMap((option) => (option.defaultSelected ? option.value : [])));
  return isTickable(control) ? String(control.defaultChecked) : (control as HTMLInputElement).defaultValue;
}

/** The text of a control's error, or `''`. */
export function errorOf(control: Control): string {
  if (control.getAttribute('aria-invalid') !== 'true') return '';
  return document.getElementById(control.getAttribute('aria-describedby')?.split(' ').pop() ?? '')?.textContent ?? '';
}
