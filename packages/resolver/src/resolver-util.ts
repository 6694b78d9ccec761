import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type ClassLoader, completeLoader } from './class-loader.js';
import { AnnotatedWith, type Decorator, IsA, type ClassTest } from './class-tests.js';
import { codedError } from './coded-error.js';
import { type AnyClass, exportedClasses } from './exported-classes.js';
import { listModules } from './list-modules.js';
import { findPackageFolder, requireFolder } from './package-path.js';

/**
 * Finds the exported classes in packages and their sub-packages. A package is a folder path, a file URL, a dotted name
 * below the class loader's roots, or an installed npm package. Searching imports every module there.
 */
export class ResolverUtil<T = unknown> {
  /** A test that matches a class and everything that extends it. */
  static readonly IsA = IsA;
  /** A test that matches the classes that bear a decorator from `defineAnnotation`. */
  static readonly AnnotatedWith = AnnotatedWith;

  readonly #classes = new Set<new (...args: never[]) => T>();
  #loader = completeLoader({});

  /** All that the searches so far have found, each class once, ordered by search, file path and export name. */
  getClasses(): Set<new (...args: never[]) => T> {
    return this.#classes;
  }

  /** The loader in use. At first its root is the working directory, and it loads with `import()`. */
  getClassLoader(): ClassLoader {
    return this.#loader;
  }

  /** Replaces the roots, the import function or both. */
  setClassLoader(loader: Partial<ClassLoader>): this {
    this.#loader = completeLoader(loader, this.#loader);
    return this;
  }

  /** Adds the classes that extend `parent`, and `parent` itself if it is exported there. */
  async findImplementations(parent: AnyClass, ...packages: (string | URL)[]): Promise<this> {
    return this.#findInAll(new IsA(parent), packages);
  }

  /** Adds the classes that bear a decorator from `defineAnnotation`. */
  async findAnnotated(annotation: Decorator, ...packages: (string | URL)[]): Promise<this> {
    return this.#findInAll(new AnnotatedWith(annotation), packages);
  }

  /** Adds the classes that `test` matches. */
  async find(test: ClassTest, pkg: string | URL): Promise<this> {
    if (typeof test?.matches !== 'function') {
      throw codedError('STRIPES_INVALID_CLASS_TEST', 'find() was given no test. Pass { matches: (cls) => … } first.');
    }
    const folder = await requireFolder(pkg, [await this.getPackagePath(pkg)]);
    // One at a time, so that modules run in the same order at every start.
    for (const file of await listModules(folder)) await this.addIfMatching(test, file);
    return this;
  }

  /** The absolute path of a package's folder. */
  protected getPackagePath(pkg: string | URL): string | Promise<string> {
    return findPackageFolder(pkg, this.getClassLoader().roots);
  }

  /** Imports the module at the absolute path `file`, and adds those of its exported classes that `test` matches. */
  protected async addIfMatching(test: ClassTest, file: string): Promise<void> {
    let classes: AnyClass[];
    try {
      classes = exportedClasses(await this.getClassLoader().import(pathToFileURL(file).href));
    } catch (cause) {
      throw importFailure(file, cause);
    }
    for (const cls of classes) if (test.matches(cls)) this.#classes.add(cls as new (...args: never[]) => T);
  }

  async #findInAll(test: ClassTest, packages: (string | URL)[]): Promise<this> {
    for (const pkg of packages) await this.find(test, pkg);
    return this;
  }
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- only a namespace can put a type on a class.
export declare namespace ResolverUtil {
  /** Decides which classes a search keeps. */
  type Test = ClassTest;
}

type ImportError = NodeJS.ErrnoException & { url?: string };

/** Node's own type stripping knows no decorators or enums, and does not look for `a.ts` when asked for `a.js`. */
function lacksLoader(file: string, { code, message, url }: ImportError): boolean {
  if (!/\.[cm]?ts$/.test(file)) return false;
  if (code === 'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX' || message === 'Invalid or unexpected token') return true;
  const twins = code === 'ERR_MODULE_NOT_FOUND' && url?.endsWith('.js') ? ['ts', 'tsx'] : [];
  return twins.some((ending) => existsSync(new URL(url!.slice(0, -'js'.length) + ending)));
}

function importFailure(file: string, cause: unknown): Error {
  const { code, message = String(cause) } = Object(cause) as NodeJS.ErrnoException;
  const fix =
    code === 'ERR_UNKNOWN_FILE_EXTENSION' || lacksLoader(file, Object(cause) as ImportError)
      ? 'Run with a TypeScript loader (node --import tsx), search the compiled folder, or give the class loader an import function.'
      : 'Fix the module, or move it out of the searched folder.';
  return codedError('STRIPES_IMPORT_FAILED', `${file} could not be imported (${message}). ${fix}`, { cause });
}
