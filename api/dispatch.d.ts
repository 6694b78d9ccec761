// The public types of @stripes/dispatch, for review only. Written by `npm run api:update`.

export {
  ActionBean,
  type ActionBeanContext,
  After,
  type App,
  type AppConfiguration,
  type AppOptions,
  type AppServer,
  type BeanClass,
  Before,
  type Child,
  type ClassAnnotation,
  type ClassLoader,
  CloseMethod,
  type Component,
  type Container,
  ContainerBean,
  type Converter,
  type CookieOptions,
  type Cookies,
  createApp,
  createElement,
  CryptoUtil,
  type CryptoUtilOptions,
  DefaultHandler,
  defineAnnotation,
  DontAutoLoad,
  DontBind,
  DontValidate,
  ErrorResolution,
  type ExceptionHandler,
  type ExecutionContext,
  type ExecutionState,
  type FieldName,
  type FileBean,
  type FormComponents,
  formFor,
  ForwardResolution,
  Fragment,
  type HandlerResult,
  HandlesEvent,
  HttpCache,
  HttpError,
  type HttpMethod,
  type HttpRequest,
  type HttpResponse,
  InitMethod,
  Inject,
  type Interceptor,
  InterceptorChain,
  type InterceptorClass,
  InterceptorRef,
  type InterceptorReference,
  InterceptorRegistry,
  Intercepts,
  JsonResolution,
  type JSX,
  LifecycleStage,
  type Limits,
  Link,
  type Locals,
  type Logger,
  MemorySessionStore,
  type MessageBundles,
  type MessageParameters,
  type MethodName,
  NameBasedActionResolver,
  Once,
  type ParameterName,
  raw,
  type RawHtml,
  RedirectResolution,
  type Resolution,
  type ResolvedInterceptor,
  ResolverUtil,
  type Session,
  type SessionStore,
  SourcePage,
  type StreamingRequest,
  StreamingResolution,
  type StreamingResponse,
  type StreamingSource,
  StrictBinding,
  UrlBinding,
  UrlBuilder,
  type UrlBuilderOptions,
  type UrlFormatter,
  UrlMatch,
  UrlMatcher,
  UrlTemplate,
  Validate,
  type ValidateOptions,
  type ValidationError,
  type ValidationErrorHandler,
  type ValidationErrors,
  ValidationMethod,
  Wizard,
};

declare abstract class ActionBean {
  readonly context: ActionBeanContext;
}

interface ActionBeanContext {
  readonly request: HttpRequest;
  readonly response: HttpResponse;
  readonly eventName: string | undefined;
  readonly locals: Locals;
  readonly route: string | undefined;
  readonly requestId: string;
  readonly ip: string | undefined;
  locale: string;
  readonly validationErrors: ValidationErrors;
  readonly messages: readonly string[];
  readonly cookies: Cookies;
  getParameter(name: string): string | undefined;
  getParameterValues(name: string): string[];
  addMessage(text: string): void;
  translate(key: string, parameters?: MessageParameters): string;
  session(): Promise<Session>;
  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: string): UrlBuilder;
  asset(name: string): string;
  toRequest(): Promise<Request>;
  getSourcePageResolution(): Resolution;
}

declare function After<This, Target = unknown>(
  options?: HookOptions<Owner<This, Target>, Exclude<LifecycleStage, 'RequestInit'>>,
): MethodDecorator<This, Target>;

interface App {
  listen(options?: { port?: number; host?: string }): Promise<AppServer>;
  handle(
    request: HttpRequest | Http2ServerRequest,
    response: HttpResponse | Http2ServerResponse,
    next?: () => void,
  ): void;
  fetch(request: Request): Promise<Response>;
  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: string): UrlBuilder;
  close(options?: CloseOptions): Promise<void>;
}

interface AppConfiguration extends Readonly<Omit<AppOptions, 'keys'>> {
  readonly logger: Logger;
  readonly locales: readonly string[];
  readonly timeZone: string;
  readonly basePath: string;
  readonly trustProxy: boolean;
  readonly limits: Readonly<Limits>;
  readonly sessionStore: SessionStore;
  readonly dev: boolean;
}

interface AppOptions {
  scan?: string | URL | readonly (string | URL)[];
  beans?: readonly (BeanClass | InterceptorClass)[];
  classLoader?: Partial<ClassLoader>;
  interceptors?: Record<string, InterceptorClass>;
  stacks?: Record<string, readonly InterceptorReference[]>;
  keys?: CryptoUtilOptions['keys'];
  locales?: readonly string[];
  messages?: MessageBundles;
  timeZone?: string;
  basePath?: string;
  trustProxy?: boolean;
  proxyHops?: number;
  assets?: string | URL;
  trustedOrigins?: readonly string[];
  limits?: Partial<Limits>;
  sessionStore?: SessionStore;
  cookiePrefix?: string;
  keptFiles?: {
    folder?: string | URL;
    ttlSeconds?: number;
    maxBytes?: number;
  };
  container?: Container;
  logger?: Logger;
  actionResolver?: NameBasedActionResolver;
  exceptionHandler?: ExceptionHandler;
  invokeValidateWhenErrorsExist?: boolean;
  dev?: boolean;
}

interface AppServer {
  readonly url: string;
  readonly httpServer: Server;
  close(options?: CloseOptions): Promise<void>;
}

type BeanClass<Bean extends ActionBean = ActionBean> = new (...args: never[]) => Bean;

declare function Before<This, Target = unknown>(
  options?: HookOptions<Owner<This, Target>, Exclude<LifecycleStage, 'RequestInit' | 'ActionBeanResolution'>>,
): MethodDecorator<This, Target>;

type Child = PageElement | RawHtml | string | number | bigint | boolean | null | undefined | Iterable<Child>;

declare function CloseMethod(): MethodDecorator;

type Component<Props = Record<never, never>> = (props: Props, context: ActionBeanContext) => Child | Promise<Child>;

interface Container {
  resolve(name: string): unknown;
  hasRegistration?(name: string): boolean;
}

declare function ContainerBean(name: string): ClassDecorator;

type Converter<T> = (text: string, context: ActionBeanContext) => T | undefined | Promise<T | undefined>;

