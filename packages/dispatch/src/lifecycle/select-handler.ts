import { plainLabel } from '../beans/compile/compile-labels.js';
import { defaultHandler, type BeanPlan, type HandlerPlan, type LabelTable } from '../beans/plan.js';
import { partOf } from '../binding/open-value.js';
import { badRedraw } from '../forms/redraw.js';
import type { FormSeal } from '../forms/seal.js';
import { HttpError } from '../http/http-error.js';
import type { Run } from './run.js';

const EVENT_PARAMETER = '_eventName';

/** Finds the handler that a request asks for, or throws its 400, 404 or 405. */
export function selectHandler(run: Run): HandlerPlan {
  const { exchange } = run.actionBeanContext;
  const plan = run.actionBeanContext.plan!;
  const method = exchange.request.method ?? 'GET';
  const { byName, defaults, labels } = plan.events;
  const inPattern = plan.template.parameters[plan.eventPosition]?.defaultValue;
  const only = byName.size === 1 && !labels ? defaults[0] : undefined;
  const named = namedHandler(run, plan) ?? only ?? (inPattern === undefined ? undefined : byName.get(inPattern));
  const handler = named ?? defaultHandler(plan, method);
  if (handler?.methods.includes(method)) return handler;

  const allowed = named?.methods ?? plan.events.defaults.flatMap(({ methods }) => methods);
  if (allowed.length === 0 && plan.events.methods.includes(method)) {
    throw new HttpError(400, 'The request names no event, and this URL has no default one.');
  }
  exchange.response.setHeader('allow', (allowed.length > 0 ? allowed : plan.events.methods).join(', '));
  throw new HttpError(405);
}

/** The handler whose guards and source page a redraw uses. Only the seal can name it. */
export function redrawHandler(run: Run, seal: FormSeal | undefined): HandlerPlan {
  const { plan, request } = run.actionBeanContext;
  const handler = seal?.redraw === undefined ? undefined : plan!.events.byEvent.get(seal.redraw);
  if (!seal) throw badRedraw('its seal is missing, altered or out of date');
  if (!handler || request.method !== 'POST') throw badRedraw('it offers no such redraw');
  if ((namedHandler(run, plan!) ?? handler) !== handler) throw badRedraw('the request names another event');
  return handler;
}

function namedHandler({ actionBeanContext, entry: { match } }: Run, plan: BeanPlan): HandlerPlan | undefined {
  const { byName, labels } = plan.events;
  const pathEvent = plan.eventPosition < 0 ? undefined : match!.values[plan.eventPosition];
  let named = pathEvent === undefined ? undefined : byName.get(pathEvent);
  if (pathEvent !== undefined && !named) throw new HttpError(404);
  if (byName.size === 1 && !labels) return named;

  const { query, body } = actionBeanContext.exchange;
  const explicit: string[] = [];
  let rival: HandlerPlan | undefined;
  for (const pairs of body ? [query, body.pairs] : [query]) {
    for (let index = 0; index < pairs.length; index += 2) {
      const name = pairs[index]!;
      if (name === EVENT_PARAMETER) explicit.push(pairs[index + 1]!);
      // An image button sends `name.x`.
      const handler =
        labels && name === labels.parameter
          ? labelledHandler(labels, pairs[index + 1]!)
          : (byName.get(name) ?? (name.endsWith('.x') ? byName.get(name.slice(0, -2)) : undefined));
      // {"archive": false} does not ask for `archive`.
      if (handler && pairs !== query && [false, null].includes(partOf(body!.json, name) as null)) continue;
      if (handler && named && handler !== named) rival = handler;
      named ??= handler;
    }
  }
  const chosen = explicit.length === 1 ? byName.get(explicit[0]!) : undefined;
  if (chosen) return chosen;
  if (rival) throw new HttpError(400, `The request names two events, "${named!.name}" and "${rival.name}".`);
  const { trailingEvent } = match!;
  return named ?? (trailingEvent === undefined ? undefined : byName.get(trailingEvent));
}

function labelledHandler({ parameter, handlers }: LabelTable, label: string): HandlerPlan {
  const handler = handlers.get(plainLabel(label));
  if (handler) return handler;
  throw new HttpError(400, `The parameter "${parameter}" is not the label of any button of this form.`);
}
