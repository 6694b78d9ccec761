import { createHash } from 'node:crypto';
import { readFileSync, statSync, type Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BoundedCache } from '../bounded-cache.js';
import { SetupError } from '../setup-error.js';

export const ASSETS_PATH = '/assets/';

/** The files of the app's `assets` folder, with the hashes of their contents. */
export class Assets {
  readonly folder: string;
  private readonly known = new BoundedCache<{ stamp: string; hash: string; url: string }>(10_000, 1000);

  /** With `dev`, each use looks whether the file has changed. */
  constructor(
    folder: string | URL,
    private readonly dev: boolean,
  ) {
    this.folder = typeof folder === 'string' ? resolve(folder) : fileURLToPath(folder);
    if (folder === '' || !statOf(this.folder)?.isDirectory())
      throw new SetupError(
        'STRIPES_INVALID_OPTION',
        `assets is "${String(folder)}", which is no folder. Create it, or correct the path.`,
      );
  }

  urlOf(name: string): string | undefined {
    return ((!this.dev && this.known.get(name)) || this.read(name))?.url;
  }

  has(name: string): boolean {
    return this.statOf(name) !== undefined;
  }

  /** That of the file as it is now. */
  hashOf(name: string): string | undefined {
    return this.read(name)?.hash;
  }

  private read(name: string): { hash: string; url: string } | undefined {
    const stats = this.statOf(name);
    if (!stats) return undefined;
    const stamp = `${stats.ctimeMs} ${stats.size}`;
    const known = this.known.get(name);
    if (known?.stamp === stamp) return known;
    const hash = createHash('sha256')
      .update(readFileSync(join(this.folder, name)))
      .digest('hex')
      .slice(0, 16);
    // The hash is in the query, so that a style sheet's `url(logo.svg)` still leads to its file.
    const url = `${ASSETS_PATH}${name.split('/').map(encodeURIComponent).join('/')}?v=${hash}`;
    return this.known.set(name, { stamp, hash, url });
  }

  /** No step may start with a dot, which keeps out `..` and `.env` alike. */
  private statOf(name: string): Stats | undefined {
    const stats = name.split('/').every((step) => /^[^.\\][^\\]*$/.test(step))
      ? statOf(join(this.folder, name))
      : undefined;
    return stats?.isFile() ? stats : undefined;
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A name that is too long, or has a NUL in it, names no file.
    return undefined;
  }
}
