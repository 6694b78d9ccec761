import type { LifecycleStage } from '@stripes/interceptors';
import type { UrlTemplate } from '@stripes/url-builder';
import type { EventFilter } from '../binding/event-filter.js';
import type { Schema } from '../binding/field.js';
import type { Sealer } from '../binding/sealer.js';
import type { ActionBean, BeanClass } from './action-bean.js';
import type { OptionsByDecorator } from './declarations.js';

/** A method of a bean. */
export interface BeanMethod {
  /** `ArticleAction.save`, for messages. */
  readonly owner: string;
  readonly method: (this: ActionBean, ...args: unknown[]) => unknown;
}

export type InterceptorUse = OptionsByDecorator['InterceptorRef'];

/** All that a request needs to know about a bean's class, worked out once. */
export interface BeanPlan {
  readonly type: BeanClass;
  /** The class's name, for messages. */
  readonly name: string;
  readonly template: UrlTemplate;
  /** Where `{$event}` stands among the template's parameters, or -1. */
  readonly eventPosition: number;
  readonly schema: Schema;
  readonly sealer: Sealer;
  readonly create: () => ActionBean;
  readonly events: EventTable;
  readonly before: readonly Hook[];
  readonly after: readonly Hook[];
  readonly init: readonly BeanMethod[];
  readonly close: readonly BeanMethod[];
  readonly interceptors: readonly InterceptorUse[];
  readonly wizard: { readonly startEvents: readonly string[]; readonly ttlSeconds: number } | undefined;
}

export interface EventTable {
  /** By method name, as code names them. */
  readonly byEvent: ReadonlyMap<string, HandlerPlan>;
  /** By their spelling in requests. */
  readonly byName: ReadonlyMap<string, HandlerPlan>;
  /** The default handlers, or else the only handler. */
  readonly defaults: readonly HandlerPlan[];
  /** The HTTP methods that any handler answers. */
  readonly methods: readonly string[];
}

export interface HandlerPlan extends BeanMethod {
  readonly event: string;
  readonly name: string;
  readonly methods: readonly string[];
  readonly binds: boolean;
  readonly validates: boolean;
  readonly stopsOnErrors: boolean;
  readonly validations: readonly (BeanMethod & { readonly despiteErrors: boolean })[];
  readonly sourcePage: BeanMethod | undefined;
  readonly cache: { readonly control: string; readonly maxAgeSeconds: number | undefined } | undefined;
  readonly interceptors: readonly InterceptorUse[];
}

export interface Hook extends BeanMethod {
  readonly on: EventFilter;
  readonly stages: readonly LifecycleStage[];
}

export function beanMethod(type: BeanClass, member: string | undefined): BeanMethod {
  return {
    owner: `${type.name}.${member}`,
    method: (type.prototype as Record<string, BeanMethod['method']>)[member!]!,
  };
}

/** The default handler for an HTTP method. */
export function defaultHandler({ events }: BeanPlan, method: string): HandlerPlan | undefined {
  return events.defaults.find(({ methods }) => methods.includes(method));
}
