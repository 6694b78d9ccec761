import type { Readable } from 'node:stream';

/** An uploaded file. It lasts until the request has been answered: `save` it to keep it. */
export interface FileBean {
  /** The name on the client, without folders or control characters. The client chose it, so it may be any name. */
  readonly name: string;
  /** The media type that the client declared, such as `image/png`. Nothing checks it against the contents. */
  readonly type: string;
  /** The length in bytes. */
  readonly size: number;
  /** A new stream of the contents, from the start. */
  stream(): Readable;
  /** Copies the contents to `path`. It makes missing folders, and replaces a file that is there. */
  save(path: string | URL): Promise<void>;
}
