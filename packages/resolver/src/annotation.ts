import { codedError } from './coded-error.js';
import type { AnyClass } from './exported-classes.js';

(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** Under this key, a decorator carries the function that says whether a class bears it. */
export const IS_PRESENT = Symbol.for('stripes.annotation');

/** A class decorator that `findAnnotated` can find. It works with or without parentheses. */
export interface ClassAnnotation {
  (): (target: AnyClass, context?: ClassDecoratorContext) => void;
  (target: AnyClass, context?: ClassDecoratorContext): void;
}

/**
 * Makes a class decorator that `findAnnotated` can find. With `inherited`, subclasses of a marked class match too.
 *
 * @example
 * export const Job = defineAnnotation();
 * // Elsewhere: @Job() export class SendReport {}
 */
export function defineAnnotation({ inherited = false }: { inherited?: boolean } = {}): ClassAnnotation {
  const marked = new WeakSet<object>();

  function mark(target: AnyClass, context?: ClassDecoratorContext): void {
    // Under `experimentalDecorators` a class gets no context, and a member only its name.
    if (context === undefined) return void marked.add(target);
    if (context.kind !== 'class') {
      throw codedError(
        'STRIPES_MISPLACED_ANNOTATION',
        `an annotation is on the ${context.kind ?? 'member'} "${String(context.name ?? context)}". Move it to the class.`,
      );
    }
    // `this` is the class as exported, even when another decorator has replaced the target.
    context.addInitializer(function () {
      marked.add(this);
    });
  }

  function isPresent(cls: object | null): boolean {
    return cls !== null && (marked.has(cls) || (inherited && isPresent(Object.getPrototypeOf(cls))));
  }

  const annotation = (...args: [] | Parameters<typeof mark>) => (args.length === 0 ? mark : mark(args[0], args[1]));
  return Object.defineProperty(annotation, IS_PRESENT, { value: isPresent }) as ClassAnnotation;
}