interface CookieOptions {
  maxAgeSeconds?: number;
  expires?: Date;
  path?: string;
  domain?: string;
  httpOnly?: boolean;
  secure?: boolean;
  sameSite?: 'strict' | 'lax' | 'none';
}

interface Cookies {
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  delete(name: string, options?: CookieOptions): void;
}

declare function createApp(options?: AppOptions): Promise<App>;

declare function createElement(
  type: string | Component<never>,
  props: object | null,
  ...children: Child[]
): PageElement;

declare function DefaultHandler(options?: { methods?: readonly HttpMethod[] }): MethodDecorator;

declare function DontAutoLoad(): ClassDecorator;

declare function DontBind(): MethodDecorator;

declare function DontValidate(options?: { ignoreBindingErrors?: boolean }): MethodDecorator;

declare class ErrorResolution implements Resolution {
  readonly status: number;
  readonly message?: string | undefined;
  constructor(status: number, message?: string | undefined);
  execute(request: HttpRequest, response: HttpResponse): void;
}

type ExceptionHandler = (
  error: unknown,
  context: ActionBeanContext,
) => Resolution | undefined | Promise<Resolution | undefined>;

type ExecutionContext<Bean extends ActionBean = ActionBean> = ExecutionContext$1<ActionBeanContext, Resolution, Bean>;

type FieldName<Bean> = Names<Omit<Bean, 'context'>, DepthFor<Omit<Bean, 'context'>>>;

interface FileBean {
  readonly name: string;
  readonly type: string;
  readonly size: number;
  stream(): Readable;
  save(path: string | URL): Promise<void>;
}

interface FormComponents<Bean> {
  Form: Drawing<
    'form',
    {
      action?: BeanClass;
      params?: {
        [Name in ParameterName<Bean>]?: unknown;
      };
      method?: 'get' | 'post';
      live?: boolean;
      children?: Child;
    }
  >;
  Input: Control<
    Bean,
    'input',
    Bound & {
      type?: InputType;
    }
  >;
  TextArea: Control<Bean, 'textarea', Bound>;
  Checkbox: Control<
    Bean,
    'input',
    {
      value?: unknown;
    },
    'type'
  >;
  Radio: Control<
    Bean,
    'input',
    {
      value: unknown;
    },
    'type'
  >;
  Select: Control<
    Bean,
    'select',
    Bound & {
      options?: Iterable<unknown>;
      placeholder?: string;
      children?: Child;
    }
  >;
  Hidden: Control<Bean, 'input', Bound, 'type'>;
  FileInput: Control<Bean, 'input', object, 'type' | 'value'>;
  Label: <Name extends string>(
    props: PropsOf<
      'label',
      {
        for: CheckedName<Bean, Name>;
        children?: Child;
      },
      never
    >,
    context: ActionBeanContext,
  ) => ReturnType<Component>;
  Errors: <Name extends string>(
    props: PropsOf<
      'div',
      {
        field?: CheckedName<Bean, Name> | '';
      },
      never
    >,
    context: ActionBeanContext,
  ) => ReturnType<Component>;
  Messages: Drawing<'div', object>;
  Submit: Drawing<
    'button',
    {
      event?: MethodName<Bean>;
      children?: Child;
    },
    'name' | 'type'
  >;
  Field: Control<
    Bean,
    'input',
    Bound & {
      label?: Child;
      hint?: Child;
      type?: InputType;
      options?: Iterable<unknown>;
      children?: Child;
    }
  >;
  ErrorSummary: Drawing<
    'div',
    {
      children?: Child;
    }
  >;
  Rows: <Name extends string>(
    props: {
      name: ListName<Bean, Name>;
      min?: number;
      max?: number;
      children: (row: {
        name: `${Name}[${number}]`;
        index: number;
        value: RowValue<Bean, Name>;
      }) => Child | Promise<Child>;
    },
    context: ActionBeanContext,
  ) => Child;
  AddRow: <Name extends string>(
    props: RedrawButtonProps & {
      name: ListName<Bean, Name>;
    },
    context: ActionBeanContext,
  ) => Child;
  RemoveRow: Component<RedrawButtonProps>;
  MoveRow: Component<
    RedrawButtonProps & {
      by: -1 | 1;
    }
  >;
  Redraw: Component<RedrawButtonProps>;
}

declare function formFor<Bean extends ActionBean>(): FormComponents<Bean>;

declare class ForwardResolution<Bean extends ActionBean = ActionBean> implements Resolution {
  readonly target: BeanClass<Bean>;
  readonly event: string | undefined;
  constructor(target: BeanClass<Bean>, event?: NoInfer<MethodName<Bean>>);
  execute(request: HttpRequest): void | Promise<void>;
}

declare function Fragment(props: { children?: Child }): Child;

type HandlerResult = Resolution | Response | null | undefined | void;

declare function HandlesEvent(
  options?:
    | string
    | {
        name?: string;
        methods?: readonly HttpMethod[];
      },
): MethodDecorator;

declare function HttpCache(options: HttpCacheOptions): ClassOrMethodDecorator;

declare class HttpError extends Error {
  readonly status: number;
  readonly name = 'HttpError';
  constructor(status: number, message?: string, options?: ErrorOptions);
}

type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

interface HttpRequest extends Readable {
  method?: string | undefined;
  url?: string | undefined;
  headers: IncomingHttpHeaders;
  socket: {
    remoteAddress?: string | undefined;
    encrypted?: boolean;
  };
}

interface HttpResponse extends Writable {
  statusCode: number;
  readonly headersSent: boolean;
  getHeader(name: string): OutgoingHttpHeader | undefined;
  getHeaderNames(): string[];
  hasHeader(name: string): boolean;
  setHeader(name: string, value: number | string | readonly string[]): this;
  appendHeader(name: string, value: string | readonly string[]): this;
  removeHeader(name: string): void;
  writeHead(statusCode: number, headers?: OutgoingHttpHeaders | OutgoingHttpHeader[]): this;
  flushHeaders(): void;
}

declare function InitMethod(): MethodDecorator;

declare function Inject(name?: string): PropertyDecorator;

interface Interceptor<Bean extends ActionBean = ActionBean> {
  intercept(context: ExecutionContext<Bean>): HandlerResult | PromiseLike<HandlerResult>;
  init?(configuration: AppConfiguration): void | PromiseLike<void>;
  destroy?(): void | PromiseLike<void>;
}

