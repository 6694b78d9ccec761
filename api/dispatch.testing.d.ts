// The public types of @stripes/dispatch/testing, for review only. Written by `npm run api:update`.

export { MockRoundtrip, Trip };

declare class MockRoundtrip {
  constructor(app: App, { headers, origin }?: RoundtripOptions);
  get cookies(): Map<string, string>;
  execute<Bean extends ActionBean>(
    target: BeanClass<Bean>,
    options?: NoInfer<ExecuteOptions<Bean>>,
  ): Promise<Trip<Bean>>;
  execute(target: string, options?: ExecuteOptions<unknown>): Promise<Trip>;
}

declare class Trip<Bean extends ActionBean = ActionBean> {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
  readonly event: string | undefined;
  readonly errors: readonly ValidationError[];
  readonly messages: readonly string[];
  readonly redirect: string | undefined;
  constructor(visitor: Visitor, visit: Visit, type: BeanClass<Bean> | undefined);
  get bean(): Bean;
  get page(): string;
  get json(): unknown;
  submit<Target extends ActionBean = Bean>(
    options?: NoInfer<Omit<SubmitOptions<Target>, 'action'>> & Pick<SubmitOptions<Target>, 'action'>,
  ): Promise<Trip<Target>>;
  follow<Target extends ActionBean = ActionBean>(target?: BeanClass<Target>): Promise<Trip<Target>>;
}

// Not exported, but part of the types above.

interface BeanMethod {
  readonly owner: string;
  readonly method: (this: ActionBean, ...args: unknown[]) => unknown;
}

interface BeanPlan {
  readonly type: BeanClass;
  readonly name: string;
  readonly template: UrlTemplate;
  readonly eventPosition: number;
  readonly schema: Schema;
  readonly sealer: Sealer;
  readonly create: () => ActionBean;
  readonly events: EventTable;
  readonly before: readonly Hook[];
  readonly after: readonly Hook[];
  readonly init: readonly BeanMethod[];
  readonly close: readonly BeanMethod[];
  readonly interceptors: readonly InterceptorUse[];
  readonly wizard:
    | {
        readonly startEvents: readonly string[];
        readonly ttlSeconds: number;
      }
    | undefined;
}

interface CarriedValue {
  readonly name: string;
  readonly kind: ControlKind;
  readonly locale: string;
  readonly texts: readonly string[];
  readonly draft: boolean;
}

interface Codec {
  read(text: string, notation: Notation): unknown;
  write(value: unknown, notation: Notation): string;
}

type ControlKind = 'text' | 'machine' | 'box';

interface Declaration<Name extends DecoratorName = DecoratorName> {
  readonly decorator: Name;
  readonly member: string | undefined;
  readonly options: OptionsByDecorator[Name];
  readonly distance: number;
}

declare class Declarations {
  constructor(type: object);
  add<Name extends DecoratorName>(member: string, decorator: Name, options: OptionsByDecorator[Name]): void;
  of<Name extends DecoratorName>(decorator: Name): Declaration<Name>[];
  inherited<Name extends DecoratorName>(decorator: Name): Declaration<Name>[];
  on<Name extends DecoratorName>(member: string | undefined, decorator: Name): OptionsByDecorator[Name] | undefined;
}

type DecoratorName = keyof OptionsByDecorator;

type Entry = readonly [name: string, value: string | Blob];

declare class ErrorList implements ValidationErrors {
  isFull: boolean;
  constructor(source: ErrorSource);
  get size(): number;
  add(target: string | ValidationError, message?: string, parameters?: MessageParameters): void;
  report(field: Field, name: string, code: string, parameters?: MessageParameters): void;
  of(field: string): readonly ValidationError[];
  clear(): void;
  [Symbol.iterator](): Iterator<ValidationError>;
  toJSON(): ValidationError[];
}

interface ErrorSource {
  readonly translator: Translator;
  locate(name: string): Location | undefined;
}

type EventFilter = (event: string) => boolean;

