import type { BeanPlan } from '../../beans/plan.js';
import type { RequestContext } from '../../beans/request-context.js';
import { valuesSoFar } from '../../beans/wizard.js';
import type { CarriedValue, ControlKind } from '../../binding/sealer.js';
import { SetupError } from '../../setup-error.js';

const PAGE = Symbol.for('stripes.page');

/** What the components of one page tell each other. Rendering is in document order, so one form is open at a time. */
interface PageState {
  form: FormScope | undefined;
  /** The fields whose errors have been given their id. */
  described: Set<string> | undefined;
}

export function pageOf(context: RequestContext): PageState {
  return ((context as { [PAGE]?: PageState })[PAGE] ??= { form: undefined, described: undefined });
}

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
  /** The request of the form's own bean, whose values and errors it shows. Unset on another bean's page. */
  readonly source: RequestContext | undefined;
  private repeats: Map<string, number> | undefined = undefined;
  private carried: Map<string, CarriedValue> | undefined = undefined;

  constructor(
    readonly context: RequestContext,
    readonly plan: BeanPlan,
    private readonly id: string | undefined,
  ) {
    let source: RequestContext | undefined = context;
    while (source && source.plan !== plan) source = source.outer;
    this.source = source;
  }

  /** Lists a control, and gives the number of earlier ones with its name. */
  add(name: string, kind: ControlKind): number {
    const earlier = this.controls.get(name);
    if (earlier !== 'box') this.controls.set(name, kind);
    if (!earlier) return 0;
    const repeats = (this.repeats ??= new Map<string, number>());
    const count = (repeats.get(name) ?? 0) + 1;
    repeats.set(name, count);
    return count;
  }

  controlId(name: string): string {
    return this.id === undefined ? toId(name) : `${this.id}-${toId(name)}`;
  }

  /** What the visitor sent for a control, when the page should show that in place of the bean's value. */
  sentTexts(name: string, kind: ControlKind): readonly string[] | undefined {
    const { source } = this;
    if (!source?.handler) return undefined;
    if (source.hasErrors) {
      const texts = source.valuesOf(name);
      const wasOnPage = source.seal ? source.seal.controls.has(name) : source.sealedPairs !== undefined;
      if (texts || (kind === 'box' && wasOnPage)) return texts ?? [];
    }
    if (!this.plan.wizard) return undefined;
    const earlier = (this.carried ??= valuesSoFar(source)).get(name);
    return earlier && (earlier.draft || !source.handler.binds) ? earlier.texts : undefined;
  }
}

export function errorId(name: string): string {
  return `${toId(name)}-error`;
}

function toId(name: string): string {
  // An id cannot hold white space, and a map's key can.
  return name.includes("'") ? name.replace(/[\s%]/g, encodeURIComponent) : name;
}