declare function InterceptorRef(
  name: string,
  params?: Record<string, unknown>,
  {
    replaceDefault,
  }?: {
    replaceDefault?: boolean;
  },
): ClassOrMethodDecorator;

declare class JsonResolution implements Resolution {
  readonly value: unknown;
  readonly status?: number | undefined;
  constructor(value: unknown, status?: number | undefined);
  execute(_request: HttpRequest, response: HttpResponse): void;
}

declare namespace JSX {
  type Element = PageElement;
  type ElementType = keyof Tags | Component<never>;
  interface IntrinsicElements extends Tags {}
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    key?: unknown;
  }
}

interface Limits {
  maxUrlBytes: number;
  maxBodyBytes: number;
  maxUploadBytes: number;
  maxFiles: number;
  maxParameters: number;
  maxDepth: number;
  maxListIndex: number;
  maxListSlots: number;
  idleTimeoutMs: number;
  maxRanges: number;
  sendTimeoutMs?: number;
}

declare function Link<Bean = unknown>(
  { to, params, event, anchor, ...attributes }: LinkProps<Bean>,
  context: ActionBeanContext,
): PageElement;

interface Locals {}

interface Logger {
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}

declare class MemorySessionStore implements SessionStore {
  constructor(options?: { ttlSeconds?: number; maxSessions?: number; maxBytes?: number });
  load(id: string): Promise<ReadonlyMap<string, string> | undefined>;
  create(id: string, entries: ReadonlyMap<string, string>): Promise<void>;
  update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean>;
  destroy(id: string): Promise<void>;
}

type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;

type MessageParameters = Readonly<Record<string, unknown>>;

declare class NameBasedActionResolver {
  getUrlBinding(name: string): string;
}

declare function Once(): MethodDecorator;

declare function raw(html: string): RawHtml;

interface RawHtml {
  readonly [NODE]: 'raw';
  readonly html: string;
}

declare class RedirectResolution<Bean = unknown> implements Resolution {
  readonly target: (new (...args: never[]) => Bean) | string;
  constructor(target: (new (...args: never[]) => Bean) | string);
  addParameter(name: ParameterName<Bean>, ...values: unknown[]): this;
  addParameters(parameters: Parameters<UrlBuilder<Bean>['addParameters']>[0]): this;
  getEvent(): string | undefined;
  setEvent(event: MethodName<Bean> | null | undefined): this;
  getAnchor(): string | undefined;
  setAnchor(anchor: string | null | undefined): this;
  getParameterSeparator(): string;
  setParameterSeparator(separator: string): this;
  setPermanent(permanent?: boolean): this;
  execute(request: HttpRequest, response: HttpResponse): void | Promise<void>;
}

interface Resolution {
  execute(request: HttpRequest, response: HttpResponse): void | Promise<void>;
}

interface Session {
  get<T = unknown>(key: string): T | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
  regenerate(): void;
  destroy(): void;
}

interface SessionStore {
  readonly shared?: boolean;
  load(id: string): Promise<ReadonlyMap<string, string> | undefined>;
  create(id: string, entries: ReadonlyMap<string, string>): Promise<void>;
  update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean>;
  destroy(id: string): Promise<void>;
}

declare function SourcePage<This, Target = unknown>(options?: {
  on?: NoInfer<EventList<Owner<This, Target>>>;
}): MethodDecorator<This, Target>;

declare function StrictBinding(options?: StrictBindingOptions): ClassDecorator;

declare function Validate<This, Value, Target = unknown, Key extends string = string, Used = never>(
  ...[options]: string extends NoInfer<FieldType<This, Value, Target, Key>>
    ? [options?: Given<FieldType<This, Value, Target, Key>, Owner<This, Target>, Used, Target>]
    : [options: Given<FieldType<This, Value, Target, Key>, Owner<This, Target>, Used, Target>]
): PropertyDecorator<This, Value, Target, Key>;

type ValidateOptions<Value, This = unknown> = CommonOptions<NonNullable<Value>, This> & {
  whenEmpty?: Value;
} & (unknown extends Value
    ? Omit<Rules, keyof CommonOptions<Value, This> | 'converter'> & {
        converter?: BeanConverter<unknown, This>;
      }
    : | Shape<NonNullable<Value>, This>
      | {
          ignore: true;
        });

interface ValidationError {
  readonly field: string;
  readonly code: string;
  readonly message: string;
}

interface ValidationErrorHandler {
  handleValidationErrors(errors: ValidationErrors): HandlerResult | Promise<HandlerResult>;
}

interface ValidationErrors extends Iterable<ValidationError> {
  readonly size: number;
  add(field: string, message: string, parameters?: MessageParameters): void;
  add(error: ValidationError): void;
  of(field: string): readonly ValidationError[];
  clear(): void;
}

declare function ValidationMethod<This, Target = unknown>(
  options?: ValidationMethodOptions<Owner<This, Target>>,
): MethodDecorator<This, Target>;

declare function Wizard<Bean>(options: NoInfer<WizardOptions<Bean>>): ClassDecorator<Bean>;

// Not exported, but part of the types above.

type AnyIfKnown<Bean> = Bean extends object ? any : never;

