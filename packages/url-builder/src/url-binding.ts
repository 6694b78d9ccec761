import { CodedError } from './coded-error.js';
import { parsePattern } from './pattern.js';
import { BINDING, UrlTemplate } from './url-template.js';

/** Gives a class its URL pattern, such as `/articles/{id}`. A subclass does not inherit it. */
export function UrlBinding(
  pattern: string,
  options?: { name?: string },
): (type: abstract new (...args: never[]) => unknown, context: ClassDecoratorContext) => void {
  // Without parentheses this is called with the class, and what it returns would replace the class.
  if (typeof (pattern as unknown) === 'function') {
    const { name } = pattern as unknown as { name: string };
    throw new CodedError(
      'STRIPES_INVALID_PATTERN',
      `@UrlBinding on ${name} has no pattern. Write @UrlBinding('/path').`,
    );
  }
  return (type, context) => {
    if (typeof context !== 'object') {
      throw new CodedError(
        'STRIPES_LEGACY_DECORATORS',
        `@UrlBinding on ${type.name} was called as a legacy decorator. Remove "experimentalDecorators" from tsconfig.json.`,
      );
    }
    const owner = context.name || 'an anonymous class';
    if (context.kind !== 'class' || Object.hasOwn(context.metadata, BINDING)) {
      throw new CodedError(
        'STRIPES_MISPLACED_BINDING',
        `@UrlBinding("${pattern}") cannot go on ${String(owner)}. Put one @UrlBinding on a class, and none on its members.`,
      );
    }
    parsePattern(pattern, owner);
    context.metadata[BINDING] = new UrlTemplate(pattern, options);
  };
}

// Lets ResolverUtil.findAnnotated(UrlBinding, …) work, though neither package imports the other.
Object.defineProperty(UrlBinding, Symbol.for('stripes.annotation'), {
  value: (type: abstract new (...args: never[]) => unknown) => UrlTemplate.of(type) !== undefined,
});
