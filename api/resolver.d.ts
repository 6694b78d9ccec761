// The public types of @stripes/resolver, for review only. Written by `npm run api:update`.

export { type ClassAnnotation, type ClassLoader, defineAnnotation, ResolverUtil };

interface ClassAnnotation {
  (): (target: AnyClass, context?: ClassDecoratorContext) => void;
  (target: AnyClass, context?: ClassDecoratorContext): void;
}

interface ClassLoader {
  readonly roots: readonly (string | URL)[];
  readonly import: (url: string) => Promise<unknown>;
}

declare function defineAnnotation({ inherited }?: { inherited?: boolean }): ClassAnnotation;

declare class ResolverUtil<T = unknown> {
  static readonly IsA: typeof IsA;
  static readonly AnnotatedWith: typeof AnnotatedWith;
  getClasses(): Set<new (...args: never[]) => T>;
  getClassLoader(): ClassLoader;
  setClassLoader(loader: Partial<ClassLoader>): this;
  findImplementations(parent: AnyClass, ...packages: (string | URL)[]): Promise<this>;
  findAnnotated(annotation: Decorator, ...packages: (string | URL)[]): Promise<this>;
  find(test: ClassTest, pkg: string | URL): Promise<this>;
  protected getPackagePath(pkg: string | URL): string | Promise<string>;
  protected addIfMatching(test: ClassTest, file: string): Promise<void>;
}

declare namespace ResolverUtil {
  type Test = ClassTest;
}

// Not exported, but part of the types above.

declare class AnnotatedWith implements ClassTest {
  constructor(annotation: Decorator);
  matches(cls: AnyClass): boolean;
}

type AnyClass<T = unknown> = abstract new (...args: never[]) => T;

interface ClassTest {
  matches(cls: AnyClass): boolean;
}

type Decorator = (...args: never[]) => unknown;

declare class IsA implements ClassTest {
  constructor(parent: AnyClass);
  matches(cls: AnyClass): boolean;
}