interface EventTable {
  readonly byEvent: ReadonlyMap<string, HandlerPlan>;
  readonly byName: ReadonlyMap<string, HandlerPlan>;
  readonly defaults: readonly HandlerPlan[];
  readonly methods: readonly string[];
  readonly labels: LabelTable | undefined;
}

type Eventually<T> = T | PromiseLike<T>;

declare class Exchange {
  readonly site: Site;
  readonly request: HttpRequest;
  readonly response: HttpResponse;
  readonly prefix: string;
  readonly path: string;
  body: RequestBody | undefined;
  received: readonly string[] | undefined;
  added: string[] | undefined;
  cleanups: (() => unknown)[] | undefined;
  opened: boolean;
  resolved: boolean;
  screened: boolean;
  constructor(
    site: Site,
    request: HttpRequest,
    response: HttpResponse,
    prefix: string,
    path: string,
    queryText: string,
  );
  get query(): readonly string[];
  get language(): Language;
  set language(language: Language);
  get cookies(): RequestCookies;
  get session(): SessionLink;
  get ended(): boolean;
  get piped(): boolean;
  get begun(): boolean;
  saveSession(): Eventually<void>;
  open(): HttpResponse;
  keepPrivate(): void;
  afterSent(cleanup: () => unknown): void;
  logError(error: unknown, message?: string): void;
}

interface ExecuteOptions<Bean> {
  event?: MethodName<Bean>;
  params?: {
    [Name in ParameterName<Bean>]?: unknown;
  };
  files?: Files<Bean>;
  method?: string;
  headers?: Record<string, string>;
}

interface Field {
  readonly kind: 'value' | 'file' | 'open' | 'object' | 'list' | 'map';
  readonly key: string;
  readonly path: string;
  readonly repeated: boolean;
  readonly rules: Rules;
  bindable: boolean;
  required: EventFilter | undefined;
  check: Rules['check'];
  readonly codec: Codec;
  readonly mask: RegExp | undefined;
  readonly members: readonly Field[];
  item: Field | undefined;
  shape: Shape | undefined;
}

type Files<Bean> = {
  [Name in ParameterName<Bean>]?: Blob | readonly Blob[];
};

interface FormSeal {
  readonly locale: string;
  readonly controls: ReadonlyMap<string, ControlKind>;
  readonly name: string | undefined;
  readonly wizard: WizardState | undefined;
}

interface HandlerPlan extends BeanMethod {
  readonly event: string;
  readonly name: string;
  readonly methods: readonly string[];
  readonly button:
    | {
        readonly parameter: string;
        readonly key: string;
      }
    | undefined;
  readonly binds: boolean;
  readonly validates: boolean;
  readonly stopsOnErrors: boolean;
  readonly validations: readonly (BeanMethod & {
    readonly despiteErrors: boolean;
  })[];
  readonly sourcePage: BeanMethod | undefined;
  readonly cache:
    | {
        readonly control: string;
        readonly maxAgeSeconds: number | undefined;
      }
    | undefined;
  readonly interceptors: readonly InterceptorUse[];
}

interface Hook extends BeanMethod {
  readonly on: EventFilter;
  readonly stages: readonly LifecycleStage[];
}

type InterceptorUse = OptionsByDecorator['InterceptorRef'];

interface LabelTable {
  readonly parameter: string;
  readonly handlers: ReadonlyMap<string, HandlerPlan>;
}

interface Language {
  readonly locale: string;
  readonly translator: Translator;
  readonly typed: Notation;
  readonly machine: Notation;
}

declare class Languages {
  readonly all: readonly Language[];
  readonly first: Language;
  constructor(locales: readonly string[], messages: MessageBundles, timeZone: string);
  best(wanted: string | undefined): Language;
}

interface Location {
  readonly field: Field;
  readonly steps: readonly (number | string)[];
  readonly name: string;
}

type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;

type MessageParameters = Readonly<Record<string, unknown>>;

interface Notation {
  readonly locale: string;
  readonly timeZone: string;
  readonly prefer: 'locale' | 'machine';
}

type On = readonly string[] | undefined;

