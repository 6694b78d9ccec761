import type { BeanClass } from '../beans/action-bean.js';
import { Declarations } from '../beans/decorators/declarations.js';
import { SetupError } from '../setup-error.js';
import type { ActionController } from './action-controller.js';

export function invalidController(type: BeanClass, problem: string): SetupError {
  return new SetupError('STRIPES_INVALID_CONTROLLER', `@Controller on ${type.name} ${problem}`);
}

export function hasMethod(type: BeanClass, name: string): boolean {
  // A getter must not be run on the prototype.
  for (let level = type.prototype as object | null; level; level = Object.getPrototypeOf(level) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(level, name);
    if (descriptor) return typeof descriptor.value === 'function';
  }
  return false;
}

/** Makes a bean's controller, once the bean is seen to have its interface. */
export function createController<Bean>(
  type: BeanClass,
  controller: new () => ActionController<Bean>,
): ActionController<Bean> {
  const needs = typeof controller === 'function' && new Declarations(controller).on(undefined, 'ActionInterface');
  const instance = needs ? new controller() : undefined;
  if (!needs || typeof instance?.handlers !== 'function') {
    throw invalidController(
      type,
      `names ${controller?.name ?? String(controller)}, which is no controller. Give a class that has @ActionInterface and a handlers method.`,
    );
  }
  const missing = needs.methods.filter((name) => !hasMethod(type, name));
  if (missing.length === 0) return instance;
  throw new SetupError(
    'STRIPES_ACTION_INTERFACE',
    `${type.name} lacks ${missing.map((name) => `${name}()`).join(', ')}, which ${controller.name} needs. Write each as a method, not as a field.`,
  );
}

export function checkControllerOptions(type: BeanClass, options: object): void {
  const { outcomes = {}, parameter = 'method', ...unknown } = { ...options } as Record<string, unknown>;
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) throw invalidController(type, `has no option "${stray}". Use outcomes or parameter.`);
  if (typeof parameter !== 'string' || !/^[a-z][\w-]*$/i.test(parameter)) {
    throw invalidController(
      type,
      `has the parameter ${JSON.stringify(parameter)}. Give a plain name, such as 'button'.`,
    );
  }
  if (!outcomes || Object.values(outcomes).some((answer) => typeof answer !== 'function')) {
    throw invalidController(type, 'has an outcome that is not a function. Write { success: (bean) => resolution }.');
  }
}
