import { constants, type FileHandle, open, realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { lengthMismatch, warnOfFailedClose } from './errors.js';
import type { Content } from './source.js';

const REUSED_CHUNK_BYTES = 512 * 1024;
const FRESH_CHUNK_BYTES = 64 * 1024;
const MISSING = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG', 'ENXIO']);

export async function openFile(path: string, root: string | undefined): Promise<Content | 'missing'> {
  const handle = await openHandle(path, root);
  if (!handle) return 'missing';
  let content: Content | undefined;
  try {
    const stats = await handle.stat({ bigint: true });
    if (!stats.isFile()) return 'missing';
    const length = Number(stats.size);
    content = {
      length,
      validators: {
        'Last-Modified': stats.mtime.toUTCString(),
        ETag: `"${stats.size.toString(36)}-${stats.mtimeNs.toString(36)}"`,
      },
      slice: (start, end, reuse) => readSlice(handle, length, start, end, reuse),
      close: () => handle.close(),
    };
    return content;
  } finally {
    if (!content) await handle.close().catch(warnOfFailedClose);
  }
}

async function openHandle(path: string, root: string | undefined): Promise<FileHandle | undefined> {
  if (path.includes('\0')) return undefined;
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  const flags = constants.O_RDONLY | constants.O_NONBLOCK;
  try {
    if (root === undefined) return await open(path, flags);
    const realRoot = await realpath(root);
    const named = resolve(root, path);
    // Checked before touching the disk, so that an error cannot reveal which files exist outside the root.
    if (!contains(root, named) && !contains(realRoot, named)) return undefined;
    const real = await realpath(named);
    return contains(realRoot, real) ? await open(real, flags | constants.O_NOFOLLOW) : undefined;
  } catch (error) {
    if (MISSING.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

async function* readSlice(handle: FileHandle, length: number, start: number, end: number, reuse: boolean) {
  const size = Math.min(end - start, reuse ? REUSED_CHUNK_BYTES : FRESH_CHUNK_BYTES);
  let buffer: Buffer | undefined;
  for (let position = start; position < end;) {
    if (!buffer || !reuse) buffer = Buffer.allocUnsafeSlow(Math.min(size, end - position));
    const { bytesRead } = await handle.read(buffer, 0, Math.min(size, end - position), position);
    if (bytesRead === 0) throw lengthMismatch(length, position);
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
