import type { MethodName } from '@stripes/url-builder';
import { declare } from '../beans/decorators/declarations.js';
import type { ClassDecorator, MethodDecorator } from '../beans/decorators/decorator-types.js';
import type { HandlerResult } from '../beans/resolution.js';
import { SetupError } from '../setup-error.js';
import type { ActionController } from './action-controller.js';
import { expandController } from './expand-controller.js';

interface ControllerOptions<Bean> {
  /** The answer for each outcome name that the bean's methods return. */
  outcomes?: Record<string, (bean: Bean) => HandlerResult | Promise<HandlerResult>>;
  /** The request parameter that carries the pressed button's label. Default: `'method'`. */
  parameter?: string;
}

/**
 * Hands a bean's execution to a controller. A bean that lacks the controller's interface does not compile.
 *
 * @example @Controller(BasicController, { outcomes: { success: () => new RedirectResolution(HomeAction) } })
 */
export function Controller<Bean>(
  controller: new () => ActionController<NoInfer<Bean>>,
  options: NoInfer<ControllerOptions<Bean>> = {},
): ClassDecorator<Bean> {
  return declare('Controller', ['class'], {
    parameter: options?.parameter ?? 'method',
    expand: (type, declarations) => expandController(type, declarations, controller, options),
  });
}

type RequiredKey<T> = { [Key in keyof T]-?: undefined extends T[Key] ? never : Key }[keyof T];

type NeededBy<Instance> = Instance extends ActionController<infer Bean> ? MethodName<Bean> & RequiredKey<Bean> : never;

/** The property's name is what the compiler's complaint shows. */
type Agreement<Listed, Needed> = ([Needed] extends [Listed] ? unknown : { mustAlsoList: Exclude<Needed, Listed> }) &
  ([Listed] extends [Needed] ? unknown : { mustNotList: Exclude<Listed, Needed> });

/**
 * Lists the methods that a controller needs of its beans, for the check at start-up. It compiles only if they are
 * exactly the required methods of the controller's `Bean` type.
 */
export function ActionInterface<const Names extends readonly string[]>(
  ...methods: Names
): <Instance extends ActionController<never>>(
  type: (abstract new () => Instance) & NoInfer<Agreement<Names[number], NeededBy<Instance>>>,
  context?: ClassDecoratorContext,
) => void {
  return declare('ActionInterface', ['class'], { methods });
}

/** Marks the method for the button whose label is the message `key`, in any of the app's locales. It answers only POST. */
export function DispatchMethod(options: { key: string }): MethodDecorator {
  if (typeof options?.key !== 'string') {
    throw new SetupError(
      'STRIPES_INVALID_DECORATOR_OPTION',
      "@DispatchMethod has no key. Name its label's message, as in @DispatchMethod({ key: 'button.save' }).",
    );
  }
  return declare('DispatchMethod', ['method'], options);
}

/** Marks the method that says where to go once a handler has done its work. It returns an outcome. */
export function NavigateForward(): MethodDecorator {
  return declare('NavigateForward', ['method'], {});
}
