import { SetupError } from '../../setup-error.js';
import type { ActionBean, BeanClass } from '../action-bean.js';
import type { Declarations } from '../decorators/declarations.js';
import type { Container } from '../decorators/injection.js';

/** Compiles how each request gets its bean. */
export function compileFactory(
  type: BeanClass,
  declarations: Declarations,
  container: Container | undefined,
): () => ActionBean {
  const registered = declarations.on(undefined, 'ContainerBean');
  const construct = registered
    ? fromContainer(type, resolver(container, registered.name, type.name))
    : () => new type();
  const injections = declarations.of('Inject').map(({ member, options }) => {
    if (declarations.on(member, 'Validate')) {
      throw new SetupError(
        'STRIPES_MISPLACED_DECORATOR',
        `${type.name}.${member} has both @Inject and @Validate, so a request could replace it. Remove one.`,
      );
    }
    return { member: member!, resolve: resolver(container, options.name || member!, `${type.name}.${member}`) };
  });
  if (injections.length === 0) return construct;
  return () => {
    const bean = construct();
    for (const { member, resolve } of injections) Reflect.set(bean, member, resolve());
    return bean;
  };
}

function resolver(container: Container | undefined, name: string, owner: string): () => unknown {
  if (!container) {
    throw new SetupError(
      'STRIPES_NO_CONTAINER',
      `${owner} needs "${name}" from a container. Pass \`container\` to createApp.`,
    );
  }
  const unknownName = (options?: ErrorOptions): SetupError =>
    new SetupError(
      'STRIPES_UNKNOWN_DEPENDENCY',
      `${owner} needs "${name}", which the container cannot resolve. Register it.`,
      options,
    );
  let known: boolean;
  try {
    known = container.hasRegistration?.(name) ?? container.resolve(name) !== undefined;
  } catch (cause) {
    throw unknownName({ cause });
  }
  if (!known) throw unknownName();
  return () => container.resolve(name);
}

function fromContainer(type: BeanClass, resolve: () => unknown): () => ActionBean {
  const taken = new WeakSet<ActionBean>();
  const take = (): ActionBean => {
    const bean = resolve();
    if (!(bean instanceof type)) {
      throw new SetupError(
        'STRIPES_INVALID_CONTAINER_BEAN',
        `@ContainerBean on ${type.name} resolves to something else. Register the class ${type.name} under that name.`,
      );
    }
    if (taken.has(bean)) {
      throw new SetupError(
        'STRIPES_SINGLETON_BEAN',
        `The container gave the same ${type.name} twice, so visitors would see each other's data. Register it as transient.`,
      );
    }
    taken.add(bean);
    return bean;
  };
  // Resolving it twice detects a singleton at start-up.
  try {
    take();
    take();
  } catch (cause) {
    if (cause instanceof SetupError) throw cause;
    throw new SetupError(
      'STRIPES_UNKNOWN_DEPENDENCY',
      `The container cannot make ${type.name} (${String(cause)}). Register all that it needs.`,
      { cause },
    );
  }
  return take;
}
