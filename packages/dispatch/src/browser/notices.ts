let announcer: HTMLElement | undefined;
let notice: HTMLElement | undefined;

/** A screen reader speaks a live region only if that was in the page before its text changed. */
export function prepareAnnouncer(): void {
  if (announcer?.isConnected) return;
  announcer = document.body.appendChild(document.createElement('div'));
  announcer.setAttribute('aria-live', 'polite');
  // Unlike a `style` attribute, this is allowed under a Content-Security-Policy.
  Object.assign(announcer.style, {
    position: 'fixed',
    top: '0',
    width: '1px',
    height: '1px',
    overflow: 'hidden',
    clipPath: 'inset(50%)',
  });
}

export function announce(text: string): void {
  announcer!.textContent = text;
}

/** Tells the visitor, beside the button, that pressing it did nothing. The next redraw removes this. */
export function showFailure(form: HTMLFormElement, button: HTMLElement): void {
  notice?.remove();
  notice = Object.assign(document.createElement('p'), {
    className: 'error',
    textContent: form.getAttribute('data-live'),
  });
  notice.setAttribute('role', 'alert');
  button.after(notice);
}
