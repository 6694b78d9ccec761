// Finds the text that an input shows, and has the seal keep the original wherever the input would send another value.
import { isSameList } from '../../forms/originals.js';
import { firstDayOf } from '../../forms/periods.js';
import { asSubmitted, withCrlf } from './browser-value.js';
import type { Control } from './control.js';

/** What goes into the markup for a text, and the value that the browser makes of that. */
export type Fit = (text: string) => { readonly markup: string; readonly value: string };

export const AS_IS: Fit = (text) => ({ markup: text, value: text });

/** Whether several controls of this name show one item each. */
export function isOneOfMany({ isList, field }: Control): boolean {
  return isList && !field.rules.split;
}

/** `sent` is what the visitor sent for the control, if that is to be shown. */
export function textToShow(
  control: Control,
  given: unknown,
  fit: Fit,
  sent: readonly string[] | null = control.sentTexts() ?? null,
): string {
  const texts = sent ?? control.heldTexts(given);
  const { format, converter } = control.field.rules;
  const exact = !sent && format && !converter ? control.heldTexts(given, true) : texts;
  if (isOneOfMany(control)) {
    const items = control.form.group(`items ${control.name}`, () => new Items(control));
    return items.add(
      control,
      texts,
      exact,
      fit,
      sent ? 'sent' : given === undefined || Array.isArray(given) ? 'list' : 'own',
    );
  }

  const join = (all: readonly string[]): string => (control.isList ? all.join(', ') : (all.find(Boolean) ?? ''));
  const text = control.outgoing(join(texts));
  const original = exact === texts ? text : control.outgoing(join(exact));
  const { markup, value } = fit(text);
  // After an error of its own the control sends what it shows, or a value that it cannot show could never be cleared.
  if (!control.disabled && !readsAs(control, value, original) && !control.hasErrors) {
    control.form.keepOriginal(control.name, { match: 'whole', sent: [asSubmitted(value)], texts: [original] });
  }
  return markup;
}

function readsAs(control: Control, value: string, original: string): boolean {
  const sent = asSubmitted(value);
  if (sent === original || sent === withCrlf(original)) return true;
  const { kind } = control;
  const read = control.respelt((kind === 'month' || kind === 'week' ? firstDayOf(kind, sent) : undefined) ?? sent);
  return read !== undefined && read === control.respelt(original);
}

/** The inputs of one list. */
class Items {
  private readonly sent: (string | null)[] = [];
  private readonly texts: string[] = [];
  /** The items that the page has no input for. */
  private rest: readonly string[] = [];
  private sentCount = 0;

  constructor(private readonly first: Control) {}

  /** `from` tells whether the texts are those that were sent, a whole list's, or this input's own `value`. */
  add(
    control: Control,
    texts: readonly string[],
    exact: readonly string[],
    fit: Fit,
    from: 'sent' | 'list' | 'own',
  ): string {
    const position = from === 'sent' ? this.sentCount++ : from === 'list' ? this.sent.length : 0;
    const text = control.outgoing(texts[position] ?? '');
    const original = exact === texts ? text : control.outgoing(exact[position] ?? '');
    const { markup, value } = fit(text);
    this.sent.push(control.disabled ? null : asSubmitted(value));
    this.texts.push(!control.disabled && readsAs(control, value, original) ? asSubmitted(value) : original);
    this.rest = exact.slice(position + 1);
    return markup;
  }

  finish(): void {
    const { first, sent } = this;
    const texts = [...this.texts, ...(first.hasErrors ? [] : this.rest.map((text) => first.outgoing(text)))];
    if (first.form.controls.has(first.name) && !isSameList(sent, texts)) {
      first.form.keepOriginal(first.name, { match: 'items', sent, texts });
    }
  }
}
