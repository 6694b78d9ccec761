import { IS_PRESENT } from './annotation.js';
import { codedError } from './coded-error.js';
import type { AnyClass } from './exported-classes.js';

/** Decides which classes a search keeps. */
export interface ClassTest {
  /** Whether to keep the class. */
  matches(cls: AnyClass): boolean;
}

export type Decorator = (...args: never[]) => unknown;

/** Matches a class and everything that extends it. */
export class IsA implements ClassTest {
  readonly #parent: AnyClass;

  constructor(parent: AnyClass) {
    if (typeof parent !== 'function' || !parent.prototype) {
      throw codedError(
        'STRIPES_INVALID_CLASS_TEST',
        `the parent to search for is not a class but of type ${typeof parent}. Pass a class, which may be abstract.`,
      );
    }
    this.#parent = parent;
  }

  matches(cls: AnyClass): boolean {
    return cls === this.#parent || cls.prototype instanceof this.#parent;
  }
}

/** Matches the classes that bear a decorator from `defineAnnotation`. */
export class AnnotatedWith implements ClassTest {
  readonly #isPresent: (cls: AnyClass) => boolean;

  constructor(annotation: Decorator) {
    this.#isPresent = typeof annotation === 'function' && Reflect.get(annotation, IS_PRESENT);
    if (typeof this.#isPresent !== 'function') {
      throw codedError(
        'STRIPES_NOT_AN_ANNOTATION',
        `${annotation?.name || 'the decorator'} leaves no mark that can be searched for. ` +
          'Make it with defineAnnotation() and pass it uncalled, or use find() with a test of your own.',
      );
    }
  }

  matches(cls: AnyClass): boolean {
    return this.#isPresent(cls);
  }
}
