import type { RequestContext } from '../../beans/request-context.js';
import type { Notation } from '../../binding/converters/index.js';
import type { Field, Location } from '../../binding/field.js';
import { locate, valueAt } from '../../binding/property-name.js';
import type { ControlKind } from '../../binding/sealer.js';
import { writeValue } from '../../binding/write-value.js';
import { escapeHtml } from '../../http/escape-html.js';
import { SetupError } from '../../setup-error.js';
import type { Props } from '../node.js';
import { writeAttribute } from '../write-attributes.js';
import { enclosingForm, errorId, type FormScope } from './form-scope.js';

export function locateInForm({ plan, context }: FormScope, name: unknown, component: string): Location {
  const location = typeof name === 'string' ? locate(plan.schema, name, context.exchange.site.limits) : undefined;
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
  /** The number of earlier controls with this name. */
  readonly position: number;
  private readonly location: Location;
  private readonly notation: Notation;

  constructor(
    component: string,
    private readonly props: Props,
    private readonly context: RequestContext,
    private readonly kind: ControlKind,
  ) {
    const form = (this.form = enclosingForm(context, component));
    const { field, name } = (this.location = locateInForm(form, props.name, component));
    this.field = field;
    this.name = name;
    // A browser does not send a disabled control, which must not look like an unticked one.
    this.position = props.disabled ? 0 : form.add(name, kind);
    const isTyped = kind === 'text' && !field.rules.encrypted && !field.rules.split;
    const { language } = context.exchange;
    this.notation = isTyped ? language.typed : language.machine;
    if (kind === 'box' || (isTyped && field.rules.type && field.rules.type !== 'string')) form.needsSeal = true;
  }

  /** The texts to show: as typed after an error, else those of `given` or the bean's value. */
  texts(given: unknown, write = (value: unknown): string => this.write(value)): readonly string[] {
    const { form, field } = this;
    const sent = this.props.disabled ? undefined : form.sentTexts(this.name, this.kind);
    const opened =
      sent && field.rules.encrypted ? sent.map((token) => token && form.source!.openField(field, token)) : sent;
    if (opened && opened.every((text) => text !== null)) return opened;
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
  attributes(taken: readonly string[], { id = true, required = true, maxlength = false } = {}): string {
    const { props, context, field, form, name } = this;
    let html = ` name="${escapeHtml(name)}"`;
    if (id && this.position === 0 && props.id === undefined) html += ` id="${escapeHtml(form.controlId(name))}"`;
    // An all-empty row may be sent, so a row's controls leave `required` to the server.
    if (required && field.required && !field.repeated && props.required === undefined) html += ' required';
    const limit = maxlength && !field.rules.split && !field.rules.encrypted ? field.rules.maxlength : undefined;
    if (limit !== undefined && props.maxlength === undefined) html += ` maxlength="${limit}"`;

    let describedBy = props['aria-describedby'] as string | undefined;
    if (form.source?.hasErrors && form.source.validationErrors.of(name).length > 0) {
      if (props['aria-invalid'] === undefined) html += ' aria-invalid="true"';
      describedBy = describedBy ? `${describedBy} ${errorId(name)}` : errorId(name);
    }
    html += writeAttribute('aria-describedby', describedBy, context);
    for (const key in props) {
      if (key === 'name' || key === 'children' || key === 'aria-describedby' || taken.includes(key)) continue;
      html += writeAttribute(key, props[key], context);
    }
    return html;
  }
}
