import { dirname, relative, sep } from 'node:path';
import { ResolverUtil, type ClassLoader } from '@stripes/resolver';

export type AnyClass = abstract new (...args: never[]) => unknown;

/** Notes the folder of each exported class, which its dotted name is made from. */
class Scanner extends ResolverUtil {
  readonly folders = new Map<AnyClass, string[]>();
  readonly roots: string[] = [];

  protected override async getPackagePath(pkg: string | URL): Promise<string> {
    const root = await super.getPackagePath(pkg);
    this.roots.push(root);
    return root;
  }

  protected override async addIfMatching(_test: ResolverUtil.Test, file: string): Promise<void> {
    const folders = relative(this.roots.at(-1)!, dirname(file)).split(sep).filter(Boolean);
    const matches = (type: AnyClass): boolean => {
      // A file that only passes a class on, such as an index, lies above the one that defines it.
      if (folders.length > (this.folders.get(type)?.length ?? -1)) this.folders.set(type, folders);
      return false;
    };
    await super.addIfMatching({ matches }, file);
  }
}

/** Imports every module in the packages, and gives each exported class with its folders below the package. */
export async function scanPackages(
  packages: readonly (string | URL)[],
  classLoader: Partial<ClassLoader> | undefined,
): Promise<Pick<Scanner, 'folders' | 'roots'>> {
  const scanner = new Scanner();
  if (classLoader) scanner.setClassLoader(classLoader);
  try {
    for (const pkg of packages) await scanner.find({ matches: () => true }, pkg);
  } catch (error) {
    // A decorator's own complaint is more use than the news that its module did not load.
    const { cause } = error as { cause?: { code?: unknown } };
    throw String(cause?.code).startsWith('STRIPES_') ? cause : error;
  }
  return scanner;
}