interface AttributesByTag {
  a: Hyperlink & Texts<'hreflang' | 'type'>;
  area: Hyperlink &
    Texts<'alt' | 'coords'> & {
      shape: 'rect' | 'circle' | 'poly' | 'default';
    };
  audio: Media;
  base: Urls<'href'> & {
    target: Target;
  };
  blockquote: Urls<'cite'>;
  body: WindowHandlers;
  button: Button;
  canvas: Size;
  col: Numbers<'span'>;
  colgroup: Numbers<'span'>;
  data: Numbers<'value'>;
  del: Edit;
  details: Texts<'name'> & Flags<'open'>;
  dialog: Flags<'open'> & {
    closedby: 'any' | 'closerequest' | 'none';
  };
  embed: Size & Urls<'src'> & Texts<'type'>;
  fieldset: Control;
  form: Form;
  html: Texts<'xmlns'>;
  iframe: Frame;
  img: Image;
  input: Input;
  ins: Edit;
  label: Texts<'for'>;
  li: Numbers<'value'>;
  link: Link;
  map: Texts<'name'>;
  meta: Meta;
  meter: Numbers<'high' | 'low' | 'max' | 'min' | 'optimum' | 'value'>;
  object: Size & Urls<'data'> & Texts<'form' | 'name' | 'type'>;
  ol: Flags<'reversed'> &
    Numbers<'start'> & {
      type: '1' | 'a' | 'A' | 'i' | 'I';
    };
  optgroup: Flags<'disabled'> & Texts<'label'>;
  option: Flags<'disabled' | 'selected'> & Texts<'label'> & Numbers<'value'>;
  output: Texts<'for' | 'form' | 'name'>;
  progress: Numbers<'max' | 'value'>;
  q: Urls<'cite'>;
  script: Script;
  select: Choice & Flags<'multiple'> & Numbers<'size'>;
  slot: Texts<'name'>;
  source: Size & Urls<'src'> & Texts<'media' | 'sizes' | 'srcset' | 'type'>;
  style: Texts<'media'> & {
    blocking: 'render';
  };
  td: Cell;
  template: Template;
  textarea: TextEntry &
    Numbers<'cols' | 'rows'> & {
      wrap: 'soft' | 'hard';
    };
  th: Cell &
    Texts<'abbr'> & {
      scope: 'row' | 'col' | 'rowgroup' | 'colgroup';
    };
  time: Texts<'datetime'>;
  track: Track;
  video: Media & Size & Urls<'poster'> & Flags<'disablepictureinpicture' | 'playsinline'>;
}

type BeanConverter<Value, This> = (
  text: string,
  context: ActionBeanContext,
  bean: This,
) => ReturnType<Converter<Value>>;

type Beneath<Value, Left extends unknown[]> = unknown extends Value
  ? `.${string}` | `[${string}`
  : Left extends [unknown, ...infer Rest]
    ? Value extends Leaf
      ? never
      : Value extends readonly (infer Item)[]
        ? `[${number}]${'' | Beneath<NonNullable<Item>, Rest>}`
        : Value extends ReadonlyMap<string, infer Item>
          ? `['${string}']${'' | Beneath<NonNullable<Item>, Rest>}`
          : `.${Names<Value, Rest>}`
    : `.${string}` | `[${string}`;

interface Bound {
  value?: unknown;
}

interface Button extends Control, Submitter, Texts<'commandfor'> {
  command: `${'toggle' | 'show' | 'hide'}-popover` | 'show-modal' | 'close' | 'request-close' | `--${string}`;
  type: 'submit' | 'reset' | 'button';
}

type Cell = Numbers<'colspan' | 'rowspan'> & Texts<'headers'>;

type CheckedName<Bean, Name extends string, Kind = unknown> = [Correction<Bean, Name, Kind>] extends [never]
  ? Name
  : [AnyIfKnown<Bean>] extends [never]
    ? Name
    : Correction<Bean, Name, Kind>;

type Choice = Control & Texts<'autocomplete'> & Flags<'required'>;

type ClassDecorator<Instance = unknown> = (
  type: abstract new (...args: never[]) => Instance,
  context?: ClassDecoratorContext,
) => void;

interface ClassOrMethodDecorator {
  (target: unknown, name: string, descriptor: object): void;
  (target: unknown, context?: ClassDecoratorContext | ClassMethodDecoratorContext): void;
}

interface CloseOptions {
  timeoutMs?: number;
}

interface CommonOptions<Value, This> {
  required?: boolean;
  on?: EventList<This>;
  minlength?: number;
  maxlength?: number;
  minvalue?: number | bigint | string | Date;
  maxvalue?: number | bigint | string | Date;
  mask?: RegExp | string;
  check?: (value: Value, bean: This) => boolean | string | Promise<boolean | string>;
  trim?: boolean;
  label?: string;
  ignore?: boolean;
  encrypted?: boolean;
}

type Control<Bean, Element extends Tag, Own, Fixed extends string = never> = <Name extends string>(
  props: PropsOf<Element, Own, Fixed | 'name'> & {
    name: CheckedName<Bean, Name>;
  },
  context: ActionBeanContext,
) => ReturnType<Component>;

type Control = Texts<'form' | 'name'> & Flags<'disabled'>;

type Correction<Bean, Name extends string, Kind> = Name extends unknown
  ? string extends Name
    ? FieldName<Bean>
    : CorrectionOf<ValueOf<Bean, Name>, Kind>
  : never;

type CorrectionOf<Found, Kind> = unknown extends Found
  ? never
  : [Found] extends [Wrong<infer Choices>]
    ? Choices
    : [Extract<Exclude<Found, Wrong<unknown>>, Kind>] extends [never]
      ? 'the name of a list'
      : never;

type CrossOrigin = boolean | '' | 'anonymous' | 'use-credentials';

type Depth = [1, 1, 1, 1, 1];

type DepthFor<Bean> = [Parts<Parts<Parts<Parts<Parts<Parts<Parts<Bean>>>>>>>] extends [never] ? Depth : [1, 1];

type Destination =
  | 'audio'
  | 'audioworklet'
  | 'document'
  | 'embed'
  | 'fetch'
  | 'font'
  | 'image'
  | 'json'
  | 'object'
  | 'paintworklet'
  | 'script'
  | 'serviceworker'
  | 'sharedworker'
  | 'style'
  | 'track'
  | 'video'
  | 'worker';

type Drawing<Name extends Tag, Own, Fixed extends string = never> = Component<PropsOf<Name, Own, Fixed>>;

type Edit = Urls<'cite'> & Texts<'datetime'>;

type ElementAttributes<Tag extends HtmlTag> = Optional<
  GlobalAttributes & (Tag extends keyof AttributesByTag ? AttributesByTag[Tag] : unknown)
>;

type Encoding = 'application/x-www-form-urlencoded' | 'multipart/form-data' | 'text/plain';

type EventList<This> = readonly EventName<This>[] | readonly `!${EventName<This>}`[];

type EventName<This> = This extends {
  context: unknown;
}
  ? MethodName<This>
  : string;