interface OpenSession {
  readonly session: Session;
  readonly changed: boolean;
  commit(): Promise<void>;
  putFlash(path: string, messages: readonly string[]): string;
  takeFlash(id: string, path: string): string[];
}

interface OptionsByDecorator {
  Validate: Rules;
  DefaultHandler: {
    methods?: readonly string[];
  };
  HandlesEvent: {
    name?: string;
    methods?: readonly string[];
  };
  DontValidate: {
    ignoreBindingErrors?: boolean;
  };
  DontBind: object;
  HttpCache: {
    allow?: boolean;
    maxAgeSeconds?: number;
    public?: boolean;
    immutable?: boolean;
  };
  SourcePage: {
    on?: On;
  };
  Before: {
    on?: On;
    stages?: readonly LifecycleStage[];
  };
  After: {
    on?: On;
    stages?: readonly LifecycleStage[];
  };
  ValidationMethod: {
    on?: On;
    priority?: number;
    when?: string;
  };
  InitMethod: object;
  CloseMethod: object;
  Inject: {
    name: string;
  };
  ContainerBean: {
    name: string;
  };
  InterceptorRef: {
    reference: Exclude<InterceptorReference, string>;
    replaceDefault: boolean;
  };
  StrictBinding: StrictBindingOptions;
  Wizard: {
    startEvents: readonly string[];
    ttlSeconds?: number;
  };
  DontAutoLoad: object;
  Controller: {
    parameter: string;
    expand(type: BeanClass, declarations: Declarations): void;
  };
  ActionInterface: {
    methods: readonly string[];
  };
  DispatchMethod: {
    key: string;
  };
  NavigateForward: object;
  Substitute: {
    method: (this: ActionBean) => unknown;
  };
}

interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Record<string, string> | undefined;
  readonly entries: readonly Entry[];
  readonly multipart?: boolean;
}

interface RequestBody {
  readonly kind: 'form' | 'json';
  readonly pairs: readonly string[];
  readonly files: readonly {
    name: string;
    file: FileBean;
  }[];
  readonly json: unknown;
}

declare class RequestContext implements ActionBeanContext {
  readonly exchange: Exchange;
  readonly plan: BeanPlan | undefined;
  readonly pathPairs: readonly string[];
  readonly outer: RequestContext | undefined;
  bean: ActionBean | undefined;
  handler: HandlerPlan | undefined;
  sealedPairs: readonly string[] | undefined;
  seal: FormSeal | undefined;
  refused: boolean;
  obstacle:
    | {
        readonly error: unknown;
      }
    | undefined;
  constructor(
    exchange: Exchange,
    plan: BeanPlan | undefined,
    pathPairs: readonly string[],
    outer: RequestContext | undefined,
  );
  static of(request: HttpRequest): RequestContext;
  makeCurrent(): void;
  get request(): HttpRequest;
  get response(): HttpResponse;
  get eventName(): string | undefined;
  get locale(): string;
  set locale(tag: string);
  get translator(): Translator;
  get validationErrors(): ErrorList;
  get hasErrors(): boolean;
  get messages(): readonly string[];
  get cookies(): Cookies;
  getParameter(name: string): string | undefined;
  getParameterValues(name: string): string[];
  valuesOf(name: string): readonly string[] | undefined;
  forgetParameters(): void;
  addMessage(text: string): void;
  translate(key: string, parameters?: MessageParameters): string;
  session(): Promise<Session>;
  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: BeanClass | string): UrlBuilder;
  getSourcePageResolution(): Resolution;
  locate(name: string): Location | undefined;
  openField(field: Field, token: string): string | null;
}

declare class RequestCookies implements Cookies {
  constructor(
    request: HttpRequest,
    response: HttpResponse,
    defaults: {
      path: string;
      secure: boolean;
    },
  );
  get sent(): boolean;
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  delete(name: string, options?: CookieOptions): void;
  takeBack(name: string): void;
}

interface RoundtripOptions {
  headers?: Record<string, string>;
  origin?: string;
}

