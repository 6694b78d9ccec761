import { randomBytes } from 'node:crypto';
import { innermost } from '../binding/field.js';
import type { CarriedValue, ControlKind, WizardState } from '../binding/sealer.js';
import type { Exchange } from './exchange.js';
import type { RequestContext } from './request-context.js';

const VISITOR_COOKIE = 'stripes.visitor';

/** Whether a wizard may run the request's event: at the start, or from a page that offered it to this visitor. */
export function wizardAdmits({ plan, handler, seal, sealedPairs, exchange }: RequestContext): boolean {
  const isStart = plan!.wizard!.startEvents.includes(handler!.event);
  if (!sealedPairs) return isStart;
  const state = seal?.wizard;
  if (!state || state.visitor !== exchange.cookies.get(VISITOR_COOKIE)) return false;
  return isStart || state.events.includes(handler!.event);
}

/** The state for the next page, which has these `controls`. `source` is the wizard's own request, if this is one. */
export function nextWizardState(
  exchange: Exchange,
  source: RequestContext | undefined,
  controls: ReadonlyMap<string, ControlKind>,
  events: readonly string[],
): WizardState {
  let visitor = exchange.cookies.get(VISITOR_COOKIE);
  if (!visitor) exchange.cookies.set(VISITOR_COOKIE, (visitor = randomBytes(16).toString('base64url')));
  const carried = source ? [...valuesSoFar(source).values()].filter(({ name }) => !controls.has(name)) : [];
  return { visitor, events, carried };
}

/** What all the pages up to the one just sent have given, by name. */
export function valuesSoFar(context: RequestContext): Map<string, CarriedValue> {
  const { seal, handler } = context;
  const values = new Map(seal?.wizard?.carried.map((value) => [value.name, value]));
  if (!seal?.wizard) return values;
  const draft = !handler!.validates || context.hasErrors;
  for (const [name, kind] of seal.controls) {
    const field = context.locate(name)?.field;
    // A file is gone when its request ends, so the handler of its page has to keep it.
    if (!field || innermost(field).kind === 'file') continue;
    values.set(name, { name, kind, locale: seal.locale, texts: context.getParameterValues(name), draft });
  }
  return values;
}
