import type { BeanPlan, HandlerPlan } from '../../beans/plan.js';
import type { Location } from '../../binding/field.js';
import { valueAt, valueBelow } from '../../binding/property-name.js';
import type { ValidationError } from '../../binding/validation-errors.js';
import type { BoundedCache } from '../../bounded-cache.js';
import { countRows } from '../../forms/rows.js';
import type { CarriedValue, ControlKind, Original } from '../../forms/seal.js';
import type { Language } from '../../messages/languages.js';
import { wizardValues } from '../../request/parameters.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import type { Edits } from '../edits.js';
import type { Props } from '../node.js';
import { pageOf, type PageState } from '../page-state.js';
import { ControlIds } from './control-ids.js';
import { drawnNamesOf, type DrawnName } from './drawn-name.js';

const NO_ERRORS: readonly ValidationError[] = [];

export function enclosingForm(context: RequestContext, component: string): FormScope {
  const { form } = pageOf(context);
  if (form) return form;
  throw new SetupError('STRIPES_OUTSIDE_FORM', `<${component}> is not inside a <Form>. Wrap it in one.`);
}

export interface OpenRow {
  readonly location: Location;
  readonly value: unknown;
  readonly list: DrawnList;
  readonly index: number;
  readonly outer: OpenRow | undefined;
}

export interface DrawnList {
  readonly name: string;
  readonly count: number;
  readonly min: number;
  readonly max: number;
}

interface OpenField {
  readonly name: string;
  readonly hintId: string | undefined;
  /** Whether it has one control that a label can point to, and not a group of choices. */
  hasControl: boolean;
  /** Whether that is a checkbox, which stands before its label. */
  isBox: boolean;
  readonly outer: OpenField | undefined;
}

interface ControlGroup {
  finish(): void;
}

/** A form that is being rendered. */
export class FormScope {
  readonly controls = new Map<string, ControlKind>();
  readonly events: string[] = [];
  /** Its `Submit` buttons, with the disabled ones. */
  readonly submits: { readonly handler: HandlerPlan; readonly props: Props }[] = [];
  /** Set by the first row or `Redraw` button: whether it came before any `Submit`, so that Enter would press it. */
  redrawButton: 'first' | 'later' | undefined = undefined;
  /** For the end of the form, such as rows' keys: a hidden input may not stand beside an `<li>` or a `<tr>`. */
  hiddenInputs = '';
  passwords: string[] | undefined = undefined;
  /** The row and the `Field` that are open. */
  row: OpenRow | undefined = undefined;
  field: OpenField | undefined = undefined;
  /** After a row button, the row whose first control is to have the focus. */
  focusRow: string | undefined = undefined;
  hasFile = false;
  /** Whether it has a date, time or number input. */
  hasTypedInput = false;
  /** The names whose kept files it has shown. */
  keptShown: Set<string> | undefined = undefined;
  /** Whether a control's value could be misread without the seal. */
  needsSeal = false;
  /** The request of the form's own bean, whose values it shows. Unset on another bean's page. */
  readonly source: RequestContext | undefined;
  /** The request in which this form failed validation or asked to be redrawn, if it did. */
  readonly failed: RequestContext | undefined;
  readonly ids: ControlIds;
  readonly names: BoundedCache<DrawnName>;
  readonly page: PageState;
  originals: Map<string, Original> | undefined = undefined;
  unlisted: Map<string, readonly string[]> | undefined = undefined;
  edits: Edits | undefined = undefined;
  private groups: Map<string, ControlGroup> | undefined = undefined;
  private sentRows: Map<string, number> | undefined = undefined;
  private carried: Map<string, CarriedValue> | undefined = undefined;

  constructor(
    readonly context: RequestContext,
    readonly plan: BeanPlan,
    readonly method: 'GET' | 'POST',
    readonly id: string | undefined,
    readonly name: string | undefined,
  ) {
    let source: RequestContext | undefined;
    let failed: RequestContext | undefined;
    for (let each: RequestContext | undefined = context; each; each = each.outer) {
      if (each.plan !== plan) continue;
      source ??= each;
      // A bean may forward to itself, and the errors that count are those of the event that was asked for.
      if (each.hasErrors || each.isRedraw) failed = each;
    }
    const sentName = failed?.form.seal?.name;
    const page = (this.page = pageOf(context));
    this.names = drawnNamesOf(plan);
    this.ids = page.ids = new ControlIds(id, page.ids);
    this.source = source;
    this.failed = name === undefined || sentName === undefined || name === sentName ? failed : undefined;
    if (this.failed) page.failedIds ??= this.ids;
  }