type EventName =
  | 'abort'
  | `animation${'cancel' | 'end' | 'iteration' | 'start'}`
  | 'auxclick'
  | 'beforeinput'
  | 'beforematch'
  | 'beforetoggle'
  | 'blur'
  | 'cancel'
  | 'canplay'
  | 'canplaythrough'
  | 'change'
  | 'click'
  | 'close'
  | 'command'
  | 'contextlost'
  | 'contextmenu'
  | 'contextrestored'
  | 'copy'
  | 'cuechange'
  | 'cut'
  | 'dblclick'
  | `drag${'' | 'end' | 'enter' | 'leave' | 'over' | 'start'}`
  | 'drop'
  | 'durationchange'
  | 'emptied'
  | 'ended'
  | 'error'
  | 'focus'
  | 'formdata'
  | `fullscreen${'change' | 'error'}`
  | `${'got' | 'lost'}pointercapture`
  | 'input'
  | 'invalid'
  | `key${'down' | 'press' | 'up'}`
  | 'load'
  | 'loadeddata'
  | 'loadedmetadata'
  | 'loadstart'
  | `${'mouse' | 'pointer'}${'down' | 'enter' | 'leave' | 'move' | 'out' | 'over' | 'up'}`
  | 'paste'
  | 'pause'
  | 'play'
  | 'playing'
  | 'pointercancel'
  | 'progress'
  | 'ratechange'
  | 'reset'
  | 'resize'
  | 'scroll'
  | 'scrollend'
  | 'securitypolicyviolation'
  | 'seeked'
  | 'seeking'
  | 'select'
  | 'selectionchange'
  | 'selectstart'
  | 'slotchange'
  | 'stalled'
  | 'submit'
  | 'suspend'
  | 'timeupdate'
  | 'toggle'
  | `touch${'cancel' | 'end' | 'move' | 'start'}`
  | `transition${'cancel' | 'end' | 'run' | 'start'}`
  | 'volumechange'
  | 'waiting'
  | 'wheel';

type Eventually<T> = T | PromiseLike<T>;

interface Fetched {
  crossorigin: CrossOrigin;
  fetchpriority: 'high' | 'low' | 'auto';
  referrerpolicy: ReferrerPolicy;
}

type FieldType<This, Value, Target, Key> = unknown extends This
  ? Key extends keyof Target
    ? Target[Key]
    : Value
  : Value;

type FilterPrimitive =
  | 'Blend'
  | 'ColorMatrix'
  | 'ComponentTransfer'
  | 'Composite'
  | 'ConvolveMatrix'
  | 'DiffuseLighting'
  | 'DisplacementMap'
  | 'DistantLight'
  | 'DropShadow'
  | 'Flood'
  | `Func${'A' | 'B' | 'G' | 'R'}`
  | 'GaussianBlur'
  | 'Image'
  | 'Merge'
  | 'MergeNode'
  | 'Morphology'
  | 'Offset'
  | 'PointLight'
  | 'SpecularLighting'
  | 'SpotLight'
  | 'Tile'
  | 'Turbulence';

type FirstKey<Name extends string> = Name extends `${infer Key}[${infer Rest}`
  ? Key extends `${infer Head}.${infer Tail}`
    ? [Head, `.${Tail}[${Rest}`]
    : [Key, `[${Rest}`]
  : Name extends `${infer Key}.${infer Rest}`
    ? [Key, `.${Rest}`]
    : [Name, ''];

type Flags<Name extends string> = Record<Name, boolean>;

type Follow<Value, Steps extends string, Done extends string, Left extends unknown[]> = Steps extends ''
  ? Value
  : true extends (unknown extends Value ? true : never) | IsOpenEnd<Steps>
    ? unknown
    : Left extends [unknown, ...infer Less]
      ? Step<NonNullable<Value>, Steps, Done, Less>
      : unknown;

interface Form extends Urls<'action'>, Texts<'accept-charset' | 'name' | 'rel'>, Flags<'novalidate'> {
  autocomplete: 'on' | 'off';
  enctype: Encoding;
  method: Method;
  target: Target;
}

interface Frame extends Size, Urls<'src'>, Texts<'allow' | 'name' | 'sandbox'>, Flags<'allowfullscreen'> {
  loading: Loading;
  referrerpolicy: ReferrerPolicy;
  srcdoc: RawHtml;
}

type Given<Value, This, Used, Target> = NoInfer<
  [Used, unknown extends Target ? true : never] extends [never, never]
    ? Simple<Value, This>
    : ValidateOptions<Value, This>
> & {
  [Name in 'schema' | 'oneOf' | 'ignore']?: Used | object | boolean;
};

interface GlobalAttributes extends Handlers<EventName> {
  [name: `aria-${string}` | `data-${string}`]: string | number | boolean;
  accesskey: string;
  autocapitalize: 'off' | 'none' | 'on' | 'sentences' | 'words' | 'characters';
  autocorrect: 'on' | 'off';
  autofocus: boolean;
  class: string;
  contenteditable: TrueOrFalse | 'plaintext-only';
  dir: 'ltr' | 'rtl' | 'auto';
  draggable: TrueOrFalse;
  enterkeyhint: 'enter' | 'done' | 'go' | 'next' | 'previous' | 'search' | 'send';
  exportparts: string;
  hidden: boolean | 'until-found';
  id: string;
  inert: boolean;
  inputmode: 'none' | 'text' | 'decimal' | 'numeric' | 'tel' | 'search' | 'email' | 'url';
  is: string;
  itemid: string;
  itemprop: string;
  itemref: string;
  itemscope: boolean;
  itemtype: string;
  lang: string;
  nonce: string;
  part: string;
  popover: boolean | 'auto' | 'hint' | 'manual';
  role: Role;
  slot: string;
  spellcheck: TrueOrFalse;
  style: string;
  tabindex: Numeric;
  title: string;
  translate: 'yes' | 'no';
  writingsuggestions: 'true' | 'false';
}

type Handlers<Name extends string> = Record<`on${Name}`, RawHtml>;

type Holding<Value, Produced, Options> = [Produced] extends [Value] ? Options : never;

interface HookOptions<This, Stage> {
  on?: NoInfer<EventList<This>>;
  stages?: readonly Stage[];
}

