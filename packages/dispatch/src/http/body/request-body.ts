import type { FileBean } from './file-bean.js';
import type { Spool } from './spool.js';

/** A body of any supported type, under the names that a form would use. */
export interface RequestBody {
  /** A multipart body is a `'form'`. */
  readonly kind: 'form' | 'json';
  /** `[name, value, name, value, …]`, in the order sent. */
  readonly pairs: readonly string[];
  readonly files: readonly { name: string; file: FileBean }[];
  /** The parsed value of a `'json'` body. */
  readonly json: unknown;
  /** The body as it was sent, for `toRequest`. That of a multipart body is on disk, and only if it was asked for. */
  raw?: Buffer | FileBean | undefined;
  /** Set when a host's parser has made arrays or objects of a form's names, which may have lost parts of them. */
  readonly nestedByHost?: boolean;
}

export interface SpooledBody extends RequestBody {
  readonly spool?: Spool;
  readonly rawSpool?: Spool;
}

const NO_FILES: RequestBody['files'] = Object.freeze([]);

export function bodyWithoutFiles(kind: RequestBody['kind'], pairs: readonly string[], json?: unknown): RequestBody {
  return { kind, pairs, files: NO_FILES, json };
}

/** Closes the open streams of the body's files, and removes the temporary files. */
export async function removeUploads(body: RequestBody): Promise<void> {
  const { spool, rawSpool } = body as SpooledBody;
  await Promise.all([spool?.remove(), rawSpool?.remove()]);
}