declare class Routes {
  readonly plans: readonly BeanPlan[];
  constructor(plans: readonly BeanPlan[]);
  match(path: string): UrlMatch<BeanPlan> | undefined;
  matchLoosely(path: string): UrlMatch<BeanPlan> | undefined;
  named(name: string): BeanPlan | undefined;
  of(type: BeanClass): BeanPlan;
}

interface Rules {
  type?: ScalarType | 'file' | (new () => object);
  fields?: Record<string, Rules>;
  oneOf?: readonly (string | number)[];
  converter?: (text: string, context: unknown, bean: object) => unknown;
  format?: (value: unknown, locale: string) => string;
  schema?: StandardSchemaV1;
  list?: boolean | 2;
  split?: boolean;
  map?: boolean;
  required?: boolean;
  on?: readonly string[];
  minlength?: number;
  maxlength?: number;
  minvalue?: ValueLimit;
  maxvalue?: ValueLimit;
  mask?: RegExp | string;
  check?: (value: unknown, bean: object) => Eventually<boolean | string>;
  trim?: boolean;
  label?: string;
  ignore?: boolean;
  encrypted?: boolean;
}

type ScalarType =
  | 'string'
  | 'integer'
  | 'number'
  | 'bigint'
  | 'decimal'
  | 'percentage'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'email'
  | 'creditCard';

interface Schema {
  readonly root: Field;
  readonly plainNames: ReadonlyMap<string, Location>;
  readonly permits: (path: string) => boolean;
  readonly hasOpenField: boolean;
}

declare class Sealer {
  constructor(crypto: Pick<CryptoUtil, 'encrypt' | 'decrypt'>, binding: string);
  sealField(path: string, text: string): string;
  openField(path: string, token: string): string | null;
  sealForm(seal: FormSeal, ttlSeconds: number | undefined): string;
  openForm(token: string): FormSeal | undefined;
}

declare class SessionLink {
  readonly opened: Promise<OpenSession>;
  ending: boolean;
  constructor(
    store: SessionStore,
    cookies: RequestCookies,
    request: HttpRequest,
    response: HttpResponse,
    logError: (error: unknown) => void,
  );
  save(): Promise<void> | undefined;
}

interface Shape {
  readonly type: unknown;
  readonly properties: ReadonlyMap<string, Shape | undefined>;
  readonly rest: Shape | undefined;
}

interface Site {
  readonly routes: Routes;
  readonly languages: Languages;
  readonly limits: Limits;
  readonly logger: Logger;
  readonly sessionStore: SessionStore;
  readonly trustProxy: boolean;
  forward(outer: RequestContext, plan: BeanPlan, event: string | undefined): Eventually<void>;
}

interface StrictBindingOptions {
  allow?: readonly string[];
  deny?: readonly string[];
}

interface SubmitOptions<Bean> {
  event?: MethodName<Bean>;
  params?: {
    [Name in ParameterName<Bean>]?: Typed;
  };
  files?: Files<Bean>;
  action?: BeanClass<Bean & ActionBean>;
  form?: string;
  headers?: Record<string, string>;
}

declare class Translator {
  constructor(bundles: MessageBundles, locale: string, defaultLocale: string);
  has(key: string): boolean;
  translate(key: string, parameters?: MessageParameters): string;
  label(field: Field): string;
  labelOf(path: string, key: string): string;
  error(field: Field, code: string, parameters?: MessageParameters): string;
}

type Typed = string | number | boolean | readonly (string | number)[];

type ValueLimit = number | bigint | string | Date;

interface Visit {
  readonly sent: Outgoing;
  readonly response: Response;
  readonly bytes: Uint8Array;
  readonly context: RequestContext | undefined;
}

declare class Visitor {
  readonly origin: string;
  readonly cookies: Map<string, string>;
  constructor(app: App, origin: string, headers: Record<string, string>);
  send(sent: Outgoing): Promise<Visit>;
}

interface WizardState {
  readonly visitor: string;
  readonly events: readonly string[];
  readonly url: readonly (readonly [name: string, text: string])[];
  readonly carried: readonly CarriedValue[];
}
