// The public types of @stripes/url-builder, for review only. Written by `npm run api:update`.

export {
  type MethodName,
  type ParameterName,
  UrlBinding,
  UrlBuilder,
  type UrlBuilderOptions,
  type UrlFormatter,
  UrlMatch,
  UrlMatcher,
  UrlTemplate,
};

type MethodName<T> = unknown extends T
  ? string
  : {
      [Key in keyof T & string]: false extends IsMethod<T[Key]> ? never : Key;
    }[keyof T & string];

type ParameterName<T> = unknown extends T
  ? string
  : FieldName<T> | `${FieldName<T>}.${string}` | `${FieldName<T>}[${string}`;

declare function UrlBinding(
  pattern: string,
  options?: {
    name?: string;
  },
): (type: abstract new (...args: never[]) => unknown, context?: ClassDecoratorContext) => void;

declare class UrlBuilder<T = unknown> {
  constructor(target: string | UrlTemplate | (abstract new (...args: never[]) => T), options?: UrlBuilderOptions);
  addParameter(name: ParameterName<T>, ...values: unknown[]): this;
  addParameters(parameters: ParameterRecord<T> | Iterable<readonly [ParameterName<T>, unknown]>): this;
  getEvent(): string | undefined;
  setEvent(event: MethodName<T> | null | undefined): this;
  getAnchor(): string | undefined;
  setAnchor(anchor: string | null | undefined): this;
  getParameterSeparator(): string;
  setParameterSeparator(separator: string): this;
  toString(): string;
  protected build(): string;
  protected getBaseURL(): string;
  protected format(value: unknown): string | undefined;
  protected getFormatter(value: unknown): UrlFormatter<unknown> | undefined;
  protected getValidationMetadata(name: string):
    | {
        format?(value: unknown): string | undefined;
        seal?(text: string): string;
      }
    | undefined;
  protected formatEvent(event: string): string;
}

interface UrlBuilderOptions {
  locale?: string;
  isForPage?: boolean;
  formatters?: Iterable<
    readonly [
      type: {
        readonly prototype: unknown;
      },
      formatter: UrlFormatter,
    ]
  >;
  defaultEvent?: string;
}

type UrlFormatter<Value = never> = (value: Value, locale: string | undefined) => string;

declare class UrlMatch<T> {
  readonly target: T;
  readonly template: UrlTemplate;
  readonly values: readonly (string | undefined)[];
  readonly trailingEvent: string | undefined;
  constructor(
    target: T,
    template: UrlTemplate,
    values: readonly (string | undefined)[],
    trailingEvent: string | undefined,
  );
  get params(): Record<string, string | undefined>;
}

declare class UrlMatcher<T = unknown> {
  static normalize(path: string): string;
  add(
    pattern: string | UrlTemplate,
    target: T,
    options?: {
      events?: Iterable<string>;
    },
  ): this;
  match(path: string): UrlMatch<T> | undefined;
}

declare class UrlTemplate {
  readonly pattern: string;
  readonly name: string | undefined;
  readonly parameters: readonly {
    readonly name: string;
    readonly defaultValue: string | undefined;
  }[];
  constructor(
    pattern: string,
    options?: {
      name?: string;
    },
  );
  static of(type: abstract new (...args: never[]) => unknown): UrlTemplate | undefined;
}

// Not exported, but part of the types above.

type FieldName<T> = {
  [Key in keyof T & string]: Key extends 'context' ? never : false extends IsMethod<T[Key]> ? Key : never;
}[keyof T & string];

type IsMethod<Member> = NonNullable<Member> extends Function ? true : false;

type ParameterRecord<T> = unknown extends T
  ? object
  : {
      readonly [Name in ParameterName<T>]?: unknown;
    };