type HtmlElements = {
  [Tag in HtmlTag]: ElementAttributes<Tag> & {
    children?: Tag extends VoidTag ? never : Child;
  };
};

type HtmlTag = PlainTag | keyof AttributesByTag;

interface HttpCacheOptions {
  allow?: boolean;
  maxAgeSeconds?: number;
  public?: boolean;
  immutable?: boolean;
}

interface Hyperlink extends Urls<'href' | 'ping'>, Texts<'rel'> {
  download: boolean | string;
  referrerpolicy: ReferrerPolicy;
  target: Target;
}

interface Image extends Fetched, Size, Urls<'src'>, Texts<'alt' | 'sizes' | 'srcset' | 'usemap'>, Flags<'ismap'> {
  decoding: 'sync' | 'async' | 'auto';
  loading: Loading;
}

interface Input
  extends
    TextEntry,
    Submitter,
    Size,
    Urls<'src'>,
    Texts<'accept' | 'alt' | 'list' | 'pattern'>,
    Numbers<'max' | 'min' | 'size' | 'step'>,
    Flags<'alpha' | 'checked' | 'multiple'> {
  capture: boolean | 'user' | 'environment';
  colorspace: 'limited-srgb' | 'display-p3';
  type: InputType;
}

type InputType = Exclude<ElementAttributes<'input'>['type'], 'checkbox' | 'radio' | 'file' | 'hidden' | 'submit'>;

type InputType =
  | 'button'
  | 'checkbox'
  | 'color'
  | 'date'
  | 'datetime-local'
  | 'email'
  | 'file'
  | 'hidden'
  | 'image'
  | 'month'
  | 'number'
  | 'password'
  | 'radio'
  | 'range'
  | 'reset'
  | 'search'
  | 'submit'
  | 'tel'
  | 'text'
  | 'time'
  | 'url'
  | 'week';

type IsOpenEnd<Steps> = `.${string}` extends Steps ? true : `[${string}` extends Steps ? true : false;

interface Keepable {
  keep?: boolean;
}

type Leaf = string | number | bigint | boolean | Date | FileBean;

interface Link
  extends
    Fetched,
    Urls<'href'>,
    Flags<'disabled'>,
    Texts<'color' | 'hreflang' | 'imagesizes' | 'imagesrcset' | 'integrity' | 'media' | 'rel' | 'sizes' | 'type'> {
  as: Destination;
  blocking: 'render';
}

type LinkProps<Bean> = Omit<ElementAttributes<'a'>, 'href'> & {
  to: (new (...args: never[]) => Bean) | string;
  params?: {
    [Name in ParameterName<NoInfer<Bean>>]?: unknown;
  };
  event?: MethodName<NoInfer<Bean>>;
  anchor?: string;
  children?: Child;
};

type Listed<Value, This> = [Value] extends [readonly (infer Item)[]]
  ? | ({
        list: true;
      } & ListOptions<NonNullable<Item>> &
        Source<NonNullable<Item>, This>)
    | ([NonNullable<Item>] extends [readonly (infer Cell)[]]
        ? {
            list: 2;
          } & ListOptions<NonNullable<Cell>> &
            Source<NonNullable<Cell>, This>
        : never)
    | ({
        list?: false;
      } & Source<Value, This> &
        (
          | {
              converter: unknown;
            }
          | {
              schema: unknown;
            }
        ))
  : {
      list?: false;
    } & Source<Value, This>;

type ListName<Bean, Name extends string> = CheckedName<Bean, Name, readonly unknown[]>;

interface ListOptions<Item> {
  split?: boolean;
  replace?: boolean;
  key?: Item extends object ? keyof Item & string : never;
}

type Loading = 'eager' | 'lazy';

type MathTag =
  | 'annotation'
  | 'math'
  | 'merror'
  | 'mfrac'
  | 'mi'
  | 'mmultiscripts'
  | 'mn'
  | 'mo'
  | 'mover'
  | 'mpadded'
  | 'mphantom'
  | 'mprescripts'
  | 'mroot'
  | 'mrow'
  | 'ms'
  | 'mspace'
  | 'msqrt'
  | 'mstyle'
  | 'msub'
  | 'msubsup'
  | 'msup'
  | 'mtable'
  | 'mtd'
  | 'mtext'
  | 'mtr'
  | 'munder'
  | 'munderover'
  | 'semantics';

interface Media extends Urls<'src'>, Flags<'autoplay' | 'controls' | 'disableremoteplayback' | 'loop' | 'muted'> {
  controlslist: string;
  crossorigin: CrossOrigin;
  preload: '' | 'none' | 'metadata' | 'auto';
}

type Member<Value, Name extends string, Done extends string, Left extends unknown[]> =
  FirstKey<Name> extends [infer Key extends string, infer Rest extends string]
    ? string extends keyof Value
      ? unknown
      : Key extends Members<Pick<Value, Key & keyof Value>>
        ? Follow<Value[Key & keyof Value], Rest, `${Done}${Key}`, Left>
        : Wrong<`${Done}${Members<Value>}`>
    : never;

type Members<Value> = {
  [Key in keyof Value & string]: unknown extends Value[Key]
    ? Key
    : NonNullable<Value[Key]> extends Function
      ? never
      : Key;
}[keyof Value & string];

type Members$1<Value, This> = {
  [Key in keyof Value]?: ValidateOptions<Value[Key], This>;
};

interface Meta extends Texts<'charset' | 'content' | 'media' | 'name' | 'property'> {
  'http-equiv': Suggested<'content-security-policy' | 'content-type' | 'default-style' | 'refresh'>;
}

type Method = 'get' | 'post' | 'dialog';

interface MethodDecorator<This = unknown, Target = unknown> {
  (target: Target, name: string, descriptor: object): void;
  (method: unknown, context: ClassMethodDecoratorContext<This>): void;
}

type Names<T, Left extends unknown[]> = {
  [Key in keyof T & string]: unknown extends T[Key]
    ? Key | `${Key}${Beneath<unknown, Left>}`
    : NonNullable<T[Key]> extends Function
      ? never
      : Key | `${Key}${Beneath<NonNullable<T[Key]>, Left>}`;
}[keyof T & string];

declare const NODE: unique symbol;

type Numbers<Name extends string> = Record<Name, Numeric>;

