import { codedError } from './coded-error.js';
import { eventFilterOf, isFilterParameter, parseEvents } from './event-filter.js';
import type { Interceptor, InterceptorClass, ResolvedInterceptor } from './interceptor.js';
import { stagesOf } from './intercepts.js';
import { isBefore, type LifecycleStage } from './lifecycle-stage.js';
import { applyParameters, haveSameEffect, type Params } from './parameters.js';

/** One interceptor class under one name, with an instance for each distinct set of parameters. */
export class Definition {
  readonly #stages: readonly LifecycleStage[];
  readonly #variants: { params: Params; defaults: Params; resolved: ResolvedInterceptor }[] = [];

  constructor(
    readonly name: string,
    readonly cls: InterceptorClass,
    where: string,
  ) {
    const stages = stagesOf(cls);
    if (!stages) {
      throw codedError(
        'STRIPES_MISSING_INTERCEPTS',
        `interceptor "${name}" in ${where} is not a class marked @Intercepts. ` +
          'Pass the class itself, and mark it, as in @Intercepts(LifecycleStage.EventHandling).',
      );
    }
    this.#stages = stages;
  }

  configure(given: Params, where: string): ResolvedInterceptor {
    const subject = `interceptor "${this.name}" in ${where}`;
    const params = new Map(given);
    for (const [name, value] of given) if (isFilterParameter(name)) params.set(name, parseEvents(value, subject));
    const existing = this.#variants.find((variant) => haveSameEffect(variant.params, params, variant.defaults));
    if (existing) return existing.resolved;

    const interceptor = new this.cls();
    const defaults = new Map(Object.entries(interceptor));
    applyParameters(interceptor, given, subject);
    this.#check(interceptor, subject);
    const resolved = Object.freeze({ name: this.name, stages: this.#stages, interceptor });
    this.#variants.push({ params, defaults, resolved });
    return resolved;
  }

  #check(interceptor: Interceptor, subject: string): void {
    if (typeof interceptor.intercept !== 'function') {
      throw codedError('STRIPES_INVALID_INTERCEPTOR', `${subject} cannot be called. Add a method intercept(context).`);
    }
    const early = this.#stages.find((stage) => isBefore(stage, 'BindingAndValidation'));
    if (eventFilterOf(interceptor, subject) && early) {
      throw codedError(
        'STRIPES_EVENT_FILTER_TOO_EARLY',
        `${subject} filters by event, but intercepts ${early}, which begins before the event is known. ` +
          'Remove includeMethods and excludeMethods, or intercept BindingAndValidation or a later stage.',
      );
    }
  }
}
