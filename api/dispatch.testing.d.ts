// The public types of @stripes/dispatch/testing, for review only. Written by `npm run api:update`.

export { MockRoundtrip, type Trip };

declare class MockRoundtrip {
  constructor(app: App, { headers, origin, ip }?: RoundtripOptions);
  get cookies(): Map<string, string>;
  execute<Bean extends ActionBean>(
    target: BeanClass<Bean>,
    options?: NoInfer<ExecuteOptions<Bean>>,
  ): Promise<Trip<Bean>>;
  execute(target: string, options?: ExecuteOptions<unknown>): Promise<Trip>;
}

interface Trip<Bean extends ActionBean = ActionBean> {
  readonly bean: Bean;
  readonly event: string | undefined;
  readonly errors: readonly ValidationError[];
  readonly messages: readonly string[];
  readonly status: number;
  readonly headers: Headers;
  readonly page: string;
  readonly json: unknown;
  readonly bytes: Uint8Array;
  readonly redirect: string | undefined;
  submit<Target extends ActionBean = Bean>(
    options?: NoInfer<SubmitOptions<ActionBean extends Target ? unknown : Target>> & {
      action?: BeanClass<Target>;
    },
  ): Promise<Trip<Target>>;
  follow<Target extends ActionBean = ActionBean>(target?: BeanClass<Target>): Promise<Trip<Target>>;
}

// Not exported, but part of the types above.

interface ExecuteOptions<Bean> {
  event?: MethodName<Bean>;
  params?: {
    [Name in ParameterName<Bean>]?: unknown;
  };
  files?: Files<Bean>;
  method?: string;
  headers?: Record<string, string>;
}

type Files<Bean> = {
  [Name in ParameterName<Bean>]?: Blob | readonly Blob[];
};

interface RoundtripOptions {
  headers?: Record<string, string>;
  origin?: string;
  ip?: string;
}

interface SubmitOptions<Bean> {
  event?: MethodName<Bean>;
  button?: string;
  row?: number;
  params?: {
    [Name in ParameterName<Bean>]?: Typed;
  };
  files?: Files<Bean>;
  form?: string;
  headers?: Record<string, string>;
}

type Typed = string | number | boolean | readonly (string | number)[];
