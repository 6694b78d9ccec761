import { join } from 'node:path';
import { root } from './packages.js';
import { run } from './run.js';

/** Packs the built packages into a folder, and gives each tarball's path by its package's name. */
export function packTarballs(folder) {
  const output = run(
    root,
    'npm',
    'pack',
    '--workspace=packages',
    '--ignore-scripts',
    '--json',
    `--pack-destination=${folder}`,
  );
  return new Map(JSON.parse(output).map(({ name, filename }) => [name, join(folder, filename)]));
}