type Numeric = number | string;

interface OpenElement extends Optional<GlobalAttributes & Record<'href' | 'src' | 'xlink:href', UrlValue>> {
  [name: string]: UrlValue | Child;
  children?: Child;
}

type Optional<Attributes> = {
  [Name in keyof Attributes]?: Attributes[Name] | undefined;
};

type Owner<This, Target> = unknown extends This ? Target : This;

interface PageElement extends Resolution {
  readonly [NODE]: 'element';
}

type Parts<Value> = Value extends Leaf | ((...args: never[]) => unknown) | null | undefined
  ? never
  : Value extends readonly (infer Item)[] | ReadonlyMap<string, infer Item>
    ? Item
    : Extract<Value[keyof Value], object>;

interface Percentage extends Scaled {
  type: 'percentage';
  fraction?: boolean;
}

type PlainTag =
  | 'abbr'
  | 'address'
  | 'article'
  | 'aside'
  | 'b'
  | 'bdi'
  | 'bdo'
  | 'br'
  | 'caption'
  | 'cite'
  | 'code'
  | 'datalist'
  | 'dd'
  | 'dfn'
  | 'div'
  | 'dl'
  | 'dt'
  | 'em'
  | 'figcaption'
  | 'figure'
  | 'footer'
  | `h${1 | 2 | 3 | 4 | 5 | 6}`
  | 'head'
  | 'header'
  | 'hgroup'
  | 'hr'
  | 'i'
  | 'kbd'
  | 'legend'
  | 'main'
  | 'mark'
  | 'menu'
  | 'nav'
  | 'noscript'
  | 'p'
  | 'picture'
  | 'pre'
  | 'rp'
  | 'rt'
  | 'ruby'
  | 's'
  | 'samp'
  | 'search'
  | 'section'
  | 'selectedcontent'
  | 'small'
  | 'span'
  | 'strong'
  | 'sub'
  | 'summary'
  | 'sup'
  | 'table'
  | 'tbody'
  | 'tfoot'
  | 'thead'
  | 'title'
  | 'tr'
  | 'u'
  | 'ul'
  | 'var'
  | 'wbr';

type PropertyContext<This, Value> =
  | ClassFieldDecoratorContext<This, Value>
  | ClassSetterDecoratorContext<This, Value>
  | ClassAccessorDecoratorContext<This, Value>;

interface PropertyDecorator<This = unknown, Value = unknown, Target = unknown, Key extends string = string> {
  (target: Target, name: Key, descriptor?: object): void;
  (target: unknown, context: PropertyContext<This, Value>): void;
}

type PropsOf<Name extends Tag, Own, Fixed extends string> = Omit<ElementAttributes<Name>, keyof Own | Fixed> & Own;

type RedrawButtonProps = Omit<ElementAttributes<'button'>, 'name' | 'type' | 'value'> & {
  children?: Child;
};

type ReferrerPolicy =
  | ''
  | 'no-referrer'
  | 'no-referrer-when-downgrade'
  | 'origin'
  | 'origin-when-cross-origin'
  | 'same-origin'
  | 'strict-origin'
  | 'strict-origin-when-cross-origin'
  | 'unsafe-url';

type Role =
  | 'alert'
  | 'alertdialog'
  | 'application'
  | 'article'
  | 'banner'
  | 'blockquote'
  | 'button'
  | 'caption'
  | 'cell'
  | 'checkbox'
  | 'code'
  | 'columnheader'
  | 'combobox'
  | 'complementary'
  | 'contentinfo'
  | 'definition'
  | 'deletion'
  | 'dialog'
  | 'document'
  | 'emphasis'
  | 'feed'
  | 'figure'
  | 'form'
  | 'generic'
  | 'grid'
  | 'gridcell'
  | 'group'
  | 'heading'
  | 'image'
  | 'img'
  | 'insertion'
  | 'link'
  | 'list'
  | 'listbox'
  | 'listitem'
  | 'log'
  | 'main'
  | 'mark'
  | 'marquee'
  | 'math'
  | 'menu'
  | 'menubar'
  | 'menuitem'
  | 'menuitemcheckbox'
  | 'menuitemradio'
  | 'meter'
  | 'navigation'
  | 'none'
  | 'note'
  | 'option'
  | 'paragraph'
  | 'presentation'
  | 'progressbar'
  | 'radio'
  | 'radiogroup'
  | 'region'
  | 'row'
  | 'rowgroup'
  | 'rowheader'
  | 'scrollbar'
  | 'search'
  | 'searchbox'
  | 'separator'
  | 'slider'
  | 'spinbutton'
  | 'status'
  | 'strong'
  | 'subscript'
  | 'superscript'
  | 'switch'
  | 'tab'
  | 'table'
  | 'tablist'
  | 'tabpanel'
  | 'term'
  | 'textbox'
  | 'time'
  | 'timer'
  | 'toolbar'
  | 'tooltip'
  | 'tree'
  | 'treegrid'
  | 'treeitem'
  | `doc-${string}`
  | `graphics-${string}`;

type RowValue<Bean, Name extends string> =
  NonNullable<ValueOf<Bean, Name>> extends readonly (infer Item)[]
    ? Item extends Leaf
      ? Item | undefined
      : Item
    : unknown;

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
  whenEmpty?: unknown;
  replace?: boolean;
  key?: string;
  scale?: number;
  fraction?: boolean;
  keep?: boolean;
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

interface Scaled {
  scale?: number;
}

interface Script extends Fetched, Urls<'src'>, Texts<'integrity'>, Flags<'async' | 'defer' | 'nomodule'> {
  blocking: 'render';
  type: Suggested<'module' | 'importmap' | 'speculationrules'>;
}

type Shape<Value, This> = [Value] extends [ReadonlyMap<string, infer Item>]
  ? {
      map: true;
    } & Listed<NonNullable<Item>, This>
  : {
      map?: false;
    } & Listed<Value, This>;

type Simple<Value, This> = [Value] extends [infer Known]
  ? Exclude<
      ValidateOptions<Known, This>,
      | {
          schema: object;
        }
      | {
          oneOf: object;
        }
      | {
          ignore: true;
        }
    >
  : never;

type Size = Numbers<'width' | 'height'>;

