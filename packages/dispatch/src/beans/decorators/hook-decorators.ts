import type { LifecycleStage } from '@stripes/interceptors';
import { declare } from './declarations.js';
import type { ClassOrMethodDecorator, EventList, MethodDecorator, Owner } from './decorator-types.js';
import { requireCall } from './parentheses.js';

interface HookOptions<This, Stage> {
  /** The events to run for. Until the event is known, the method runs for all. */
  on?: NoInfer<EventList<This>>;
  /** Default: `['EventHandling']`. Stages that begin before the bean exists cannot be named. */
  stages?: readonly Stage[];
}

/**
 * Runs a method before a stage. A resolution that it returns ends the request. At `EventHandling` it also runs before
 * validation errors are answered, so a guard cannot be skipped by sending a bad field. A guard that must come before
 * the body is read is `@After({ stages: ['ActionBeanResolution'] })`.
 */
export function Before<This, Target = unknown>(
  options: HookOptions<Owner<This, Target>, Exclude<LifecycleStage, 'RequestInit' | 'ActionBeanResolution'>> = {},
): MethodDecorator<This, Target> {
  return declare('Before', ['method'], options);
}

/** Runs a method after a stage, unless the stage threw. A resolution that it returns replaces the stage's. */
export function After<This, Target = unknown>(
  options: HookOptions<Owner<This, Target>, Exclude<LifecycleStage, 'RequestInit'>> = {},
): MethodDecorator<This, Target> {
  return declare('After', ['method'], options);
}

interface ValidationMethodOptions<This> {
  /** The events to run for. */
  on?: NoInfer<EventList<This>>;
  /** Lower runs first, and equals run in order of name. Default 0. */
  priority?: number;
  /** Whether it runs when there are errors already. `DEFAULT` leaves that to `invokeValidateWhenErrorsExist`. */
  when?: 'DEFAULT' | 'NO_ERRORS' | 'ALWAYS';
}

/** Marks a method that checks the bound fields together. It is given the `ValidationErrors` to add to. */
export function ValidationMethod<This, Target = unknown>(
  options: ValidationMethodOptions<Owner<This, Target>> = {},
): MethodDecorator<This, Target> {
  return declare('ValidationMethod', ['method'], options);
}

/** Runs a method after injection, before the bean's interceptors and before any binding. It may return a refusal. */
export function InitMethod(): MethodDecorator {
  requireCall('InitMethod', arguments.length === 0);
  return declare('InitMethod', ['method'], {});
}

/** Runs a method after the response is sent, also when something threw or the client left. */
export function CloseMethod(): MethodDecorator {
  requireCall('CloseMethod', arguments.length === 0);
  return declare('CloseMethod', ['method'], {});
}

/**
 * Adds a named interceptor or stack to a bean or a handler, after the default stack. Naming `defaultStack` sets that
 * stack's parameters instead, and `replaceDefault` leaves it out.
 *
 * @example @InterceptorRef('secure', { 'audit.level': 'debug' })
 */
export function InterceptorRef(
  name: string,
  params?: Record<string, unknown>,
  { replaceDefault = false }: { replaceDefault?: boolean } = {},
): ClassOrMethodDecorator {
  requireCall('InterceptorRef', typeof name === 'string', "'name'");
  return declare('InterceptorRef', ['class', 'method'], { reference: { ref: name, params }, replaceDefault });
}
