import type { BeanPlan } from '../../beans/plan.js';
import type { RequestContext } from '../../request/request-context.js';
import { valuesSoFar } from '../../forms/wizard.js';
import type { Language } from '../../messages/languages.js';
import type { CarriedValue, ControlKind } from '../../forms/sealer.js';
import type { ValidationError } from '../../binding/validation-errors.js';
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
    const sentName = failed?.seal?.name;
    this.source = source;
    this.failed = name === undefined || sentName === undefined || name === sentName ? failed : undefined;
  }

  /** Text that is shown as typed must be read again in the notation that it was typed in. */
  get language(): Language {
    const { exchange } = this.context;
    const seal = this.failed?.seal;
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
    if (failed?.handler && !failed.refused) {
      const texts = failed.valuesOf(name);
      const wasOnPage = failed.seal ? failed.seal.controls.has(name) : failed.sealedPairs !== undefined;
      if (texts || (kind === 'box' && wasOnPage)) return texts ?? [];
    }
    if (!this.plan.wizard || !source?.handler) return undefined;
    const earlier = (this.carried ??= valuesSoFar(source)).get(name);
    return earlier && (earlier.draft || !source.handler.binds) ? earlier.texts : undefined;
  }
}

/** A wizard's Back button leaves a page unfinished, and what is wrong there is no business of the page before. */
export function shownErrors(context: RequestContext, name: string): readonly ValidationError[] {
  const { seal, handler } = context;
  const isLeftBehind = seal?.wizard && !handler!.stopsOnErrors && seal.controls.has(name);
  return isLeftBehind ? NO_ERRORS : context.validationErrors.of(name);
}

export function errorId(name: string): string {
  return `${toId(name)}-error`;
}

function toId(name: string): string {
  // An id cannot hold white space, and a map's key can.
  return name.includes("'") ? name.replace(/[\s%]/g, encodeURIComponent) : name;
}
