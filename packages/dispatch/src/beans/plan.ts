import type { LifecycleStage } from '@stripes/interceptors';
import type { EventFilter } from '../binding/event-filter.js';
import type { FormTarget } from '../forms/form-input.js';
import type { ActionBean, BeanClass } from './action-bean.js';
import type { OptionsByDecorator } from './decorators/declarations.js';

/** A method of a bean. */
export interface BeanMethod {
  /** `ArticleAction.save`, for messages. */
  readonly owner: string;
  readonly method: (this: ActionBean, ...args: unknown[]) => unknown;
}

export type InterceptorUse = OptionsByDecorator['InterceptorRef'];

/** All that a request needs to know about a bean's class, worked out once. */
export interface BeanPlan extends FormTarget {
  readonly type: BeanClass;
  /** The class's name, for messages. */
  readonly name: string;
  /** Where `{$event}` stands among the template's parameters, or -1. */
  readonly eventPosition: number;
  readonly create: () => ActionBean;
  readonly events: EventTable;
  /** Whether every handler is marked `@DontBind`, as a webhook's are. */
  readonly neverBinds: boolean;
  /** Whether a handler is marked `@Once`. */
  readonly hasOnce: boolean;
  readonly before: readonly Hook[];
  readonly after: readonly Hook[];
  readonly init: readonly BeanMethod[];
  readonly close: readonly BeanMethod[];
  readonly interceptors: readonly InterceptorUse[];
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
  /** Set when a button's label can name the handler. */
  readonly labels: LabelTable | undefined;
}

export interface LabelTable {
  readonly parameter: string;
  /** The labels of all the app's locales, each in its `plainLabel` form. */
  readonly handlers: ReadonlyMap<string, HandlerPlan>;
}

export interface HandlerPlan extends BeanMethod {
  readonly event: string;
  readonly name: string;
  readonly methods: readonly string[];
  /** The parameter that the handler's button is sent as, and the message key of its label. */
  readonly button: { readonly parameter: string; readonly key: string } | undefined;
  readonly binds: boolean;
  readonly once: boolean;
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

/** The default handler for an HTTP method. */
export function defaultHandler({ events }: BeanPlan, method: string): HandlerPlan | undefined {
  return events.defaults.find(({ methods }) => methods.includes(method));
}
