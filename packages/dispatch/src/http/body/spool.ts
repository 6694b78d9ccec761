import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, type ReadStream } from 'node:fs';
import { copyFile, type FileHandle, link, mkdir, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { SetupError } from '../../setup-error.js';
import { quote } from '../form-text.js';
import type { FileBean } from './file-bean.js';

type Description = Pick<FileBean, 'name' | 'type' | 'size'>;

const paths = new WeakMap<FileBean, string>();

/** Copies an upload with its private mode. The kernel does the work, so it takes no memory. */
export function copyUpload(file: FileBean, target: string): Promise<void> {
  return copyFile(paths.get(file)!, target);
}

/** The temporary files of one request, written one after another in a folder that only this user can open. */
export class Spool {
  #folder: string | undefined;
  #writing: { path: string; handle: FileHandle; size: number } | undefined;
  #removal: Promise<void> | undefined;
  readonly #streams = new Set<ReadStream>();
  readonly #saves = new Set<Promise<void>>();

  async startFile(): Promise<void> {
    const path = await this.#newPath();
    this.#writing = { path, handle: await open(path, 'wx', 0o600), size: 0 };
  }

  async write(bytes: Buffer): Promise<void> {
    const file = this.#writing!;
    await file.handle.writeFile(bytes);
    file.size += bytes.length;
  }

  async endFile(name: string, type: string): Promise<FileBean> {
    const { path, handle, size } = this.#writing!;
    this.#writing = undefined;
    await handle.close();
    return this.#toBean(path, { name, type, size });
  }

  /** Makes a file an upload of this request, which then no longer depends on the original. */
  async adopt(source: string, description: Description): Promise<FileBean> {
    const path = await this.#newPath();
    await link(source, path).catch(() => copyFile(source, path));
    return this.#toBean(path, description);
  }

  remove(): Promise<void> {
    return (this.#removal ??= this.#remove());
  }

  async #newPath(): Promise<string> {
    this.#folder ??= await mkdtemp(join(tmpdir(), 'stripes-upload-'));
    return join(this.#folder, randomUUID());
  }

  #toBean(path: string, { name, type, size }: Description): FileBean {
    const file: FileBean = {
      name,
      type,
      size,
      stream: () => this.#stream(name, path),
      save: (target) => this.#save(name, path, target),
    };
    paths.set(file, path);
    return file;
  }

  #stream(name: string, path: string): ReadStream {
    this.#refuseIfRemoved(name);
    const stream = createReadStream(path);
    this.#streams.add(stream);
    return stream.once('close', () => this.#streams.delete(stream));
  }

  async #save(name: string, path: string, target: string | URL): Promise<void> {
    this.#refuseIfRemoved(name);
    const saving = copy(path, typeof target === 'string' ? target : fileURLToPath(target));
    this.#saves.add(saving);
    await saving;
  }

  #refuseIfRemoved(name: string): void {
    if (!this.#removal) return;
    throw new SetupError(
      'STRIPES_UPLOAD_REMOVED',
      `The upload ${quote(name)} was removed when its request ended. Save or read it before the handler returns.`,
    );
  }

  async #remove(): Promise<void> {
    const closing = [...this.#streams].map(
      (stream) => new Promise<void>((done) => stream.destroy().once('close', done)),
    );
    // Wait for each `save` that has begun, or it would leave a truncated file.
    await Promise.allSettled([...closing, ...this.#saves, this.#writing?.handle.close()]);
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** `copyFile` and `link` would pass on the temporary file's private mode. */
async function copy(source: string, target: string): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  await pipeline(createReadStream(source), createWriteStream(target));
}
