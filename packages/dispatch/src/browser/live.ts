// The script of `<Form live>`. It listens on the window, so it also serves forms that Turbo or htmx bring in later.
// After a change in this folder, run `npm run build:live`.
import { isTickable, REDRAW, staysInBrowser, type Control } from './controls.js';
import { LiveForm } from './live-form.js';

const forms = new WeakMap<HTMLFormElement, LiveForm>();
/** The text boxes that have changed, and have yet to be left. */
const edited = new WeakSet<Control>();

function liveFormOf(form: HTMLFormElement | null | undefined): LiveForm | undefined {
  if (!form?.hasAttribute('data-live')) return undefined;
  if (!forms.has(form)) forms.set(form, new LiveForm(form));
  return forms.get(form);
}

function onEdit({ target, type }: Event): void {
  const control = target as Control;
  const form = liveFormOf(control.form);
  if (!form || staysInBrowser(control)) return;
  const isChoice = isTickable(control) || /^(select|range|color)/.test(control.type);
  if (!isChoice) return void edited.add(control);
  if (type !== 'change') return;
  form.touched.add(control);
  form.changed();
}

addEventListener('input', onEdit, true);
addEventListener('change', onEdit, true);

addEventListener(
  'focusout',
  ({ target }) => {
    const control = target as Control;
    // Later, since a redraw that moves the control takes its focus for a moment, and so does another window.
    setTimeout(() => {
      const form = liveFormOf(control.form);
      if (!form || document.activeElement === control || !edited.delete(control)) return;
      form.touched.add(control);
      form.changed();
    });
  },
  true,
);

addEventListener(
  'submit',
  (event) => {
    const form = liveFormOf(event.target as HTMLFormElement);
    const submitter = event.submitter as Control | null;
    if (!form) return;
    if (submitter?.name === REDRAW) form.pressed(submitter);
    else if (!form.holdSubmit(submitter)) return;
    event.preventDefault();
    // Turbo and htmx must not send it either.
    event.stopPropagation();
  },
  true,
);
