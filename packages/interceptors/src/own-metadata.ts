/** A class's metadata, made as the compiler would for standard decorators. `experimentalDecorators` makes none. */
export function ownMetadata(type: abstract new (...args: never[]) => unknown): DecoratorMetadataObject {
  if (!Object.hasOwn(type, Symbol.metadata))
    Object.defineProperty(type, Symbol.metadata, {
      value: Object.create(type[Symbol.metadata] ?? null),
      configurable: true,
      writable: true,
    });
  return type[Symbol.metadata]!;
}
