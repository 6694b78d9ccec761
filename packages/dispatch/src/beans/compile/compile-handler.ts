import { compileEventFilter, type EventFilter } from '../../binding/event-filter.js';
import { SetupError } from '../../setup-error.js';
import type { BeanClass } from '../action-bean.js';
import type { Declaration, Declarations, OptionsByDecorator } from '../decorators/declarations.js';
import type { BeanMethod, HandlerPlan, InterceptorUse } from '../plan.js';
import { answeringMethod } from './bean-method.js';

type Filtered<Name extends 'SourcePage' | 'ValidationMethod'> = Declaration<Name> & BeanMethod & { on: EventFilter };

/** Reads what a bean's handlers share, and gives the function that compiles each of them. */
export function handlerCompiler(
  type: BeanClass,
  declarations: Declarations,
  events: ReadonlySet<string>,
  validateDespiteErrors: boolean,
): (event: string, name: string, methods: readonly string[]) => HandlerPlan {
  refuseMisplaced(type, declarations, events);
  const filtered = <Name extends 'SourcePage' | 'ValidationMethod'>(decorator: Name): Filtered<Name>[] =>
    declarations.of(decorator).map((declaration) => {
      const method = answeringMethod(type, declarations, declaration.member);
      return { ...declaration, ...method, on: compileEventFilter(declaration.options.on, method.owner, events) };
    });
  const pages = filtered('SourcePage');
  const validations = filtered('ValidationMethod')
    .sort((a, b) => (a.options.priority ?? 0) - (b.options.priority ?? 0) || (a.member! < b.member! ? -1 : 1))
    .map((validation) => ({ ...validation, despiteErrors: runsDespiteErrors(validation, validateDespiteErrors) }));

  return (event, name, methods) => {
    const { owner, method } = answeringMethod(type, declarations, event);
    const label = declarations.on(event, 'DispatchMethod');
    const binds = !declarations.on(event, 'DontBind');
    const dontValidate = declarations.on(event, 'DontValidate');
    const cache = declarations.on(event, 'HttpCache') ?? declarations.on(undefined, 'HttpCache');
    return {
      owner,
      method,
      event,
      name,
      methods,
      button: label && { parameter: declarations.on(undefined, 'Controller')!.parameter, key: label.key },
      binds,
      once: declarations.on(event, 'Once') !== undefined,
      validates: binds && !dontValidate,
      stopsOnErrors: dontValidate ? dontValidate.ignoreBindingErrors === false : binds,
      validations: validations.filter(({ on }) => on(event)),
      sourcePage: pickSourcePage(pages, event),
      cache: cache && compileCache(cache, owner),
      interceptors: interceptorUses(declarations, event),
    };
  };
}

/** In reading order, an ancestor's first. A subclass adds to its parent's, so it cannot drop a guard by accident. */
export function interceptorUses(declarations: Declarations, member: string | undefined): InterceptorUse[] {
  return declarations
    .inherited('InterceptorRef')
    .filter((use) => use.member === member)
    .reverse() // Decorators are applied from the bottom up.
    .sort((a, b) => b.distance - a.distance)
    .map(({ options }) => options);
}

function refuseMisplaced(type: BeanClass, declarations: Declarations, events: ReadonlySet<string>): void {
  for (const decorator of ['DontValidate', 'DontBind', 'Once', 'HttpCache', 'InterceptorRef'] as const) {
    const stray = declarations.of(decorator).find(({ member }) => member !== undefined && !events.has(member));
    if (!stray) continue;
    throw new SetupError(
      'STRIPES_MISPLACED_DECORATOR',
      `@${decorator} is on ${type.name}.${stray.member}, which is not a handler. Mark the method @HandlesEvent(), or move the decorator.`,
    );
  }
}

function runsDespiteErrors(
  { options: { when = 'DEFAULT' }, owner }: Filtered<'ValidationMethod'>,
  byDefault: boolean,
): boolean {
  if (when === 'DEFAULT') return byDefault;
  if (when === 'ALWAYS' || when === 'NO_ERRORS') return when === 'ALWAYS';
  throw new SetupError(
    'STRIPES_INVALID_DECORATOR_OPTION',
    `${owner} has when: '${when}'. Use 'DEFAULT', 'NO_ERRORS' or 'ALWAYS'.`,
  );
}

function pickSourcePage(pages: readonly Filtered<'SourcePage'>[], event: string): BeanMethod | undefined {
  const compare = (a: Filtered<'SourcePage'>, b: Filtered<'SourcePage'>): number =>
    Number(!a.options.on) - Number(!b.options.on) || a.distance - b.distance;
  const [best, second] = pages.filter(({ on }) => on(event)).sort(compare);
  if (best && second && compare(best, second) === 0) {
    throw new SetupError(
      'STRIPES_DUPLICATE_SOURCE_PAGE',
      `${best.owner} and ${second.owner} are both the @SourcePage for "${event}". Tell them apart with \`on\`.`,
    );
  }
  return best;
}

function compileCache(options: OptionsByDecorator['HttpCache'], owner: string): HandlerPlan['cache'] {
  const { allow = true, maxAgeSeconds, public: shared, immutable, ...unknown } = options;
  const badAge = maxAgeSeconds !== undefined && !(allow && Number.isInteger(maxAgeSeconds) && maxAgeSeconds >= 0);
  if (badAge || Object.keys(unknown).length > 0) {
    throw new SetupError(
      'STRIPES_INVALID_DECORATOR_OPTION',
      `@HttpCache for ${owner} has ${JSON.stringify(options)}. Give { allow: false }, or a whole maxAgeSeconds with public and immutable if wanted.`,
    );
  }
  if (!allow) return { control: 'no-store', maxAgeSeconds };
  const freshness = maxAgeSeconds === undefined ? 'no-cache' : `max-age=${maxAgeSeconds}`;
  return { control: `${shared ? 'public' : 'private'}, ${freshness}${immutable ? ', immutable' : ''}`, maxAgeSeconds };
}