  /** Text that is shown as typed must be read again in the notation that it was typed in. */
  get language(): Language {
    const { exchange } = this.context;
    const seal = this.failed?.form.seal;
    return seal ? exchange.site.languages.best(seal.locale) : exchange.language;
  }

  add(name: string, kind: ControlKind): void {
    if (this.controls.get(name) !== 'box') this.controls.set(name, kind);
  }

  /** The state that the controls of one name share. It is finished when the form closes. */
  group<Group extends ControlGroup>(key: string, create: () => Group): Group {
    const groups = (this.groups ??= new Map<string, ControlGroup>());
    if (!groups.has(key)) groups.set(key, create());
    return groups.get(key) as Group;
  }

  finishGroups(): void {
    this.groups?.forEach((group) => group.finish());
  }

  keepOriginal(name: string, original: Original): void {
    (this.originals ??= new Map()).set(name, original);
    this.needsSeal = true;
  }

  edit(from: string, to: string): void {
    (this.edits ??= new Map()).set(from, to);
  }

  /** The bean's value. A row that only pads a list is not in the bean, so the open rows are asked first. */
  valueAt(location: Location): unknown {
    let { row } = this;
    while (row && !location.name.startsWith(row.location.name)) row = row.outer;
    if (row) return valueBelow(row.location.field, row.value, location.steps, row.location.steps.length);
    const bean = this.source?.bean;
    return bean && valueAt(this.plan.schema, bean, location);
  }

  /** How many rows of a list the visitor has texts in, whether or not they were bound. */
  sentRowCount(list: string): number {
    const { failed, plan, source } = this;
    if (!failed && !plan.wizard) return 0;
    this.sentRows ??= countRows([
      ...(failed?.form.controls.keys() ?? []),
      ...(plan.wizard && source?.handler ? wizardValues(source).keys() : []),
    ]);
    return this.sentRows.get(list) ?? 0;
  }

  errorsOf(name: string): readonly ValidationError[] {
    return this.failed ? shownErrors(this.failed, name) : NO_ERRORS;
  }

  /** What the visitor sent for a control, when the page should show that in place of the bean's value. */
  sentTexts(name: string, kind: ControlKind): { texts: readonly string[]; locale?: string } | undefined {
    const { source, failed } = this;
    if (failed?.handler && failed.form.status !== 'refused') {
      const texts = failed.form.textsOf(name);
      if (texts || (kind === 'box' && failed.form.mayHaveHad(name))) return { texts: texts ?? [] };
    }
    const earlier = this.carriedValue(name);
    return earlier && (earlier.draft || !source!.handler!.binds) ? earlier : undefined;
  }

  /** Whether the texts that came back for a name include those of its disabled controls. */
  cameBackWhole(name: string): boolean {
    return this.failed?.form.drawn?.originals?.has(name) === true || this.carriedValue(name) !== undefined;
  }

  get mayHaveUnlisted(): boolean {
    const context = this.failed ?? this.source;
    const seal = context?.handler && context.form.seal;
    return Boolean(seal?.unlisted ?? seal?.wizard);
  }

  /** All that the visitor has sent for a name, and the stored values that their page had no option for. */
  previousChoices(name: string): { texts: readonly string[]; unlisted: readonly string[] } {
    const { form } = this.failed ?? this.source ?? {};
    const isThisForm = form && (this.name === undefined || (form.seal?.name ?? this.name) === this.name);
    const earlier = this.carriedValue(name);
    return {
      texts: earlier?.texts ?? ((isThisForm && form.textsOf(name)) || []),
      unlisted: earlier?.unlisted ?? ((isThisForm && form.drawn?.unlisted?.get(name)) || []),
    };
  }

  private carriedValue(name: string): CarriedValue | undefined {
    const { plan, source } = this;
    return plan.wizard && source?.handler ? (this.carried ??= wizardValues(source)).get(name) : undefined;
  }
}

/** A field's errors. After a wizard's Back button, those of the page that was left are not shown. */
export function shownErrors(context: RequestContext, name: string): readonly ValidationError[] {
  const { form, handler } = context;
  const isLeftBehind = form.seal?.wizard && !handler!.stopsOnErrors && form.controls.has(name);
  return isLeftBehind ? NO_ERRORS : context.validationErrors.on(name);
}
