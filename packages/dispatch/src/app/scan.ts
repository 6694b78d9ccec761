import { readFile } from 'node:fs/promises';
import { dirname, relative, sep } from 'node:path';
import { ResolverUtil, type ClassLoader } from '@stripes/resolver';

export type AnyClass = abstract new (...args: never[]) => unknown;

interface Export {
  readonly file: string;
  readonly folders: string[];
}

/** Notes the files that export each class, since its dotted name is made from its folder. */
class Scanner extends ResolverUtil {
  readonly exports = new Map<AnyClass, Export[]>();
  readonly roots: string[] = [];

  protected override async getPackagePath(pkg: string | URL): Promise<string> {
    const root = await super.getPackagePath(pkg);
    this.roots.push(root);
    return root;
  }

  protected override async addIfMatching(_test: ResolverUtil.Test, file: string): Promise<void> {
    const folders = relative(this.roots.at(-1)!, dirname(file)).split(sep).filter(Boolean);
    const matches = (type: AnyClass): boolean => {
      this.exports.set(type, [...(this.exports.get(type) ?? []), { file, folders }]);
      return false;
    };
    await super.addIfMatching({ matches }, file);
  }
}

/** Imports every module in the packages, and gives each exported class with its folders below the package. */
export async function scanPackages(
  packages: readonly (string | URL)[],
  classLoader: Partial<ClassLoader> | undefined,
): Promise<{ folders: Map<AnyClass, string[]>; roots: string[] }> {
  const scanner = new Scanner();
  if (classLoader) scanner.setClassLoader(classLoader);
  try {
    for (const pkg of packages) await scanner.find({ matches: () => true }, pkg);
  } catch (error) {
    // If a decorator threw while its module loaded, report that error and not the failed import.
    const { cause } = error as { cause?: { code?: unknown } };
    throw String(cause?.code).startsWith('STRIPES_') ? cause : error;
  }
  const folders = new Map<AnyClass, string[]>();
  for (const [type, exports] of scanner.exports) folders.set(type, (await homeOf(type, exports)).folders);
  return { folders, roots: scanner.roots };
}

/** Finds the file that defines a class, so that re-exporting it from another folder does not change its URL. */
async function homeOf({ name }: AnyClass, exports: readonly Export[]): Promise<Export> {
  const deepestFirst = exports.toSorted((a, b) => b.folders.length - a.folders.length);
  if (exports.length === 1) return exports[0]!;
  for (const candidate of deepestFirst) {
    const source = await readFile(candidate.file, 'utf8');
    const definitions = source.matchAll(/\bclass\s+_?([\p{ID_Continue}$]+)|([\p{ID_Continue}$]+)\s*=\s*class\b/gu);
    for (const [, declared, assigned] of definitions) if ((assigned ?? declared) === name) return candidate;
  }
  return deepestFirst[0]!;
}
