// These types follow the one name that was written, step by step, where `FieldName` lists every path.
import type { Depth, FieldName, Leaf } from './field-name.js';

/** Stands for a step that leads nowhere. It holds the names that could have been written there. */
interface Wrong<Choices> {
  wrongStep: Choices;
}

type Members<Value> = {
  [Key in keyof Value & string]: unknown extends Value[Key]
    ? Key
    : // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a call signature would make inferred return types circular.
      NonNullable<Value[Key]> extends Function
      ? never
      : Key;
}[keyof Value & string];

/** Splits `lines[0].qty` into `['lines', '[0].qty']`. */
type FirstKey<Name extends string> = Name extends `${infer Key}[${infer Rest}`
  ? Key extends `${infer Head}.${infer Tail}`
    ? [Head, `.${Tail}[${Rest}`]
    : [Key, `[${Rest}`]
  : Name extends `${infer Key}.${infer Rest}`
    ? [Key, `.${Rest}`]
    : [Name, ''];

type Member<Value, Name extends string, Done extends string, Left extends unknown[]> =
  FirstKey<Name> extends [infer Key extends string, infer Rest extends string]
    ? string extends keyof Value
      ? unknown
      : Key extends Members<Pick<Value, Key & keyof Value>>
        ? Follow<Value[Key & keyof Value], Rest, `${Done}${Key}`, Left>
        : Wrong<`${Done}${Members<Value>}`>
    : never;

/** Whether this is the end of a `FieldName` that allows anything from here on. */
type IsOpenEnd<Steps> = `.${string}` extends Steps ? true : `[${string}` extends Steps ? true : false;

/** The type that steps such as `[0].qty` lead to. `Done` is the name so far. */
type Follow<Value, Steps extends string, Done extends string, Left extends unknown[]> = Steps extends ''
  ? Value
  : true extends (unknown extends Value ? true : never) | IsOpenEnd<Steps>
    ? unknown
    : Left extends [unknown, ...infer Less]
      ? Step<NonNullable<Value>, Steps, Done, Less>
      : unknown;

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

type ValueOf<Bean, Name extends string> = Member<Omit<Bean, 'context'>, Name, '', Depth>;

/** What to write instead, or `never` if `Name` leads to a `Kind`. Of a union of types, one with that member is enough. */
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

/** While `Bean` is a type parameter, as in a component that wraps `Input` for any bean, tsc takes this for `never`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- tsc leaves an `any` branch out of a constraint.
type AnyIfKnown<Bean> = Bean extends object ? any : never;

/** `Name` if it names a property of the bean, and otherwise what could have been meant. */
export type CheckedName<Bean, Name extends string, Kind = unknown> = [Correction<Bean, Name, Kind>] extends [never]
  ? Name
  : [AnyIfKnown<Bean>] extends [never]
    ? Name
    : Correction<Bean, Name, Kind>;

export type ListName<Bean, Name extends string> = CheckedName<Bean, Name, readonly unknown[]>;

/** A blank row of texts, numbers or files has no value. */
export type RowValue<Bean, Name extends string> =
  NonNullable<ValueOf<Bean, Name>> extends readonly (infer Item)[]
    ? Item extends Leaf
      ? Item | undefined
      : Item
    : unknown;
