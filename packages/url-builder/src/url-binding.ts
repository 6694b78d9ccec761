import { CodedError } from './coded-error.js';
import { parsePattern } from './pattern.js';
import { BINDING, UrlTemplate } from './url-template.js';

/** Gives a class its URL pattern, such as `/articles/{id}`. A subclass does not inherit it. */
export function UrlBinding(
  pattern: string,
  options?: { name?: string },
): (type: abstract new (...args: never[]) => unknown, context?: ClassDecoratorContext) => void {
  // Without parentheses this is called with the class, and what it returns would replace the class.
  if (typeof (pattern as unknown) === 'function') {
    const { name } = pattern as unknown as { name: string };
    throw new CodedError(
      'STRIPES_INVALID_PATTERN',
      `@UrlBinding on ${name} has no pattern. Write @UrlBinding('/path').`,
    );
  }
  return (type, context) => {
    // Under `experimentalDecorators` a class gets no context, and a member only its name.
    const owner = String((typeof context === 'object' ? context.name : (context ?? type.name)) || 'an anonymous class');
    const metadata = context === undefined ? ownMetadata(type) : context.kind === 'class' && context.metadata;
    if (!metadata || Object.hasOwn(metadata, BINDING)) {
      throw new CodedError(
        'STRIPES_MISPLACED_BINDING',
        `@UrlBinding("${pattern}") cannot go on ${owner}. Put one @UrlBinding on a class, and none on its members.`,
      );
    }
    parsePattern(pattern, owner);
    metadata[BINDING] = new UrlTemplate(pattern, options);
  };
}

function ownMetadata(type: abstract new (...args: never[]) => unknown): DecoratorMetadataObject {
  if (!Object.hasOwn(type, Symbol.metadata))
    Object.defineProperty(type, Symbol.metadata, {
      value: Object.create(type[Symbol.metadata] ?? null),
      configurable: true,
      writable: true,
    });
  return type[Symbol.metadata]!;
}

// Lets ResolverUtil.findAnnotated(UrlBinding, …) work, though neither package imports the other.
Object.defineProperty(UrlBinding, Symbol.for('stripes.annotation'), {
  value: (type: abstract new (...args: never[]) => unknown) => UrlTemplate.of(type) !== undefined,
});
