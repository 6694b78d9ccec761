import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

interface Manifest {
  exports?: unknown;
  main?: unknown;
  bin?: unknown;
}

/** A folder and all those above it, nearest first. */
export function ancestry(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestry(parent)];
}

/** The path that importing an installed package by its name loads, if it declares one. */
export async function entryPointOf(packageFolder: string): Promise<string | undefined> {
  const { exports, main } = (await readManifest(packageFolder)) ?? {};
  const entry = importTarget(exports) ?? importTarget(main);
  return entry === undefined ? undefined : resolve(packageFolder, entry);
}

/** The `bin` scripts of the package that a folder belongs to. */
export async function commandsAround(folder: string): Promise<string[]> {
  for (const candidate of ancestry(folder)) {
    const manifest = await readManifest(candidate);
    if (!manifest) continue;
    const scripts: unknown[] = typeof manifest.bin === 'string' ? [manifest.bin] : Object.values(manifest.bin ?? {});
    return scripts.map((script) => resolve(candidate, String(script)));
  }
  return [];
}

function importTarget(target: unknown): string | undefined {
  if (typeof target === 'string') return target;
  return Object.entries(target ?? {})
    .filter(([key]) => Array.isArray(target) || ['.', 'node', 'import', 'default'].includes(key))
    .map(([, nested]) => importTarget(nested))
    .find((path) => path !== undefined);
}

async function readManifest(folder: string): Promise<Manifest | undefined> {
  try {
    return JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')) as Manifest;
  } catch {
    // Node itself reports a broken package.json, by name, when a module below it is imported.
    return undefined;
  }
}