type Source<Value, This> = {
  format?: (value: Value, locale: string) => string;
} & (
  | ({
      converter?: never;
      schema?: never;
      oneOf?: never;
    } & (
      | Holding<
          Value,
          string,
          {
            type?: 'string' | 'decimal' | 'date' | 'email' | 'creditCard';
            fields?: never;
          }
        >
      | Holding<
          Value,
          string,
          {
            type: 'decimal';
          } & Scaled
        >
      | Holding<
          Value,
          number,
          {
            type: 'integer' | 'number' | 'percentage';
          }
        >
      | Holding<
          Value,
          number,
          {
            type: 'number';
          } & Scaled
        >
      | Holding<Value, number, Percentage>
      | Holding<
          Value,
          bigint,
          {
            type: 'bigint';
          }
        >
      | Holding<
          Value,
          boolean,
          {
            type: 'boolean';
          }
        >
      | Holding<
          Value,
          Date,
          {
            type: 'datetime';
          }
        >
      | Holding<
          Value,
          FileBean,
          {
            type: 'file';
          } & Keepable
        >
      | (Value extends object
          ? {
              type: new () => Value;
              fields?: Members$1<Value, This>;
            }
          : never)
      | (Value extends object
          ? {
              type?: never;
              fields: Members$1<Value, This>;
            }
          : never)
    ))
  | {
      oneOf: readonly (Value & (string | number))[];
      type?: 'string' | 'integer' | 'number';
    }
  | {
      converter: BeanConverter<Value, This>;
      type?: new () => Value;
      fields?: Members$1<Value, This>;
    }
  | {
      schema: StandardSchemaV1<unknown, Value | null | undefined>;
      type?: ScalarType | 'file';
      scale?: number;
      fraction?: boolean;
      keep?: boolean;
    }
);

type Step<Value, Steps extends string, Done extends string, Left extends unknown[]> = Value extends Leaf
  ? Wrong<Done>
  : Value extends readonly (infer Item)[]
    ? Steps extends `[${infer Index extends `${number}`}]${infer Rest}`
      ? Follow<Item, Rest, `${Done}[${Index}]`, Left>
      : Wrong<Done | `${Done}[0]`>
    : Value extends ReadonlyMap<string, infer Item>
      ? Steps extends `['${infer Key}']${infer Rest}`
        ? Follow<Item, Rest, `${Done}['${Key}']`, Left>
        : Wrong<Done | `${Done}['key']`>
      : Steps extends `.${infer Rest}`
        ? Member<Value, Rest, `${Done}.`, Left>
        : Wrong<Done>;

interface StrictBindingOptions {
  allow?: readonly string[];
  deny?: readonly string[];
}

interface Submitter extends Urls<'formaction'>, Flags<'formnovalidate'>, Texts<'popovertarget'> {
  formenctype: Encoding;
  formmethod: Method;
  formtarget: Target;
  popovertargetaction: 'toggle' | 'show' | 'hide';
  value: Numeric;
}

type Suggested<Values extends string> = Values | (string & Record<never, never>);

type SvgTag =
  | 'animateMotion'
  | 'animateTransform'
  | 'circle'
  | 'clipPath'
  | 'defs'
  | 'desc'
  | 'ellipse'
  | `fe${FilterPrimitive}`
  | 'filter'
  | 'foreignObject'
  | 'g'
  | 'image'
  | 'line'
  | 'linearGradient'
  | 'marker'
  | 'mask'
  | 'metadata'
  | 'mpath'
  | 'path'
  | 'pattern'
  | 'polygon'
  | 'polyline'
  | 'radialGradient'
  | 'rect'
  | 'stop'
  | 'svg'
  | 'switch'
  | 'symbol'
  | 'text'
  | 'textPath'
  | 'tspan'
  | 'use'
  | 'view';

type Tag = 'form' | 'input' | 'textarea' | 'select' | 'label' | 'div' | 'button';

interface Tags extends HtmlElements, Record<SvgTag | MathTag, OpenElement> {
  [customElement: `${string}-${string}`]: OpenElement;
}

type Target = Suggested<'_self' | '_blank' | '_parent' | '_top'>;

interface Template extends Flags<`shadowroot${'clonable' | 'customelementregistry' | 'delegatesfocus' | 'serializable'}`> {
  shadowrootmode: 'open' | 'closed';
}

type TextEntry = Choice & Texts<'dirname' | 'placeholder'> & Numbers<'maxlength' | 'minlength'> & Flags<'readonly'>;

type Texts<Name extends string> = Record<Name, string>;

interface Track extends Urls<'src'>, Texts<'label' | 'srclang'>, Flags<'default'> {
  kind: 'subtitles' | 'captions' | 'descriptions' | 'chapters' | 'metadata';
}

type TrueOrFalse = boolean | 'true' | 'false';

type Urls<Name extends string> = Record<Name, UrlValue>;

type UrlValue =
  | string
  | URL
  | {
      getAnchor(): unknown;
      toString(): string;
    }
  | RawHtml;

interface ValidationMethodOptions<This> {
  on?: NoInfer<EventList<This>>;
  priority?: number;
  when?: 'DEFAULT' | 'NO_ERRORS' | 'ALWAYS';
}

type ValueLimit = number | bigint | string | Date;

type ValueOf<Bean, Name extends string> = Member<Omit<Bean, 'context'>, Name, '', Depth>;

type VoidTag =
  'area' | 'base' | 'br' | 'col' | 'embed' | 'hr' | 'img' | 'input' | 'link' | 'meta' | 'source' | 'track' | 'wbr';

type WindowEventName =
  | 'afterprint'
  | 'beforeprint'
  | 'beforeunload'
  | 'hashchange'
  | 'languagechange'
  | 'message'
  | 'messageerror'
  | 'offline'
  | 'online'
  | `page${'hide' | 'reveal' | 'show' | 'swap'}`
  | 'popstate'
  | 'rejectionhandled'
  | 'storage'
  | 'unhandledrejection'
  | 'unload';

type WindowHandlers = Handlers<WindowEventName>;

interface WizardOptions<Bean> {
  startEvents: readonly MethodName<Bean>[];
  ttlSeconds?: number;
}

interface Wrong<Choices> {
  wrongStep: Choices;
}
