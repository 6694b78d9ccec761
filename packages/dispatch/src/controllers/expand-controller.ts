import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import { beanMethod } from '../beans/compile/bean-method.js';
import { handlerNames } from '../beans/compile/compile-events.js';
import type { Declarations } from '../beans/decorators/declarations.js';
import { after } from '../eventually.js';
import { SetupError } from '../setup-error.js';
import type { ActionController, ControllerHandler } from './action-controller.js';
import { checkControllerOptions, createController, hasMethod, invalidController } from './check-controller.js';

type Outcomes<Bean> = Record<string, (bean: Bean) => unknown>;

/** Writes a controller out as the ordinary declarations that it stands for, so the lifecycle need not know of it. */
export function expandController<Bean>(
  type: BeanClass,
  declarations: Declarations,
  controllerClass: new () => ActionController<Bean>,
  options: { outcomes?: Outcomes<Bean> },
): void {
  checkControllerOptions(type, options);
  const controller = createController(type, controllerClass);
  const handlers = askForHandlers(type, declarations, controller);
  const substitute = (member: string, work: (bean: Bean) => unknown): void => {
    const method = withOutcomes(work, options?.outcomes ?? {}, `${type.name}.${member}`);
    declarations.add(member, 'Substitute', { method });
  };

  const pages = declarations.of('SourcePage').map(({ member }) => member!);
  for (const member of [...handlerNames(declarations), ...pages]) {
    const { method } = beanMethod(type, member);
    substitute(member, (bean) => method.call(bean as ActionBean));
  }
  const ownDefaults = declarations.of('DefaultHandler').flatMap(({ options }) => options.methods ?? ['GET', 'POST']);
  for (const handler of handlers) {
    declareHandler(declarations, handler, ownDefaults);
    substitute(handler.event, (bean) => handler.handle(bean));
  }
  if (controller.preBind) {
    // No method can have this name, so it cannot replace one of the bean's own @Before methods.
    declarations.add('preBind()', 'Before', { stages: ['BindingAndValidation'] });
    substitute('preBind()', (bean) => controller.preBind!(bean));
  }
}

function askForHandlers<Bean>(
  type: BeanClass,
  declarations: Declarations,
  controller: ActionController<Bean>,
): readonly ControllerHandler<Bean>[] {
  const { name } = controller.constructor;
  const buttons = declarations.of('DispatchMethod');
  let unusedNavigation = declarations.of('NavigateForward');
  const handlers = controller.handlers({
    name: type.name,
    dispatchMethods: [...new Set(buttons.map(({ member }) => member!))],
    navigationMethod: () => {
      unusedNavigation = [];
      return navigationMethod(type, declarations, name);
    },
  });

  const events = new Set<string>();
  for (const handler of Array.isArray(handlers) ? (handlers as ControllerHandler<Bean>[]) : [undefined]) {
    if (typeof handler?.handle !== 'function' || !hasMethod(type, handler.event) || events.has(handler.event)) {
      throw invalidController(
        type,
        `got a bad handler for "${handler?.event}" from ${name}. Return a list of { event, handle }, each event naming another method of the bean.`,
      );
    }
    events.add(handler.event);
  }
  const [stray] = [...buttons.filter(({ member }) => !events.has(member!)), ...unusedNavigation];
  if (!stray) return handlers;
  throw new SetupError(
    'STRIPES_MISPLACED_DECORATOR',
    `@${stray.decorator} is on ${type.name}.${stray.member}, but ${name} does not use it. Remove it, or choose NavigableLookupDispatchController.`,
  );
}

/** A subclass's takes the place of an ancestor's. */
function navigationMethod(type: BeanClass, declarations: Declarations, controller: string): string {
  const [nearest, second] = declarations.of('NavigateForward').sort((a, b) => a.distance - b.distance);
  if (nearest && nearest.distance !== second?.distance) return nearest.member!;
  throw new SetupError(
    'STRIPES_ACTION_INTERFACE',
    `${type.name} has ${nearest ? 'more than one' : 'no'} @NavigateForward() method, and ${controller} needs one. Mark the one that says where to go next.`,
  );
}

/** `taken` are the HTTP methods for which the bean has a default handler of its own. */
function declareHandler<Bean>(
  declarations: Declarations,
  { event, isDefault, methods, validates }: ControllerHandler<Bean>,
  taken: readonly string[],
): void {
  if (validates === false && !declarations.on(event, 'DontValidate')) declarations.add(event, 'DontValidate', {});
  if (handlerNames(declarations).has(event)) return;
  const free = isDefault ? (methods ?? ['GET', 'POST']).filter((method) => !taken.includes(method)) : [];
  if (free.length > 0) declarations.add(event, 'DefaultHandler', { methods: free });
  else declarations.add(event, 'HandlesEvent', { methods: isDefault ? undefined : methods });
}

function withOutcomes<Bean>(
  work: (bean: Bean) => unknown,
  outcomes: Outcomes<Bean>,
  owner: string,
): (this: ActionBean) => unknown {
  return function () {
    return after(work(this as Bean), (result) => {
      if (typeof result !== 'string') return result;
      if (Object.hasOwn(outcomes, result)) return outcomes[result]!(this as Bean);
      throw new SetupError(
        'STRIPES_UNKNOWN_OUTCOME',
        `${owner} gave the outcome ${JSON.stringify(result)}. Add it to @Controller's outcomes, which has ${Object.keys(outcomes).join(', ') || 'none'}.`,
      );
    });
  };
}
