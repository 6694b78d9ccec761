import type { ValidationErrors } from '../binding/validation-errors.js';
import type { ActionBeanContext } from './context.js';
import type { HandlerResult } from './resolution.js';

const BRAND = Symbol.for('stripes.ActionBean');

/** One page or resource: its URL, fields, rules and handlers. Each request gets an instance of its own. */
export abstract class ActionBean {
  /** The request. It is set just after construction. */
  declare readonly context: ActionBeanContext;

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }
}

/** Implement this on a bean to answer its validation errors yourself, or to `clear()` them and let the handler run. */
export interface ValidationErrorHandler {
  /** Runs only when there are errors. Returning nothing leaves those that remain to the framework. */
  handleValidationErrors(errors: ValidationErrors): HandlerResult | Promise<HandlerResult>;
}

/** A class of beans. Its constructor takes arguments only under `@ContainerBean`. */
export type BeanClass<Bean extends ActionBean = ActionBean> = new (...args: never[]) => Bean;

/** Unlike `instanceof`, this holds across two copies of the framework in one process. */
export function isBeanClass(value: unknown): value is BeanClass {
  const prototype: unknown = typeof value === 'function' && value.prototype;
  return typeof prototype === 'object' && prototype !== null && BRAND in prototype && !Object.hasOwn(prototype, BRAND);
}
