import type { BeanPlan } from '../../beans/plan.js';
import type { Location } from '../../binding/field.js';
import { locate, withKeysEscaped } from '../../binding/property-name.js';
import { BoundedCache } from '../../bounded-cache.js';
import type { Translator } from '../../messages/translator.js';
import { SetupError } from '../../setup-error.js';
import type { RawHtml } from '../node.js';
import type { FormScope } from './form-scope.js';

/** A name that a page has given to a component, with the markup that is the same each time. See `fixed-markup.ts`. */
export class DrawnName {
  /** What the markup below was made for. */
  id = '';
  translator: Translator | undefined = undefined;
  label: RawHtml | undefined = undefined;
  /** The control, and its markup up to its value. */
  control = '';
  inputmode: unknown = undefined;
  start = '';
  /** A whole select or box, by its value. */
  byValue: Map<unknown, RawHtml> | undefined = undefined;

  constructor(
    readonly location: Location,
    /** Whether later requests will find it, so that markup is worth keeping. */
    readonly isKept: boolean,
  ) {}
}

const byPlan = new WeakMap<BeanPlan, BoundedCache<DrawnName>>();

export function drawnNamesOf(plan: BeanPlan): BoundedCache<DrawnName> {
  let names = byPlan.get(plan);
  if (!names) byPlan.set(plan, (names = new BoundedCache(4096, 200)));
  return names;
}

export function findName(form: FormScope, name: unknown, component: string): DrawnName {
  return form.names.get(name as string) ?? learnName(form, name, component);
}

export function locateInForm(form: FormScope, name: unknown, component: string): Location {
  return findName(form, name, component).location;
}

function learnName({ plan, context, names }: FormScope, name: unknown, component: string): DrawnName {
  const location =
    typeof name === 'string' ? locate(plan.schema, withKeysEscaped(name), context.exchange.site.limits) : undefined;
  if (!location) {
    throw new SetupError(
      'STRIPES_UNKNOWN_FIELD',
      `<${component}> names "${String(name)}", which ${plan.name} does not declare. Mark that field @Validate().`,
    );
  }
  // A map's keys are a visitor's own text, and are seldom seen twice.
  const isKept = location.steps.every((step) => typeof step === 'number') && names.admit(name as string);
  const drawn = new DrawnName(location, isKept);
  return isKept ? names.set(name as string, drawn) : drawn;
}
