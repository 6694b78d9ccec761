import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

interface Manifest {
  readonly version: string;
  readonly types: string;
  readonly dependencies?: Record<string, string>;
  readonly [field: string]: unknown;
}

const KEPT_FIELDS = [
  'name',
  'version',
  'description',
  'license',
  'type',
  'engines',
  'types',
  'exports',
  'bin',
  'peerDependencies',
  'peerDependenciesMeta',
];

/** An installed package of ours. `folder` is the one that holds its `dist`. */
export function findPackage(name: string): { manifest: Manifest; folder: string; file: string } {
  const file = createRequire(import.meta.url).resolve(`${name}/package.json`);
  const manifest = JSON.parse(readFileSync(file, 'utf8')) as Manifest;
  return { manifest, file, folder: join(dirname(file), manifest.types, '../..') };
}

/**
 * Packs the framework with the five small packages inside it, and gives the tarball's name. pnpm and yarn would look for
 * those on the public registry, and yarn ignores `bundleDependencies`, so here they are imported by relative paths.
 */
export function packStandalone(destination: string): string {
  const { manifest, folder, file } = findPackage('@stripes/dispatch');
  const staging = mkdtempSync(join(tmpdir(), 'stripes-'));
  try {
    // `parts` is there if this copy came from such a tarball itself.
    for (const path of [
      ...['bin', 'dist', 'parts', 'starter'].map((name) => join(folder, name)),
      join(dirname(file), 'LICENSE'),
    ])
      if (existsSync(path)) cpSync(path, join(staging, basename(path)), { recursive: true });

    const dependencies = { ...manifest.dependencies };
    for (const name of Object.keys(dependencies).filter((one) => one.startsWith('@stripes/'))) {
      const part = findPackage(name);
      cpSync(join(part.folder, 'dist'), join(staging, 'parts', basename(name)), { recursive: true });
      Object.assign(dependencies, part.manifest.dependencies);
      delete dependencies[name];
    }
    for (const path of readdirSync(join(staging, 'dist')).map((name) => join(staging, 'dist', name))) {
      const specifier = /((?:from |import ?\(?)['"])@stripes\/(?!dispatch)([\w-]+)(?=['"])/g;
      writeFileSync(path, readFileSync(path, 'utf8').replace(specifier, '$1../parts/$2/index.js'));
    }
    const fields = Object.fromEntries(KEPT_FIELDS.map((name) => [name, manifest[name]]));
    // An install from git has the manifest of the repository's root.
    writeFileSync(
      join(staging, 'package.json'),
      JSON.stringify({ ...fields, dependencies }, null, 2).replaceAll('packages/dispatch/', ''),
    );

    execSync('npm pack --silent --dry-run=false --pack-destination=.', {
      cwd: staging,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const tarball = `stripes-dispatch-${manifest.version}.tgz`;
    mkdirSync(destination, { recursive: true });
    cpSync(join(staging, tarball), join(destination, tarball));
    return tarball;
  } finally {
    rmSync(staging, { recursive: true });
  }
}
