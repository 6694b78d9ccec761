import type { Notation } from '../binding/converters/index.js';
import type { Location } from '../binding/field.js';
import { locate, plainSpelling } from '../binding/property-name.js';
import type { ControlKind } from '../forms/sealer.js';
import { hasBody } from '../http/body/index.js';
import type { RequestContext } from './request-context.js';

/** `location` is undefined for a name that the bean does not declare. */
export type ParameterVisitor = (name: string, text: string, location: Location | undefined, notation: Notation) => void;

/**
 * Visits a request's parameters in the order that they bind: path, query, body, and the pattern's defaults. Binding
 * and `getParameter` both read through here, so a guard cannot be shown one value while another is bound.
 */
export function forEachParameter(context: RequestContext, visitor: ParameterVisitor): void {
  const { exchange, plan } = context;
  const visit = plan?.wizard && context.handler ? withinWizard(context, visitor) : visitor;
  const parameters = plan?.template.parameters;
  if (!parameters?.some(({ name, defaultValue }) => defaultValue !== undefined && name !== '$event')) {
    return visitSent(context, visit);
  }
  // A body that is still unread may replace a default, so an early guard is not shown one.
  if (!exchange.body && !context.handler && hasBody(exchange.request)) return visitSent(context, visit);
  const sent = new Set<string>();
  visitSent(context, (name, text, location, notation) => {
    sent.add(location?.name ?? plainSpelling(name));
    visit(name, text, location, notation);
  });
  for (const { name, defaultValue } of parameters) {
    if (defaultValue === undefined || name === '$event') continue;
    const location = context.locate(name);
    if (!sent.has(location?.name ?? name)) visit(name, defaultValue, location, exchange.language.machine);
  }
}

function visitSent(context: RequestContext, visit: ParameterVisitor): void {
  const { query, body } = context.exchange;
  visitPairs(context, context.pathPairs, false, visit);
  visitPairs(context, query, false, visit);
  if (body) visitPairs(context, body.pairs, body.kind === 'form', visit);
}

function visitPairs(context: RequestContext, pairs: readonly string[], typed: boolean, visit: ParameterVisitor): void {
  if (pairs.length === 0) return;
  const { exchange, plan } = context;
  const usual = typed ? exchange.language.typed : exchange.language.machine;
  const seal = context.sealedPairs === pairs ? context.seal : undefined;
  for (let index = 0; index < pairs.length; index += 2) {
    const name = pairs[index]!;
    const location = plan && locate(plan.schema, name, exchange.site.limits);
    const kind = location && seal?.controls.get(location.name);
    visit(name, pairs[index + 1]!, location, kind ? notationOf(context, seal!.locale, kind) : usual);
  }
}

function notationOf({ exchange }: RequestContext, locale: string, kind: ControlKind): Notation {
  const language = exchange.site.languages.best(locale);
  return kind === 'text' ? language.typed : language.machine;
}

/** Visits the earlier pages' values, and returns a visitor that lets through only what the present page may send. */
function withinWizard(context: RequestContext, visit: ParameterVisitor): ParameterVisitor {
  for (const { name, kind, locale, texts, draft } of context.seal?.wizard?.carried ?? []) {
    if (!draft) for (const text of texts) visit(name, text, context.locate(name), notationOf(context, locale, kind));
  }
  const accepts = wizardAccepts(context);
  return (name, text, location, notation) => {
    if (!location || accepts(location.name)) visit(name, text, location, notation);
  };
}

/** Tells which declared names a wizard takes from this request. */
export function wizardAccepts({ seal, plan, refused }: RequestContext): (name: string) => boolean {
  if (!seal) return () => !refused;
  const carried = new Set(seal.wizard?.carried.map(({ name }) => name));
  const inUrl = new Set(plan!.template.parameters.map(({ name }) => name));
  return (name) => seal.controls.has(name) || (inUrl.has(name) && !carried.has(name));
}
