import type { BeanPlan } from '../../beans/plan.js';
import type { ValidationError } from '../../binding/validation-errors.js';
import type { CarriedValue, ControlKind } from '../../forms/seal.js';
import type { Language } from '../../messages/languages.js';
import { wizardValues } from '../../request/parameters.js';
import type { RequestContext } from '../../request/request-context.js';
import { SetupError } from '../../setup-error.js';
import { pageOf } from '../page-state.js';

const NO_ERRORS: readonly ValidationError[] = [];

export function enclosingForm(context: RequestContext, component: string): FormScope {
  const { form } = pageOf(context);
  if (form) return form;
  throw new SetupError('STRIPES_OUTSIDE_FORM', `<${component}> is not inside a <Form>. Wrap it in one.`);
}

/** A form that is being rendered. */
export class FormScope {
  readonly controls = new Map<string, ControlKind>();
  readonly events: string[] = [];
  hasFile = false;
  /** Whether a control's value could be misread without the seal. */
  needsSeal = false;
  /** The request of the form's own bean, whose values it shows. Unset on another bean's page. */
  readonly source: RequestContext | undefined;
  /** The request in which this form failed validation, if it did. */
  readonly failed: RequestContext | undefined;
  private readonly ids = new Set<string>();
  private counts: Map<string, number> | undefined = undefined;
  private carried: Map<string, CarriedValue> | undefined = undefined;

  constructor(
    readonly context: RequestContext,
    readonly plan: BeanPlan,
    readonly method: 'GET' | 'POST',
    private readonly id: string | undefined,
    readonly name: string | undefined,
  ) {
    let source: RequestContext | undefined;
    let failed: RequestContext | undefined;
    for (let each: RequestContext | undefined = context; each; each = each.outer) {
      if (each.plan !== plan) continue;
      source ??= each;
      // A bean may forward to itself, and the errors that count are those of the event that was asked for.
      if (each.hasErrors) failed = each;
    }
    const sentName = failed?.form.seal?.name;
    this.source = source;
    this.failed = name === undefined || sentName === undefined || name === sentName ? failed : undefined;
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

  /** The number of earlier calls with this key. */
  count(key: string): number {
    const counts = (this.counts ??= new Map<string, number>());
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    return earlier;
  }

  controlId(name: string): string {
    return this.id === undefined ? toId(name) : `${this.id}-${toId(name)}`;
  }

  /** Only the first control of a name gets the id. */
  claimId(name: string): string | undefined {
    if (this.ids.has(name)) return undefined;
    this.ids.add(name);
    return this.controlId(name);
  }

  errorsOf(name: string): readonly ValidationError[] {
    return this.failed ? shownErrors(this.failed, name) : NO_ERRORS;
  }

  /** What the visitor sent for a control, when the page should show that in place of the bean's value. */
  sentTexts(name: string, kind: ControlKind): readonly string[] | undefined {
    const { source, failed } = this;
    if (failed?.handler && failed.form.status !== 'refused') {
      const texts = failed.form.textsOf(name);
      if (texts || (kind === 'box' && failed.form.mayHaveHad(name))) return texts ?? [];
    }
    if (!this.plan.wizard || !source?.handler) return undefined;
    const earlier = (this.carried ??= wizardValues(source)).get(name);
    return earlier && (earlier.draft || !source.handler.binds) ? earlier.texts : undefined;
  }
}

/** A field's errors. After a wizard's Back button, those of the page that was left are not shown. */
export function shownErrors(context: RequestContext, name: string): readonly ValidationError[] {
  const { form, handler } = context;
  const isLeftBehind = form.seal?.wizard && !handler!.stopsOnErrors && form.controls.has(name);
  return isLeftBehind ? NO_ERRORS : context.validationErrors.of(name);
}

export function errorId(name: string): string {
  return `${toId(name)}-error`;
}

function toId(name: string): string {
  // An id cannot hold white space, and a map's key can.
  return name.includes("'") ? name.replace(/[\s%]/g, encodeURIComponent) : name;
}
