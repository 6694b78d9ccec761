import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codedError } from './coded-error.js';

/** Where names are looked up, and how modules are loaded. */
export interface ClassLoader {
  /** The folders in which relative paths, dotted names and installed packages are looked for, in order. */
  readonly roots: readonly (string | URL)[];
  /** Loads the module at a `file:` URL, and gives its exports. */
  readonly import: (url: string) => Promise<unknown>;
}

export function completeLoader(loader: Partial<ClassLoader>, base?: ClassLoader): ClassLoader {
  const { roots = base?.roots ?? [process.cwd()], import: load = base?.import ?? importModule } = loader;
  if (typeof loader !== 'object' || typeof load !== 'function' || !Array.isArray(roots) || !roots.every(isLocation)) {
    throw codedError(
      'STRIPES_INVALID_CLASS_LOADER',
      'setClassLoader() was given something other than folders and a function. ' +
        'Write { roots: [folder], import: (url) => import(url) }, or either half.',
    );
  }
  return Object.freeze({ roots: Object.freeze([...roots]), import: load });
}

/** Whether a value is a path, a name or a file URL. */
export function isLocation(value: unknown): value is string | URL {
  return value instanceof URL ? value.protocol === 'file:' : typeof value === 'string' && value !== '';
}

export function isFileUrl(location: string | URL): boolean {
  return typeof location !== 'string' || location.startsWith('file:');
}

export function toPath(location: string | URL): string {
  return resolve(isFileUrl(location) ? fileURLToPath(location) : String(location));
}

function importModule(url: string): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url);
}
