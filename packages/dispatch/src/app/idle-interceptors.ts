import type { ResolvedInterceptor } from '@stripes/interceptors';
import type { BeanPlan } from '../beans/plan.js';
import type { Logger } from '../logger.js';
import { eventListsOf } from '../shared-source.js';
import type { BeanInterceptors } from './bean-interceptors.js';

/** Warns of a guard that looks installed but would not run: one that nothing refers to, or a misspelt `includeMethods`. */
export function warnOfIdleInterceptors(
  registered: readonly string[],
  plans: readonly BeanPlan[],
  interceptors: BeanInterceptors,
  logger: Logger,
): void {
  const eventsOf = new Map<ResolvedInterceptor, Set<string>>(interceptors.shared.map((one) => [one, new Set()]));
  for (const plan of plans) {
    for (const handler of plan.events.byEvent.values()) {
      for (const one of interceptors.ofHandler(plan, handler)) {
        eventsOf.set(one, (eventsOf.get(one) ?? new Set<string>()).add(handler.event));
      }
    }
  }
  const warn = (message: string): void => logger.warn({ code: 'STRIPES_IDLE_INTERCEPTOR' }, message);
  const used = new Set(Array.from(eventsOf.keys(), ({ name }) => name));
  for (const name of registered.filter((name) => !used.has(name))) {
    warn(`The interceptor "${name}" never runs. Name it in defaultStack or in an @InterceptorRef, or remove it.`);
  }
  for (const [{ name, interceptor }, events] of eventsOf) {
    for (const event of eventListsOf(interceptor, name).includeMethods) {
      if (event.includes('*') || events.has(event)) continue;
      warn(`includeMethods of "${name}" names "${event}", which is none of its handlers. Use a handler's method name.`);
    }
  }
}
