import { Invalid, type Notation } from '../../binding/converters/index.js';
import { innermost, splitItems, type Field, type Location } from '../../binding/field.js';
import { fromDriver, writeUnformatted, writeValue } from '../../binding/write-value.js';
import type { ControlKind } from '../../forms/seal.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import type { Props } from '../node.js';
import { pageOf } from '../page-state.js';
import { writeAttribute, writeAttributes } from '../write-attributes.js';
import { browserChecksOf } from './browser-checks.js';
import { errorId } from './control-ids.js';
import { locateInForm } from './drawn-name.js';
import { enclosingForm, type FormScope } from './form-scope.js';

/** The props that a control writes in its own way: those of all controls, and `own`. */
export function takenProps(...own: string[]): readonly string[] {
  return ['name', 'aria-describedby', ...own];
}

/** Whether a field takes several values under its own name: a list, or an array that a schema describes. */
export function takesMany({ field, name }: Location): boolean {
  return field.kind === 'list' || (field.shape?.type === 'array' && name === field.path);
}

/** A browser does not send a control that is disabled, or that its `form` attribute gives to another form. */
export function isUnsent(props: Props, form: FormScope): boolean {
  return Boolean(props.disabled) || pageOf(form.context).disabled || (props.form != null && props.form !== form.id);
}

/** Whether what is being drawn is the first thing in the row that is to have the focus. It says yes only once. */
export function claimFocus(form: FormScope): boolean {
  let { row } = form;
  while (row && row.location.name !== form.focusRow) row = row.outer;
  if (row) form.focusRow = undefined;
  return row !== undefined;
}

/** What all form controls have in common: a field, its present value, and the attributes that follow from its rules. */
export class Control {
  readonly form: FormScope;
  readonly field: Field;
  readonly name: string;
  readonly isList: boolean;
  readonly disabled: boolean;
  readonly notation: Notation;
  private readonly location: Location;
  /** Whether its text depends on the locale, as `1.125` does. */
  private readonly isLocal: boolean;

  constructor(
    private readonly component: string,
    private readonly props: Props,
    private readonly context: RequestContext,
    readonly kind: ControlKind,
  ) {
    const form = (this.form = enclosingForm(context, component));
    const { field, name } = (this.location = locateInForm(form, props.name, component));
    const { encrypted, split, type = 'string' } = field.rules;
    this.field = field;
    this.name = name;
    this.isList = takesMany(this.location);
    this.disabled = isUnsent(props, form);
    const isTyped = kind === 'text' && !encrypted && !split;
    // The seal must name the notation that the text is written in. A disabled box must not look like an unticked one.
    if (!this.disabled) form.add(name, kind === 'text' && !isTyped ? 'machine' : kind);
    this.notation = isTyped ? form.language.typed : form.language.machine;
    this.isLocal = isTyped && type !== 'string';
    if (this.isLocal || (kind !== 'text' && kind !== 'machine')) form.needsSeal = true;
  }

  /** The texts to show: as sent after an error, else those of `given` or the bean's value. */
  texts(given: unknown): readonly string[] {
    return this.sentTexts() ?? this.heldTexts(given);
  }

  heldValue(given: unknown): unknown {
    return given !== undefined ? given : this.form.valueAt(this.location);
  }

  /** With `exact`, the field's `format` is not used, since it may round. */
  heldTexts(given: unknown, exact = false): readonly string[] {
    const value = this.heldValue(given);
    return this.isList && Array.isArray(value)
      ? Array.from(value, (item) => this.writeHeld(item, exact))
      : [this.writeHeld(value, exact)];
  }

  write(value: unknown): string {
    return writeValue(this.field, value, this.notation);
  }

  /** The text that `text` is written as once it has been read, or undefined if it cannot be read here. */
  respelt(text: string, from = this.notation): string | undefined {
    const { rules, codec } = innermost(this.field);
    if (text === '' || rules.converter || rules.encrypted) return undefined;
    const value = codec.read(text, from);
    return value instanceof Invalid ? undefined : writeUnformatted(this.field, value, this.notation);
  }

  /** The text as it goes into the page. */
  outgoing(text: string): string {
    if (!this.field.rules.encrypted || text === '') return text;
    this.context.exchange.keepPrivate();
    return this.form.plan.sealer.sealField(this.field.path, text);
  }

  /** The reverse of `outgoing`. Null for a token that does not open. */
  incoming(text: string): string | null {
    return this.field.rules.encrypted && text !== '' ? this.form.source!.openField(this.field, text) : text;
  }

  get hasErrors(): boolean {
    return this.form.errorsOf(this.name).length > 0;
  }

