import { realpathSync } from 'node:fs';
import { existsSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, extname, join } from 'node:path';
import { ancestry, commandsAround } from './manifest.js';

const MODULE = /\.([mc]?[jt]s|[jt]sx)$/;
const DECLARATION_OR_TEST = /\.(d(\.\w+)?\.[mc]?ts|(test|spec|test-d)\.\w+)$/;
const SKIPPED_FOLDERS = ['node_modules', '__tests__', '__mocks__'];
const COMPILED_FIRST = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'];

interface Listing {
  /** The real paths of the folders that were searched. */
  readonly folders: Set<string>;
  /** From each module's real path to the path by which it was first reached. */
  readonly modules: Map<string, string>;
}

/** The absolute paths of the modules in and below a folder, each once, in the same order on every system. */
export async function listModules(folder: string): Promise<string[]> {
  const listing: Listing = { folders: new Set(), modules: new Map() };
  const real = await realpath(folder);
  await collect(folder, real, listing);

  // Skip `bin` scripts, which run when imported, and the main script: importing it while it awaits us would deadlock.
  for (const program of [...(await commandsAround(real)), ...process.argv.slice(1, 2)]) {
    listing.modules.delete(await realpath(program).catch(() => program));
  }
  const sortKeys = withoutTwins([...listing.modules.values()]).map(
    (file) => [file.replaceAll('\\', '/'), file] as const,
  );
  return sortKeys.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}

async function collect(folder: string, real: string, listing: Listing): Promise<void> {
  listing.folders.add(real);
  const { default: glob } = await import('fast-glob');
  // Elsewhere, a folder named "test" may well hold the application's own classes.
  const testFolders = existsSync(join(real, 'package.json')) ? ['test/**', 'tests/**'] : [];
  const entries = await glob('**', {
    // As cwd the folder is never read as a pattern, whatever characters its name has.
    cwd: real,
    ignore: ['**/.*/**', ...SKIPPED_FOLDERS.map((name) => `**/${name}/**`), ...testFolders],
    followSymbolicLinks: false,
    onlyFiles: false,
    objectMode: true,
  });

  const links: string[] = [];
  for (const { path, dirent } of entries) {
    if (dirent.isSymbolicLink()) links.push(path);
    else if (dirent.isFile()) addModule(join(folder, path), join(real, path), listing);
  }
  for (const link of links.sort()) await follow(join(folder, link), join(real, link), listing);
}

// fast-glob can follow links itself, but goes round a loop until the system refuses.
async function follow(path: string, link: string, listing: Listing): Promise<void> {
  const target = await realpath(link).catch(() => undefined);
  if (target === undefined) return;
  if ((await stat(target)).isFile()) return addModule(path, target, listing);
  const leadsBack = [...listing.folders].some((folder) => ancestry(folder).includes(target));
  if (!leadsBack && !SKIPPED_FOLDERS.includes(basename(path))) await collect(path, target, listing);
}

function addModule(path: string, real: string, { modules }: Listing): void {
  if (MODULE.test(path) && !DECLARATION_OR_TEST.test(path) && !modules.has(real)) modules.set(real, path);
}

/** Of a source file and its compiled twin, keeps the one that the application's own imports reach. */
function withoutTwins(files: string[]): string[] {
  const chosen = new Map<string, string>();
  for (const file of files) {
    const compiled = file.replace(/\.([mc]?)[jt]sx?$/, '.$1js');
    const twin = chosen.get(compiled);
    chosen.set(compiled, twin === undefined ? file : preferredTwin(twin, file, compiled));
  }
  return [...chosen.values()];
}

function preferredTwin(one: string, other: string, compiled: string): string {
  const rank = (file: string): number => COMPILED_FIRST.indexOf(extname(file));
  const [built, source] = rank(one) < rank(other) ? [one, other] : [other, one];
  // Under a loader such as tsx, a source file's import of `./a.js` leads to `a.ts`.
  return built === compiled && createRequire(source).resolve(compiled) === realpathSync(compiled) ? built : source;
}
