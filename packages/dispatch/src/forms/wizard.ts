import { randomBytes } from 'node:crypto';
import { innermost } from '../binding/field.js';
import type { CarriedValue, ControlKind, WizardState } from './sealer.js';
import type { Exchange } from '../request/exchange.js';
import type { BeanPlan } from '../beans/plan.js';
import type { RequestContext } from '../request/request-context.js';

const VISITOR_COOKIE = 'stripes-visitor';

/**
 * Whether a wizard may run the request's event: at the start, or from a page that offered it to this visitor. A seal
 * that does not admit the request is taken off the context, so that nothing in it can be read.
 */
export function wizardAdmits(context: RequestContext): boolean {
  const { plan, handler, seal, sealedPairs, outer } = context;
  const isStart = plan!.wizard!.startEvents.includes(handler!.event);
  // The wizard's own code has chosen this step.
  if (outer && outer.plan === plan && outer.handler && !outer.refused) return true;
  if (!sealedPairs) return isStart;
  const state = seal?.wizard;
  if (state && isMeantFor(state, context) && (isStart || state.events.includes(handler!.event))) return true;
  context.seal = undefined;
  if (!outer || !isStart) return false;
  // A forward to the start, as after a refusal, begins afresh.
  context.sealedPairs = undefined;
  return true;
}

function isMeantFor({ visitor, url }: WizardState, { plan, pathPairs, exchange }: RequestContext): boolean {
  const sent = new Map(urlParameters(plan!, pathPairs, exchange.query));
  return visitor === exchange.cookies.get(VISITOR_COOKIE) && url.every(([name, text]) => sent.get(name) === text);
}

/** Each parameter of the bean's pattern, with its text in the path, else in the query, else `''`. */
export function urlParameters(
  { template }: BeanPlan,
  pathPairs: readonly string[],
  query: readonly string[],
): [name: string, text: string][] {
  const names = new Set(template.parameters.map(({ name }) => name).filter((name) => name !== '$event'));
  return Array.from(names, (name) => [name, firstText(pathPairs, name) ?? firstText(query, name) ?? '']);
}

function firstText(pairs: readonly string[], name: string): string | undefined {
  return pairs.find((text, index) => index % 2 === 1 && pairs[index - 1] === name && text !== '');
}

interface WizardPage extends Pick<WizardState, 'events' | 'url'> {
  readonly controls: ReadonlyMap<string, ControlKind>;
}

/** The state for the next page. `source` is the wizard's own request, if this is one. */
export function nextWizardState(
  exchange: Exchange,
  source: RequestContext | undefined,
  { controls, events, url }: WizardPage,
): WizardState {
  let visitor = exchange.cookies.get(VISITOR_COOKIE);
  if (!visitor) exchange.cookies.set(VISITOR_COOKIE, (visitor = randomBytes(16).toString('base64url')));
  const values = source ? valuesSoFar(source) : new Map<string, CarriedValue>();
  // Once carried, a parameter of the URL is held to its rules, and no body can supply one that the URL lacks.
  for (const [name, text] of url) {
    if (text === '' && values.has(name)) continue;
    const { locale } = exchange.language;
    values.set(name, { name, kind: 'machine', locale, texts: text === '' ? [] : [text], draft: false });
  }
  const carried = [...values.values()].filter(({ name }) => !controls.has(name));
  return { visitor, events, url: url.filter(([name, text]) => text !== '' || !controls.has(name)), carried };
}

/** What all the pages up to the one just sent have given, by name. */
export function valuesSoFar(context: RequestContext): Map<string, CarriedValue> {
  const { seal, handler, outer, plan } = context;
  if (!seal?.wizard) return new Map();
  // After a forward within the wizard, it is the button that was pressed that has validated the page, or not.
  if (outer && outer.plan === plan && outer.seal) return valuesSoFar(outer);
  const values = new Map(seal.wizard.carried.map((value) => [value.name, value]));
  // A start event is always admitted, but has not run the checks of this page's own buttons.
  const draft = !handler!.validates || context.hasErrors || !seal.wizard.events.includes(handler!.event);
  for (const [name, kind] of seal.controls) {
    const field = context.locate(name)?.field;
    // A file is gone when its request ends, so the handler of its page has to keep it.
    if (!field || innermost(field).kind === 'file') continue;
    values.set(name, { name, kind, locale: seal.locale, texts: context.getParameterValues(name), draft });
  }
  return values;
}
