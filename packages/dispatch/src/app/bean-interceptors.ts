import {
  InterceptorRegistry,
  LifecycleStage,
  type InterceptorClass,
  type ResolvedInterceptor,
} from '@stripes/interceptors';
import type { BeanPlan, HandlerPlan, InterceptorUse } from '../beans/plan.js';
import { SetupError } from '../setup-error.js';
import type { AppOptions } from './options.js';

const DEFAULT_STACK = 'defaultStack';
const STAGES = Object.values(LifecycleStage);

type Interceptors = readonly ResolvedInterceptor[];

/** Works out which interceptors each bean and handler has: the default stack, the scanned, the class's, the handler's. */
export class BeanInterceptors {
  readonly registry: InterceptorRegistry;
  /** The interceptors of every request, which run before its bean is known. */
  readonly shared: Interceptors;

  constructor(
    { interceptors, stacks }: AppOptions,
    private readonly scanned: readonly InterceptorClass[],
  ) {
    this.registry = new InterceptorRegistry({ interceptors, stacks: { [DEFAULT_STACK]: [], ...stacks } });
    this.shared = this.resolve([], 'createApp');
  }

  ofBean(plan: BeanPlan): Interceptors {
    if (plan.interceptors.length === 0) return this.shared;
    return refuseEarly(this.resolve(plan.interceptors, plan.name), this.shared, 'HandlerResolution', plan.name);
  }

  ofHandler(plan: BeanPlan, { interceptors, owner }: HandlerPlan): Interceptors {
    const ofBean = this.ofBean(plan);
    if (interceptors.length === 0) return ofBean;
    return refuseEarly(
      this.resolve([...plan.interceptors, ...interceptors], owner),
      ofBean,
      'BindingAndValidation',
      owner,
    );
  }

  private resolve(uses: readonly InterceptorUse[], owner: string): Interceptors {
    const references = uses.map(({ reference }) => reference);
    const ofDefault = references.filter(({ ref }) => ref === DEFAULT_STACK);
    const params = Object.assign({}, ...ofDefault.map((reference) => reference.params)) as Record<string, unknown>;
    const lastWord = uses.findLast(
      ({ reference, replaceDefault }) => replaceDefault || reference.ref === DEFAULT_STACK,
    );
    const defaults = lastWord && lastWord.reference.ref !== DEFAULT_STACK ? [] : [{ ref: DEFAULT_STACK, params }];
    return this.registry.resolve(
      [...defaults, ...this.scanned, ...references.filter(({ ref }) => ref !== DEFAULT_STACK)],
      { owner },
    );
  }
}

/** An @InterceptorRef cannot affect a stage that begins before its bean or handler is known, such as `RequestInit`. */
function refuseEarly(
  wanted: Interceptors,
  without: Interceptors,
  firstKnown: LifecycleStage,
  owner: string,
): Interceptors {
  for (const stage of STAGES.slice(0, STAGES.indexOf(firstKnown))) {
    const ours = wanted.filter(({ stages }) => stages.includes(stage));
    const theirs = without.filter(({ stages }) => stages.includes(stage));
    const changed = ours.find((one, index) => one !== theirs[index]) ?? theirs[ours.length];
    if (!changed) continue;
    throw new SetupError(
      'STRIPES_INTERCEPTOR_TOO_EARLY',
      `@InterceptorRef on ${owner} adds, drops or changes "${changed.name}", which runs at ${stage}, before ${owner} is known. Move that interceptor to ${firstKnown} or later, or let every bean have it.`,
    );
  }
  return wanted;
}
