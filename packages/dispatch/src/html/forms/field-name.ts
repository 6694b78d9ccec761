import type { FileBean } from '../../http/body/index.js';

export type Leaf = string | number | bigint | boolean | Date | FileBean;

/** Each level of a name uses one up, which keeps a type that refers to itself finite. */
export type Depth = [1, 1, 1, 1, 1];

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

type Names<T, Left extends unknown[]> = {
  [Key in keyof T & string]: unknown extends T[Key]
    ? Key | `${Key}${Beneath<unknown, Left>}`
    : // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a call signature would make inferred return types circular.
      NonNullable<T[Key]> extends Function
      ? never
      : Key | `${Key}${Beneath<NonNullable<T[Key]>, Left>}`;
}[keyof T & string];

type Parts<Value> = Value extends Leaf | ((...args: never[]) => unknown) | null | undefined
  ? never
  : Value extends readonly (infer Item)[] | ReadonlyMap<string, infer Item>
    ? Item
    : Extract<Value[keyof Value], object>;

/** Models that refer to each other, as an ORM's do, have too many paths to list. Theirs are listed three levels deep. */
type DepthFor<Bean> = [Parts<Parts<Parts<Parts<Parts<Parts<Parts<Bean>>>>>>>] extends [never] ? Depth : [1, 1];

/** The name of a bean's property in a form: `title`, `address.city`, `lines[0].qty` or `attrs['colour']`. */
export type FieldName<Bean> = Names<Omit<Bean, 'context'>, DepthFor<Omit<Bean, 'context'>>>;
