import { stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isFileUrl, isLocation, toPath } from './class-loader.js';
import { codedError } from './coded-error.js';
import { ancestry, entryPointOf } from './manifest.js';

const DOTTED_NAME = /^[^./]+(\.[^./]+)+$/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+$/;

/** The first folder that a path, a file URL, a dotted name or the name of an installed package stands for. */
export async function findPackageFolder(pkg: string | URL, loaderRoots: readonly (string | URL)[]): Promise<string> {
  if (!isLocation(pkg)) {
    throw codedError(
      'STRIPES_INVALID_PACKAGE',
      `cannot search ${JSON.stringify(pkg)}. Give a folder, a file URL, a dotted name or an installed package, one per argument.`,
    );
  }
  if (isFileUrl(pkg)) return requireFolder(pkg, [toPath(pkg)]);

  const given = String(pkg);
  const name = given.replaceAll('\\', '/');
  if (isAbsolute(name)) return requireFolder(pkg, [resolve(given), resolve(name)]);

  const roots = loaderRoots.map(toPath);
  const spellings = [given, name, ...(DOTTED_NAME.test(name) ? [name.replaceAll('.', '/')] : [])];
  const local = roots.flatMap((root) => spellings.map((spelling) => resolve(root, spelling)));
  const installed = name.startsWith('.') ? [] : roots.flatMap(ancestry).map((up) => join(up, 'node_modules', name));
  const folder = await requireFolder(pkg, [...local, ...installed]);
  return local.includes(folder) || !PACKAGE_NAME.test(name) ? folder : codeFolderOf(folder);
}

export async function requireFolder(pkg: string | URL, candidates: string[]): Promise<string> {
  const distinct = [...new Set(candidates)];
  for (const candidate of distinct) if (await isFolder(candidate)) return candidate;
  throw codedError(
    'STRIPES_PACKAGE_NOT_FOUND',
    `"${String(pkg)}" is not a folder or an installed package. Looked for: ${distinct.join(', ')}. ` +
      "Correct the name, or give a file URL such as new URL('./actions', import.meta.url).",
  );
}

// Beside its built code a package often ships sources and a second build, which would fail or give each class twice.
async function codeFolderOf(packageFolder: string): Promise<string> {
  const entry = await entryPointOf(packageFolder);
  if (entry === undefined) return packageFolder;
  const folder = (await isFolder(entry)) ? entry : dirname(entry);
  return ancestry(folder).includes(packageFolder) && (await isFolder(folder)) ? folder : packageFolder;
}

async function isFolder(path: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}
