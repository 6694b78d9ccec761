import type { InterceptorReference, LifecycleStage } from '@stripes/interceptors';
import type { Rules } from '../../binding/field.js';
import type { StrictBindingOptions } from '../../binding/strict-binding.js';
import { SetupError } from '../../setup-error.js';
import { ownMetadata } from '../../shared-source.js';
import type { ActionBean, BeanClass } from '../action-bean.js';

(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

const DECLARATIONS = Symbol.for('stripes.declarations');

type On = readonly string[] | undefined;

/** What each decorator records. */
export interface OptionsByDecorator {
  Validate: Rules;
  DefaultHandler: { methods?: readonly string[] };
  HandlesEvent: { name?: string; methods?: readonly string[] };
  DontValidate: { ignoreBindingErrors?: boolean };
  DontBind: object;
  Once: object;
  HttpCache: { allow?: boolean; maxAgeSeconds?: number; public?: boolean; immutable?: boolean };
  SourcePage: { on?: On };
  Before: { on?: On; stages?: readonly LifecycleStage[] };
  After: { on?: On; stages?: readonly LifecycleStage[] };
  ValidationMethod: { on?: On; priority?: number; when?: string };
  InitMethod: object;
  CloseMethod: object;
  Inject: { name: string };
  ContainerBean: { name: string };
  InterceptorRef: { reference: Exclude<InterceptorReference, string>; replaceDefault: boolean };
  StrictBinding: StrictBindingOptions;
  Wizard: { startEvents: readonly string[]; ttlSeconds?: number };
  DontAutoLoad: object;
  /** `expand` adds the declarations that the controller stands for. `parameter` carries a button's label. */
  Controller: { parameter: string; expand(type: BeanClass, declarations: Declarations): void };
  ActionInterface: { methods: readonly string[] };
  DispatchMethod: { key: string };
  NavigateForward: object;
  /** What a controller runs in place of a method. */
  Substitute: { method: (this: ActionBean) => unknown };
}

type DecoratorName = keyof OptionsByDecorator;

export interface Declaration<Name extends DecoratorName = DecoratorName> {
  readonly decorator: Name;
  /** Undefined on the class itself. */
  readonly member: string | undefined;
  readonly options: OptionsByDecorator[Name];
  /** 0 for the class itself, 1 for its parent, and so on. */
  readonly distance: number;
}

type Recorded = Omit<Declaration, 'distance'>;

/** What every kind of decorator context has. */
type Place = Pick<DecoratorContext, 'kind' | 'name' | 'metadata'> & { static?: boolean; private?: boolean };

/** The standard context for a call under `experimentalDecorators`. */
function legacyPlace(
  target: object,
  name: string | symbol | undefined,
  descriptor: PropertyDescriptor | undefined,
): Place {
  const type = typeof target === 'function' ? target : target.constructor;
  const metadata = ownMetadata(type as BeanClass);
  if (name === undefined) return { kind: 'class', name: type.name, metadata };
  const kind = descriptor?.set ? 'setter' : descriptor?.get ? 'getter' : descriptor?.value ? 'method' : 'field';
  return { kind, name, metadata, static: type === target };
}

/** Makes a decorator that records its options in the class's metadata. */
export function declare<Name extends DecoratorName>(
  decorator: Name,
  places: readonly DecoratorContext['kind'][],
  options: OptionsByDecorator[Name],
): (target: unknown, context?: Place | string | symbol, descriptor?: object) => void {
  // A legacy decorator without its parentheses is given the class's prototype.
  if (typeof options !== 'object' || options === null || Object.hasOwn(options, 'constructor')) {
    throw new SetupError(
      'STRIPES_MISPLACED_DECORATOR',
      `@${decorator} was not called with options. Write @${decorator}() or @${decorator}({ … }).`,
    );
  }
  return (target, given, descriptor) => {
    const context = typeof given === 'object' ? given : legacyPlace(target as object, given, descriptor);
    const isPublic =
      context.kind === 'class' || (!context.static && !context.private && typeof context.name === 'string');
    if (!places.includes(context.kind) || !isPublic) {
      throw new SetupError(
        'STRIPES_MISPLACED_DECORATOR',
        `@${decorator} cannot go on "${String(context.name)}". Put it on a ${places.join(' or ')} that is neither static nor #private.`,
      );
    }
    // Metadata inherits from the parent class's, whose list must stay as it is.
    if (!Object.hasOwn(context.metadata, DECLARATIONS)) context.metadata[DECLARATIONS] = [];
    const member = context.kind === 'class' ? undefined : (context.name as string);
    (context.metadata[DECLARATIONS] as Recorded[]).push({ decorator, member, options });
  };
}

/** The decorators of a class and of its ancestors, the ancestors' first. */
export class Declarations {
  private readonly entries: Declaration[] = [];

  constructor(type: object) {
    let distance = 0;
    for (let level: object | null = type; level; level = Object.getPrototypeOf(level) as object | null, distance++) {
      const metadata =
        Object.hasOwn(level, Symbol.metadata) && (level as { [Symbol.metadata]?: object })[Symbol.metadata];
      if (!metadata || !Object.hasOwn(metadata, DECLARATIONS)) continue;
      const own = (metadata as { [DECLARATIONS]: Recorded[] })[DECLARATIONS];
      this.entries.unshift(...own.map((recorded) => ({ ...recorded, distance })));
    }
  }

  /** Adds to this view, and not to the class, as if the class had the decorator. */
  add<Name extends DecoratorName>(member: string, decorator: Name, options: OptionsByDecorator[Name]): void {
    this.entries.push({ decorator, member, options, distance: 0 });
  }

  /** Every use of a decorator, where a subclass's uses on a member replace those of its ancestors. */
  of<Name extends DecoratorName>(decorator: Name): Declaration<Name>[] {
    const uses = this.inherited(decorator);
    const nearest = new Map(uses.map(({ member, distance }) => [member, distance]));
    return uses.filter(({ member, distance }) => nearest.get(member) === distance);
  }

  /** Every use of a decorator, with none replaced. */
  inherited<Name extends DecoratorName>(decorator: Name): Declaration<Name>[] {
    return this.entries.filter((entry): entry is Declaration<Name> => entry.decorator === decorator);
  }

  /** The options of a decorator on one member, or with `undefined` on the class. */
  on<Name extends DecoratorName>(member: string | undefined, decorator: Name): OptionsByDecorator[Name] | undefined {
    return this.inherited(decorator).findLast((entry) => entry.member === member)?.options;
  }
}