  warnOfLoss(problem: string): void {
    (this.form.source ?? this.context).warnOnce(
      'STRIPES_LOSSY_CONTROL',
      this.field.path,
      `in <${this.component}> ${problem}`,
    );
  }

  /** `name`, the state for assistive technology, and every prop that is not in `taken`. */
  attributes(taken: readonly string[], { id = true, required = true, maxlength = false, aria = true } = {}): string {
    const { props, context, field, form, name } = this;
    let html = ` name="${escapeHtml(name)}"`;
    const ownField = aria && form.field?.name === name ? form.field : undefined;
    if (ownField && id) ownField.hasControl = true;
    // A group of choices has no id, unless a summary needs one to link to.
    if (id || (aria && pageOf(context).summaries && this.hasErrors)) html += this.idAttribute();
    // An all-empty row may be sent, so a row's controls leave `required` to the server.
    if (required && field.required && !field.repeated && props.required === undefined) {
      if (field.rules.on) browserChecksOf(form).addRequired(field, html);
      html += ' required';
    }
    const limit = maxlength && !field.rules.split && !field.rules.encrypted ? field.rules.maxlength : undefined;
    if (limit !== undefined && props.maxlength === undefined) html += ` maxlength="${limit}"`;

    let describedBy = props['aria-describedby'] as string | undefined;
    if (ownField?.hintId) describedBy = describedBy ? `${describedBy} ${ownField.hintId}` : ownField.hintId;
    if (aria && this.hasErrors) {
      if (props['aria-invalid'] === undefined) html += ' aria-invalid="true"';
      describedBy = describedBy ? `${describedBy} ${errorId(name)}` : errorId(name);
    }
    if (form.failed?.isRedraw) {
      // The page's own `autofocus` would take the visitor away from where they were.
      taken = [...taken, 'autofocus'];
      if (aria && !this.disabled && claimFocus(form)) html += ' autofocus';
    }
    return html + writeAttribute('aria-describedby', describedBy, context) + writeAttributes(props, context, taken);
  }

  /** What the visitor sent, if the page should show that in place of the bean's value. */
  sentTexts(disabled = this.disabled): readonly string[] | undefined {
    const { form, field, name } = this;
    if ((disabled && !form.cameBackWhole(name)) || this.cameByLink) return undefined;
    const { texts: sent, locale } = form.sentTexts(name, this.kind) ?? {};
    if (!sent) return undefined;
    if (this.isLocal && locale !== undefined && locale !== this.notation.locale) {
      // The visitor has changed the language since they typed this on a wizard's page.
      return sent.map((text) => this.respelt(text, { ...this.notation, locale }) ?? text);
    }
    if (field.rules.encrypted) {
      const opened = sent.map((token) => this.incoming(token));
      return opened.every((text) => text !== null) ? opened : undefined;
    }
    if (this.kind === 'text' || !form.failed || form.failed.form.seal || field.rules.converter) return sent;
    // A link may say `on` for `true`, or `20210914`. A box or a date input knows one spelling, and would lose the value.
    return (field.rules.split ? sent.flatMap(splitItems) : sent).map((text) => {
      const value = text && innermost(field).codec.read(text, this.notation);
      return value === '' || value instanceof Invalid ? text : this.write(value);
    });
  }

  private writeHeld(held: unknown, exact: boolean): string {
    const { field, notation } = this;
    const value = fromDriver(field, held, notation);
    const text = exact ? writeUnformatted(field, value, notation) : this.write(value);
    if (field.rules.split && /[\s,]/.test(text.trim())) {
      this.warnOfLoss(
        'has an item with a comma or space, at which saving will split it. Remove `split`, and draw a control for each item.',
      );
    } else if (
      typeof value === 'object' &&
      value &&
      Symbol.iterator in value &&
      !field.rules.format &&
      !field.rules.converter
    ) {
      this.warnOfLoss('holds a collection, which saving will turn into text. Draw a control for each item.');
    }
    return text;
  }

  /** Its own `id` is written with the other props. A label that was drawn before it is pointed there. */
  private idAttribute(): string {
    const { form, name, props, context } = this;
    if (props.id == null) return writeAttribute('id', form.ids.claim(name), context);
    const usual = form.ids.of(name);
    const own = form.ids.claim(name, String(props.id));
    if (own !== undefined && own !== usual)
      form.edit(`<label for="${escapeHtml(usual)}"`, `<label for="${escapeHtml(own)}"`);
    return '';
  }

  /** A link's `1.125`, put into a German form as it was sent, would come back a thousand times larger. */
  private get cameByLink(): boolean {
    const { failed } = this.form;
    if (!this.isLocal || !failed || failed.form.seal || failed.exchange.body?.kind === 'form') return false;
    return !this.hasErrors;
  }
}
