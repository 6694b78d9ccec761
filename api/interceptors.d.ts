// The public types of @stripes/interceptors, for review only. Written by `npm run api:update`.

export {
  type ExecutionContext,
  type ExecutionState,
  type Interceptor,
  InterceptorChain,
  type InterceptorClass,
  type InterceptorReference,
  InterceptorRegistry,
  Intercepts,
  LifecycleStage,
  type ResolvedInterceptor,
};

interface ExecutionContext<Context = unknown, Result = unknown, Bean = unknown> extends Readonly<
  Omit<ExecutionState<Context, Result, Bean>, 'resolution'>
> {
  readonly lifecycleStage: LifecycleStage;
  resolution: Result | undefined;
  proceed(): Promise<Result | undefined>;
}

interface ExecutionState<Context = unknown, Result = unknown, Bean = unknown> {
  actionBean: Bean | undefined;
  eventName: string | undefined;
  handler: ((...args: never[]) => unknown) | undefined;
  resolution: Result | undefined;
  actionBeanContext: Context;
}

interface Interceptor<Context = unknown, Result = unknown, Bean = unknown> {
  intercept(
    context: ExecutionContext<Context, Result, Bean>,
  ): Result | null | undefined | void | PromiseLike<Result | null | undefined | void>;
  init?(configuration: unknown): void | PromiseLike<void>;
  destroy?(): void | PromiseLike<void>;
}

declare class InterceptorChain {
  constructor(resolved: readonly ResolvedInterceptor[]);
  has(stage: LifecycleStage): boolean;
  run<State extends ExecutionState>(
    stage: LifecycleStage,
    state: State,
    work: StageWork<State, State['resolution']>,
  ): State['resolution'] | undefined | Promise<State['resolution'] | undefined>;
  runLifecycle<Context, Result = unknown, Bean = unknown>(
    actionBeanContext: Context,
    work: Partial<Record<LifecycleStage, StageWork<ExecutionState<Context, Result, Bean>, Result>>>,
  ): Promise<Result | undefined>;
}

type InterceptorClass = new () => Interceptor;

type InterceptorReference =
  | string
  | {
      ref: string;
      params?: Record<string, unknown>;
    };

declare class InterceptorRegistry {
  constructor(options?: {
    interceptors?: Record<string, InterceptorClass> | undefined;
    stacks?: Record<string, readonly InterceptorReference[]> | undefined;
  });
  static stagesOf(cls: unknown): readonly LifecycleStage[] | undefined;
  resolve(
    references: readonly (InterceptorReference | InterceptorClass)[],
    {
      owner,
    }?: {
      owner?: string | undefined;
    },
  ): readonly ResolvedInterceptor[];
  init(configuration?: unknown): Promise<void>;
  destroy(): Promise<void>;
}

declare function Intercepts(
  ...stages: LifecycleStage[]
): (target: abstract new (...args: never[]) => Interceptor, context?: ClassDecoratorContext) => void;

declare const LifecycleStage: Readonly<{
  readonly RequestInit: 'RequestInit';
  readonly ActionBeanResolution: 'ActionBeanResolution';
  readonly HandlerResolution: 'HandlerResolution';
  readonly BindingAndValidation: 'BindingAndValidation';
  readonly CustomValidation: 'CustomValidation';
  readonly EventHandling: 'EventHandling';
  readonly ResolutionExecution: 'ResolutionExecution';
  readonly RequestComplete: 'RequestComplete';
}>;

type LifecycleStage = keyof typeof LifecycleStage;

interface ResolvedInterceptor {
  readonly name: string;
  readonly stages: readonly LifecycleStage[];
  readonly interceptor: Interceptor;
}

// Not exported, but part of the types above.

type StageWork<State, Result> = (state: State) => Result | undefined | void | PromiseLike<Result | undefined | void>;
