// The public types of @stripes/dispatch/controllers, for review only. Written by `npm run api:update`.

export {
  type ActionController,
  ActionInterface,
  type BasicAction,
  BasicController,
  BasicLookupDispatchController,
  type BasicSubmitAction,
  type ControlledBean,
  Controller,
  type ControllerHandler,
  DispatchMethod,
  NavigableLookupDispatchController,
  type NavigableSubmitAction,
  NavigateForward,
  type Outcome,
};

interface ActionController<Bean> {
  handlers(bean: ControlledBean): readonly ControllerHandler<Bean>[];
  preBind?: (bean: Bean) => Outcome | void | Promise<Outcome | void>;
}

declare function ActionInterface<const Names extends readonly string[]>(
  ...methods: Names
): <Instance extends ActionController<never>>(
  type: (abstract new () => Instance) & NoInfer<Agreement<Names[number], NeededBy<Instance>>>,
  context?: ClassDecoratorContext,
) => void;

interface BasicAction {
  execute(): Outcome | Promise<Outcome>;
}

declare class BasicController implements ActionController<BasicAction> {
  handlers(): ControllerHandler<BasicAction>[];
}

declare class BasicLookupDispatchController implements ActionController<BasicSubmitAction> {
  preBind(bean: BasicSubmitAction): MaybeOutcome;
  handlers(bean: ControlledBean): ControllerHandler<BasicSubmitAction>[];
}

interface BasicSubmitAction {
  preBind(): MaybeOutcome;
  execute(): Outcome | Promise<Outcome>;
  cancel(): Outcome | Promise<Outcome>;
}

interface ControlledBean {
  readonly name: string;
  readonly dispatchMethods: readonly string[];
  navigationMethod(): string;
}

declare function Controller<Bean>(
  controller: new () => ActionController<NoInfer<Bean>>,
  options?: NoInfer<ControllerOptions<Bean>>,
): ClassDecorator<Bean>;

interface ControllerHandler<Bean> {
  event: string;
  isDefault?: boolean;
  methods?: readonly HttpMethod[];
  validates?: boolean;
  handle: (bean: Bean) => string | HandlerResult | Promise<string | HandlerResult>;
}

declare function DispatchMethod(options: { key: string }): MethodDecorator;

declare class NavigableLookupDispatchController implements ActionController<NavigableSubmitAction> {
  preBind(bean: NavigableSubmitAction): MaybeOutcome;
  handlers(controlled: ControlledBean): ControllerHandler<NavigableSubmitAction>[];
}

interface NavigableSubmitAction {
  preBind(): MaybeOutcome;
  execute(): MaybeOutcome;
  cancel(): MaybeOutcome;
}

declare function NavigateForward(): MethodDecorator;

type Outcome = string | Resolution | Response;

// Not exported, but part of the types above.

type Agreement<Listed, Needed> = ([Needed] extends [Listed]
  ? unknown
  : {
      mustAlsoList: Exclude<Needed, Listed>;
    }) &
  ([Listed] extends [Needed]
    ? unknown
    : {
        mustNotList: Exclude<Listed, Needed>;
      });

type ClassDecorator<Instance = unknown> = (
  type: abstract new (...args: never[]) => Instance,
  context?: ClassDecoratorContext,
) => void;

interface ControllerOptions<Bean> {
  outcomes?: Record<string, (bean: Bean) => HandlerResult | Promise<HandlerResult>>;
  parameter?: string;
}

type MaybeOutcome = Outcome | void | Promise<Outcome | void>;

interface MethodDecorator<This = unknown, Target = unknown> {
  (target: Target, name: string, descriptor: object): void;
  (method: unknown, context: ClassMethodDecoratorContext<This>): void;
}

type NeededBy<Instance> = Instance extends ActionController<infer Bean> ? MethodName<Bean> & RequiredKey<Bean> : never;

type RequiredKey<T> = {
  [Key in keyof T]-?: undefined extends T[Key] ? never : Key;
}[keyof T];
