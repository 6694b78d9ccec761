/** A class with a name that is known only at run time, for tests that are driven by a case file. */
export function defineClass(name, Parent) {
  const type = { [name]: class extends Parent {} }[name];
  return Object.defineProperty(type, Symbol.metadata, { value: {} });
}

/** Applies decorators to such a class or to one of its members, as compiled code does. */
export function decorate(type, kind, name, ...decorators) {
  const context = { kind, name, static: false, private: false, metadata: type[Symbol.metadata] };
  for (const decorator of decorators) decorator(kind === 'class' ? type : undefined, context);
  return type;
}
