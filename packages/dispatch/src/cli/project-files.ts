import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Sources {
  /** The real paths of the folders that were searched. */
  readonly folders: Set<string>;
  /** When each file was last changed. */
  readonly files: Map<string, number>;
}

const SOURCE = /\.([cm]?[jt]s|[jt]sx)$|^(tsconfig.*|package)\.json$/;

/** The nearest file of a name, in a folder or above it. */
export function findUp(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

/** The source files below some folders, leaving out `node_modules` and hidden names. */
export function listSources(roots: readonly string[], withStyles = false): Sources {
  const sources: Sources = { folders: new Set(), files: new Map() };
  const visit = (path: string, name: string): void => {
    try {
      const stats = statSync(path);
      if (!stats.isDirectory())
        return void (
          (SOURCE.test(name) || (withStyles && name.endsWith('.css'))) &&
          sources.files.set(path, stats.mtimeMs)
        );
      const folder = realpathSync(path);
      if (sources.folders.has(folder)) return;
      const names = readdirSync(folder);
      sources.folders.add(folder);
      for (const inner of names) if (inner !== 'node_modules' && inner[0] !== '.') visit(join(folder, inner), inner);
    } catch {
      // A file may go while it is being listed, and a folder that cannot be read holds nothing to load.
    }
  };
  for (const root of roots) visit(root, root);
  return sources;
}
