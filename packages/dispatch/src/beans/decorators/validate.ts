import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ScalarType } from '../../binding/converters/index.js';
import type { Rules } from '../../binding/field.js';
import type { FileBean } from '../../http/body/index.js';
import type { ActionBeanContext, Converter } from '../context.js';
import { declare } from './declarations.js';
import type { EventList, Owner, PropertyDecorator } from './decorator-types.js';

/** The rules that fit every type. */
interface CommonOptions<Value, This> {
  /** A value must be sent. On a list it asks for one row. */
  required?: boolean;
  /** Limits `required` to these events. */
  on?: EventList<This>;
  /** The fewest characters, after trimming. */
  minlength?: number;
  /** The most characters, after trimming. */
  maxlength?: number;
  /** The least value: a number, or for dates a value of the field's type. */
  minvalue?: number | bigint | string | Date;
  /** The greatest value: a number, or for dates a value of the field's type. */
  maxvalue?: number | bigint | string | Date;
  /** Must match the whole text. */
  mask?: RegExp | string;
  /** Runs once all is bound. `false` is an error, and so is a message or message key. */
  check?: (value: Value, bean: This) => boolean | string | Promise<boolean | string>;
  /** `false` keeps outer white space, as a password needs. */
  trim?: boolean;
  /** The field's name in messages: a key of the app's `messages`, or the text itself. */
  label?: string;
  /** Never bound. */
  ignore?: boolean;
  /** Sealed in links and forms, for this URL binding and field only. It hides a value, and is no authorisation. */
  encrypted?: boolean;
}

/** A `Converter` that may also use the bean: its injected fields are set, and nothing is bound yet. */
type BeanConverter<Value, This> = (
  text: string,
  context: ActionBeanContext,
  bean: This,
) => ReturnType<Converter<Value>>;

type Holding<Value, Produced, Options> = [Produced] extends [Value] ? Options : never;

interface Scaled {
  /** The most digits after the point, trailing zeros aside. More is an error, and is never rounded. */
  scale?: number;
}

interface Percentage extends Scaled {
  type: 'percentage';
  /** Reads the JSON number 0.19 as 19%, which is how the value is written to JSON. */
  fraction?: boolean;
}

interface Keepable {
  /** The upload outlasts a validation error, a redraw and a wizard's later pages. */
  keep?: boolean;
}

interface ListOptions<Item> {
  split?: boolean;
  /** The list becomes exactly the rows that were sent, as new objects, in order and without holes. */
  replace?: boolean;
  /** As `replace`, but a sent row binds onto the loaded row that has the same value in this member. */
  key?: Item extends object ? keyof Item & string : never;
}

type Members<Value, This> = { [Key in keyof Value]?: ValidateOptions<Value[Key], This> };

/** The ways to get one `Value` from a request. */
type Source<Value, This> = { format?: (value: Value, locale: string) => string } & (
  | ({ converter?: never; schema?: never; oneOf?: never } & (
      | Holding<Value, string, { type?: 'string' | 'decimal' | 'date' | 'email' | 'creditCard'; fields?: never }>
      | Holding<Value, string, { type: 'decimal' } & Scaled>
      | Holding<Value, number, { type: 'integer' | 'number' | 'percentage' }>
      | Holding<Value, number, { type: 'number' } & Scaled>
      | Holding<Value, number, Percentage>
      | Holding<Value, bigint, { type: 'bigint' }>
      | Holding<Value, boolean, { type: 'boolean' }>
      | Holding<Value, Date, { type: 'datetime' }>
      | Holding<Value, FileBean, { type: 'file' } & Keepable>
      | (Value extends object ? { type: new () => Value; fields?: Members<Value, This> } : never)
      | (Value extends object ? { type?: never; fields: Members<Value, This> } : never)
    ))
  | { oneOf: readonly (Value & (string | number))[]; type?: 'string' | 'integer' | 'number' }
  | { converter: BeanConverter<Value, This>; type?: new () => Value; fields?: Members<Value, This> }
  | {
      schema: StandardSchemaV1<unknown, Value | null | undefined>;
      type?: ScalarType | 'file';
      scale?: number;
      fraction?: boolean;
      keep?: boolean;
    }
);

type Listed<Value, This> = [Value] extends [readonly (infer Item)[]]
  ? | ({ list: true } & ListOptions<NonNullable<Item>> & Source<NonNullable<Item>, This>)
    | ([NonNullable<Item>] extends [readonly (infer Cell)[]]
        ? { list: 2 } & ListOptions<NonNullable<Cell>> & Source<NonNullable<Cell>, This>
        : never)
    | ({ list?: false } & Source<Value, This> & ({ converter: unknown } | { schema: unknown }))
  : { list?: false } & Source<Value, This>;

type Shape<Value, This> = [Value] extends [ReadonlyMap<string, infer Item>]
  ? { map: true } & Listed<NonNullable<Item>, This>
  : { map?: false } & Listed<Value, This>;

/** The options of `@Validate` for a field of type `Value`. An option that cannot give such a value does not compile. */
export type ValidateOptions<Value, This = unknown> = CommonOptions<NonNullable<Value>, This> & {
  /** What empty text or JSON `null` gives, in place of `undefined`: `null` for a column, or `1` for `?page=`. */
  whenEmpty?: Value;
} & (unknown extends Value
    ? Omit<Rules, keyof CommonOptions<Value, This> | 'converter'> & { converter?: BeanConverter<unknown, This> }
    : Shape<NonNullable<Value>, This> | { ignore: true });

/** Without these three kinds, an error about `type` lists just the types that fit. */
type Simple<Value, This> =
  // The `infer` puts off the work until `Value` is known. TypeScript 7 finds the general case too complex.
  [Value] extends [infer Known]
    ? Exclude<ValidateOptions<Known, This>, { schema: object } | { oneOf: object } | { ignore: true }>
    : never;

/** `Used` is `never` unless one of the three was written. With explicit type arguments nothing is inferred, and `Target` is `unknown`. */
type Given<Value, This, Used, Target> = NoInfer<
  [Used, unknown extends Target ? true : never] extends [never, never]
    ? Simple<Value, This>
    : ValidateOptions<Value, This>
> & {
  [Name in 'schema' | 'oneOf' | 'ignore']?: Used | object | boolean;
};

/** Under `experimentalDecorators`, the field's type has to be looked up by its name. */
type FieldType<This, Value, Target, Key> = unknown extends This
  ? Key extends keyof Target
    ? Target[Key]
    : Value
  : Value;

/**
 * Declares a field or setter that requests may set, with its type and rules. Nothing else is ever bound.
 *
 * @example @Validate({ type: 'integer', required: true, minvalue: 1 }) quantity?: number;
 */
export function Validate<This, Value, Target = unknown, Key extends string = string, Used = never>(
  ...[options]: string extends NoInfer<FieldType<This, Value, Target, Key>>
    ? [options?: Given<FieldType<This, Value, Target, Key>, Owner<This, Target>, Used, Target>]
    : [options: Given<FieldType<This, Value, Target, Key>, Owner<This, Target>, Used, Target>]
): PropertyDecorator<This, Value, Target, Key> {
  return declare('Validate', ['field', 'setter', 'accessor'], (options ?? {}) as Rules);
}
