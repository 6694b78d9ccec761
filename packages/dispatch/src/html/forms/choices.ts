import { isSameList } from '../../forms/originals.js';
import { asSubmitted, withCrlf } from './browser-value.js';
import type { Control } from './control.js';

/**
 * The boxes, radio buttons or options of one name. If they cannot send the field's value, because a choice is disabled,
 * missing or in another order, the seal keeps that value as their original.
 */
export class Choices {
  /** Set when the page gives `checked` itself, so that the field's value is not what the choices show. */
  isOverridden = false;
  /** The stored values that are offered though the page does not list them. */
  private unlisted: readonly string[] | undefined = undefined;
  private readonly held: readonly string[];
  private readonly chosen: Set<string>;
  /** Each choice's text in the page. */
  private readonly offered = new Map<string, string>();
  private readonly sent: string[] = [];

  constructor(
    private readonly control: Control,
    private readonly given: unknown,
  ) {
    const texts = (control.sentTexts(false) ?? control.heldTexts(given)).map((text) => this.keyOf(text));
    this.held = control.isList ? texts.filter(Boolean) : [texts.find(Boolean) ?? []].flat();
    this.chosen = new Set(texts);
  }

  static of(control: Control, given?: unknown): Choices {
    return control.form.group(`choices ${control.name}`, () => new Choices(control, given));
  }

  get isEmpty(): boolean {
    return this.held.length === 0;
  }

  has(text: string): boolean {
    return this.chosen.has(this.keyOf(text));
  }

  /** Notes a choice, and gives its `value` attribute. */
  offer(text: string, disabled: boolean): string {
    const outgoing = this.control.outgoing(text);
    this.offered.set(this.keyOf(text), outgoing);
    if (!disabled && text !== '' && this.has(text)) this.sent.push(asSubmitted(outgoing));
    return outgoing;
  }

  /**
   * The stored values that no choice offers. What the visitor chose on the page before is not among them: a city of the
   * country that was chosen before must go.
   */
  findUnlisted(): readonly string[] {
    if (this.unlisted) return this.unlisted;
    const { control, offered } = this;
    const missing = this.held.filter((text) => !offered.has(text));
    if (missing.length === 0 && !control.form.mayHaveUnlisted) return [];
    const { texts, unlisted } = control.form.previousChoices(control.name);
    const chosen = new Set(texts.flatMap((text) => [control.incoming(text), control.respelt(text)]));
    const stored = [...unlisted.filter((text) => !offered.has(text)), ...missing.filter((text) => !chosen.has(text))];
    return (this.unlisted = [...new Set(stored)]);
  }

  finish(): void {
    const { control, offered } = this;
    const { form, name, isList } = control;
    if (this.isOverridden || !form.controls.has(name)) return;
    const isBoolean = control.kind === 'box' && !isList && control.field.rules.type === 'boolean';
    // An unticked box gives false by itself.
    if (isBoolean && (this.held[0] === 'false' || this.sent.length > 0)) return;
    const unlisted = this.findUnlisted();
    if (unlisted.length > 0) (form.unlisted ??= new Map()).set(name, unlisted);
    // A value that is invalid and has no box could never be got rid of. The visitor has now been told of it.
    const unseen = new Set(control.hasErrors ? [] : unlisted);
    const texts = this.held
      .filter((text) => offered.has(text) || unseen.has(text))
      .map((text) => offered.get(text) ?? control.outgoing(text));
    const sent = isList ? this.sent : this.sent.slice(-1);
    if (isBoolean && this.isNull) form.keepOriginal(name, { match: 'whole', sent, texts: [''] });
    else if (texts.length > 0 && !isSameList(sent, texts))
      form.keepOriginal(name, { match: isList ? 'set' : 'whole', sent, texts });
  }

  /** One spelling for each value, so that `<Checkbox value="on">` is the box for `true`. */
  private keyOf(text: string): string {
    const { type = 'string' } = this.control.field.rules;
    return (type === 'string' ? undefined : this.control.respelt(text)) ?? withCrlf(text);
  }

  private get isNull(): boolean {
    const sent = this.control.sentTexts(false);
    return sent ? sent[0] === '' : this.control.heldValue(this.given) === null;
  }
}
