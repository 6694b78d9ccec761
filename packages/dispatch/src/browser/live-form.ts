import { controlsOf, errorOf, REDRAW, stateOf, staysInBrowser, type Control } from './controls.js';
import { morph } from './morph.js';
import { announce, prepareAnnouncer, showFailure } from './notices.js';
import { pointerReleased } from './pointer.js';

const TIMEOUT_MS = 10_000;

/** The redraws of one form. Presses of its buttons are sent in turn. Of other redraws, only the latest counts. */
export class LiveForm {
  readonly touched = new WeakSet<Control>();
  /** The first is under way. */
  private presses: Control[] = [];
  private request: AbortController | undefined;
  /** Whether a control has changed since the last request left. */
  private isStale = false;
  private waitingSubmit: (() => void) | undefined;

  constructor(private readonly form: HTMLFormElement) {}

  changed(): void {
    this.isStale = true;
    if (this.presses.length === 0) void this.redraw();
  }

  pressed(button: Control): void {
    if (this.presses.push(button) === 1) void this.sendPresses();
  }

  /** Says whether a submit has to wait for presses. It is then made again, once, when they are through. */
  holdSubmit(submitter: HTMLElement | null): boolean {
    if (this.presses.length === 0) this.request?.abort();
    // `click`, since htmx learns of the button by that.
    else this.waitingSubmit ??= () => (submitter ? submitter.click() : this.form.requestSubmit());
    return this.presses.length > 0;
  }

  private async sendPresses(): Promise<void> {
    for (let button; (button = this.presses[0]); this.presses.shift()) {
      // An earlier press may have removed this button's row, or moved it to the top.
      if (!button.isConnected || button.disabled || (await this.redraw(button))) continue;
      showFailure(this.form, button);
      this.presses = [];
      // Saving now would save a row that the visitor has asked to remove.
      this.waitingSubmit = undefined;
      return;
    }
    const { waitingSubmit } = this;
    this.waitingSubmit = undefined;
    if (waitingSubmit) waitingSubmit();
    else if (this.isStale) void this.redraw();
  }

  /** Says whether the form has been redrawn. */
  private async redraw(button?: Control): Promise<boolean> {
    const { form } = this;
    this.request?.abort();
    const request = (this.request = new AbortController());
    this.isStale = false;
    prepareAnnouncer();
    const sent = new Map(controlsOf(form).map((control) => [control, stateOf(control)]));
    const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
    const fresh = await fetchForm(form, this.bodyOf(button), request.signal).catch(() => undefined);
    clearTimeout(timer);
    await pointerReleased();
    if (!fresh || request.signal.aborted || !form.isConnected) return false;

    const errors = new Map(controlsOf(form).map((control) => [control, errorOf(control)]));
    const mayMoveFocus =
      button && this.presses.length === 1 && [button, document.body].includes(document.activeElement as Control);
    const focusPlace = controlsOf(fresh).findIndex(({ autofocus }) => autofocus);
    for (const element of fresh.querySelectorAll('[autofocus]')) element.removeAttribute('autofocus');
    morph(form, fresh, sent);
    if (mayMoveFocus) controlsOf(form)[focusPlace]?.focus();
    announce(
      [
        ...new Set(
          controlsOf(form).map((control) => (errorOf(control) === errors.get(control) ? '' : errorOf(control))),
        ),
      ]
        .join(' ')
        .trim(),
    );
    return true;
  }

  private bodyOf(button: Control | undefined): URLSearchParams {
    const body = new URLSearchParams({ [REDRAW]: button?.value ?? '', _touched: '' });
    const withheld = new Set<string>();
    for (const control of controlsOf(this.form)) {
      if (control.getAttribute('aria-invalid') === 'true') this.touched.add(control);
      if (staysInBrowser(control)) withheld.add(control.name);
      else if (this.touched.has(control)) body.append('_touched', control.name);
    }
    for (const [name, value] of new FormData(this.form)) {
      if (typeof value === 'string' && !withheld.has(name)) body.append(name, value.replace(/\r\n?|\n/g, '\r\n'));
    }
    return body;
  }
}

/** The form's new version. A redirect, as to a log-in page, or an error gives none. */
async function fetchForm(
  form: HTMLFormElement,
  body: URLSearchParams,
  signal: AbortSignal,
): Promise<HTMLFormElement | undefined> {
  // Not `form.action`, which a control named "action" would replace.
  const response = await fetch(form.getAttribute('action')!, {
    method: 'POST',
    body,
    signal,
    redirect: 'manual',
    headers: { accept: 'text/html' },
  });
  if (response.status !== 200) return undefined;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const alike = (root: Document, names: string[]): HTMLFormElement[] =>
    [...root.querySelectorAll<HTMLFormElement>('form[data-live]')].filter((other) =>
      names.every((name) => other.getAttribute(name) === form.getAttribute(name)),
    );
  // The action may differ, if it has an encrypted parameter.
  const names = alike(page, ['id', 'name', 'action']).length > 0 ? ['id', 'name', 'action'] : ['id', 'name'];
  return alike(page, names)[alike(document, names).indexOf(form)];
}
