import { Invalid, type Notation } from '../../binding/converters/index.js';
import { innermost, splitItems, type Field, type Location } from '../../binding/field.js';
import { locate, valueAt, withKeysEscaped } from '../../binding/property-name.js';
import { writeValue } from '../../binding/write-value.js';
import type { ControlKind } from '../../forms/seal.js';
import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import type { Props } from '../node.js';
import { pageOf } from '../page-state.js';
import { writeAttribute, writeAttributes } from '../write-attributes.js';
import { enclosingForm, errorId, type FormScope } from './form-scope.js';

/** The props that a control writes in its own way: those of all controls, and `own`. */
export function takenProps(...own: string[]): readonly string[] {
  return ['name', 'aria-describedby', ...own];
}

export function locateInForm({ plan, context }: FormScope, name: unknown, component: string): Location {
  const location =
    typeof name === 'string' ? locate(plan.schema, withKeysEscaped(name), context.exchange.site.limits) : undefined;
  if (location) return location;
  throw new SetupError(
    'STRIPES_UNKNOWN_FIELD',
    `<${component}> names "${String(name)}", which ${plan.name} does not declare. Mark that field @Validate().`,
  );
}

/** What all form controls have in common: a field, its present value, and the attributes that follow from its rules. */
export class Control {
  readonly form: FormScope;
  readonly field: Field;
  readonly name: string;
  private readonly location: Location;
  private readonly notation: Notation;
  private readonly disabled: boolean;
  /** Whether its text depends on the locale, as `1.125` does. */
  private readonly isLocal: boolean;

  constructor(
    component: string,
    private readonly props: Props,
    private readonly context: RequestContext,
    private readonly kind: ControlKind,
  ) {
    const form = (this.form = enclosingForm(context, component));
    const { field, name } = (this.location = locateInForm(form, props.name, component));
    const { encrypted, split, type = 'string' } = field.rules;
    this.field = field;
    this.name = name;
    // A browser does not send a disabled control, which must not look like an unticked one.
    this.disabled = Boolean(props.disabled) || pageOf(context).disabled;
    const isTyped = kind === 'text' && !encrypted && !split;
    // The seal must name the notation that the text is written in.
    if (!this.disabled) form.add(name, kind === 'text' && !isTyped ? 'machine' : kind);
    this.notation = isTyped ? form.language.typed : form.language.machine;
    this.isLocal = isTyped && type !== 'string';
    if (kind === 'box' || this.isLocal) form.needsSeal = true;
  }

  /** The texts to show: as typed after an error, else those of `given` or the bean's value. */
  texts(given: unknown, write?: (value: unknown) => string): readonly string[] {
    return this.sentTexts(write) ?? this.heldTexts(given, write);
  }

  /** Several controls with a list's name show one item each. The disabled ones have no place in what was sent. */
  itemText(given: unknown, write?: (value: unknown) => string): string {
    const { form, name } = this;
    const position = form.count(`held ${name}`);
    const sent = this.sentTexts(write);
    if (sent) return sent[form.count(`sent ${name}`)] ?? '';
    return this.heldTexts(given, write)[given === undefined || Array.isArray(given) ? position : 0] ?? '';
  }

  heldTexts(given: unknown, write = (value: unknown): string => this.write(value)): readonly string[] {
    const { form, field } = this;
    const bean = form.source?.bean;
    const value = given !== undefined ? given : bean && valueAt(form.plan.schema, bean, this.location);
    return field.kind === 'list' && Array.isArray(value) ? value.map(write) : [write(value)];
  }

  write(value: unknown): string {
    return writeValue(this.field, value, this.notation);
  }

  /** The text as it goes into the page. */
  outgoing(text: string): string {
    if (!this.field.rules.encrypted || text === '') return text;
    this.context.exchange.keepPrivate();
    return this.form.plan.sealer.sealField(this.field.path, text);
  }

  /** `name`, the state for assistive technology, and every prop that is not in `taken`. */
  attributes(taken: readonly string[], { id = true, required = true, maxlength = false, aria = true } = {}): string {
    const { props, context, field, form, name } = this;
    let html = ` name="${escapeHtml(name)}"`;
    if (id && props.id === undefined) html += writeAttribute('id', form.claimId(name), context);
    // An all-empty row may be sent, so a row's controls leave `required` to the server.
    if (required && field.required && !field.repeated && props.required === undefined) html += ' required';
    const limit = maxlength && !field.rules.split && !field.rules.encrypted ? field.rules.maxlength : undefined;
    if (limit !== undefined && props.maxlength === undefined) html += ` maxlength="${limit}"`;

    let describedBy = props['aria-describedby'] as string | undefined;
    if (aria && form.errorsOf(name).length > 0) {
      if (props['aria-invalid'] === undefined) html += ' aria-invalid="true"';
      describedBy = describedBy ? `${describedBy} ${errorId(name)}` : errorId(name);
    }
    return html + writeAttribute('aria-describedby', describedBy, context) + writeAttributes(props, context, taken);
  }

  private sentTexts(write?: (value: unknown) => string): readonly string[] | undefined {
    const { form, field, name } = this;
    if (this.disabled || this.cameByLink) return undefined;
    const sent = form.sentTexts(name, this.kind);
    if (!sent) return undefined;
    if (!field.rules.encrypted) return this.respell(sent, write);
    const opened = sent.map((token) => token && form.source!.openField(field, token));
    return opened.every((text) => text !== null) ? opened : undefined;
  }

  /** A link may say `on` for `true`, or `20210914`. A box or a date input knows one spelling, and would lose the value. */
  private respell(sent: readonly string[], write = (value: unknown): string => this.write(value)): readonly string[] {
    const { failed } = this.form;
    const { rules, codec } = innermost(this.field);
    if (this.kind === 'text' || !failed || failed.form.seal || rules.converter) return sent;
    return (this.field.rules.split ? sent.flatMap(splitItems) : sent).map((text) => {
      const value = text && codec.read(text, this.notation);
      return value === '' || value instanceof Invalid ? text : write(value);
    });
  }

  /** A link's `1.125`, put into a German form as it was sent, would come back a thousand times larger. */
  private get cameByLink(): boolean {
    const { failed } = this.form;
    if (!this.isLocal || !failed || failed.form.seal || failed.exchange.body?.kind === 'form') return false;
    return this.form.errorsOf(this.name).length === 0;
  }
}
