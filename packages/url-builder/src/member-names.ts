// These types are used inside T's own methods. Testing for a call signature would ask for their inferred return types,
// which is circular.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
type IsMethod<Member> = NonNullable<Member> extends Function ? true : false;

type FieldName<T> = {
  [Key in keyof T & string]: Key extends 'context' ? never : false extends IsMethod<T[Key]> ? Key : never;
}[keyof T & string];

/** A field of `T` other than `context`, or a path beneath one (`address.city`, `lines[0]`). Any text for `unknown`. */
export type ParameterName<T> = unknown extends T
  ? string
  : FieldName<T> | `${FieldName<T>}.${string}` | `${FieldName<T>}[${string}`;

/** The name of a method of `T`. Any text for `unknown`. */
export type MethodName<T> = unknown extends T
  ? string
  : { [Key in keyof T & string]: false extends IsMethod<T[Key]> ? never : Key }[keyof T & string];
