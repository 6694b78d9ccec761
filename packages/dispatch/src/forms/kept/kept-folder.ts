import { lstat, mkdir, mkdtemp, readdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { copyUpload, type FileBean } from '../../http/body/index.js';
import type { Logger } from '../../logger.js';
import { newEntry, readEntry, toEvict, type Entry } from './entries.js';

interface Options {
  readonly folder: string | URL | undefined;
  readonly ttlSeconds: number;
  readonly maxBytes: number;
  readonly maxHolderBytes: number;
  readonly logger: Logger;
}

const TEMPORARY_PREFIX = 'stripes-kept-';

/** The uploads that wait for their form to be sent again. Several processes may use one folder. */
export class KeptFolder {
  /** A temporary one is made on first use. */
  private folder: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Room is made for one file at a time. */
  private reserving: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: Options) {
    const { folder } = options;
    if (folder) this.folder = typeof folder === 'string' ? resolve(folder) : fileURLToPath(folder);
  }

  start(): void {
    const sweep = (): void =>
      void this.sweep().catch((err: unknown) =>
        this.options.logger.error({ err }, 'Expired kept files could not be removed'),
      );
    this.timer = setInterval(sweep, Math.min(this.options.ttlSeconds, 60) * 1000).unref();
    sweep();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    if (!this.options.folder && this.folder) await rm(this.folder, { recursive: true, force: true });
  }

  /** Gives the file's id, or undefined if there is no room for it. */
  async add(visitor: string, file: FileBean, inUse: ReadonlySet<string>): Promise<string | undefined> {
    const entry = newEntry(visitor, file.size, Date.now() + this.options.ttlSeconds * 1000);
    let isKept = false;
    try {
      const reserved = this.reserving.then(() => this.reserve(entry, inUse));
      this.reserving = reserved.catch(() => undefined);
      if (!(await reserved)) return undefined;
      await copyUpload(file, join(this.folder!, entry.id));
      isKept = true;
      return entry.id;
    } finally {
      if (!isKept) await this.remove(entry.id);
    }
  }

  /** Where a file is, unless it has expired. It may have been evicted. */
  pathOf(id: string): string | undefined {
    return this.folder && readEntry(id)!.expiresAtMs > Date.now() ? join(this.folder, id) : undefined;
  }

  async remove(id: string): Promise<void> {
    if (this.folder) await rm(join(this.folder, id), { force: true });
  }

  /** The empty file comes first, so that other processes count it too. */
  private async reserve(entry: Entry, inUse: ReadonlySet<string>): Promise<boolean> {
    if (this.options.folder) await mkdir(this.folder!, { recursive: true, mode: 0o700 });
    // A cleaner may have removed a temporary folder, and another user made one of that name.
    else if (!this.folder || !(await isOwnFolder(this.folder)))
      this.folder = await mkdtemp(join(tmpdir(), TEMPORARY_PREFIX));
    await writeFile(join(this.folder!, entry.id), '', { flag: 'wx', mode: 0o600 });
    const { unexpired } = await removeExpired(this.folder!);
    const evicted = unexpired.some(({ id }) => id === entry.id) && toEvict(unexpired, entry, inUse, this.options);
    for (const { id } of evicted || []) await this.remove(id);
    return Boolean(evicted);
  }

  private async sweep(): Promise<void> {
    if (this.options.folder) return void (await removeExpired(this.folder!));
    // A process that crashed has left its folder behind.
    for (const name of await readdir(tmpdir())) {
      const folder = join(tmpdir(), name);
      if (!name.startsWith(TEMPORARY_PREFIX) || !(await isOwnFolder(folder))) continue;
      const { removed, unexpired } = await removeExpired(folder);
      if (folder !== this.folder && removed > 0 && unexpired.length === 0) await rmdir(folder).catch(() => undefined);
    }
  }
}

async function isOwnFolder(path: string): Promise<boolean> {
  const stats = await lstat(path).catch(() => undefined);
  return stats?.isDirectory() === true && stats.uid === (process.getuid?.() ?? stats.uid);
}

async function removeExpired(folder: string): Promise<{ removed: number; unexpired: Entry[] }> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? [] : Promise.reject(error),
  );
  const entries = names.flatMap((name) => readEntry(name) ?? []);
  const now = Date.now();
  for (const { id, expiresAtMs } of entries) if (expiresAtMs <= now) await rm(join(folder, id), { force: true });
  const unexpired = entries.filter(({ expiresAtMs }) => expiresAtMs > now);
  return { removed: entries.length - unexpired.length, unexpired };
}
